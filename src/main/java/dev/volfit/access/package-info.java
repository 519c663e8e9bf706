/** What the packages above {@code Model} and {@code Fit} need of their insides. Not exported. */
@NullMarked
package dev.volfit.access;

import org.jspecify.annotations.NullMarked;
