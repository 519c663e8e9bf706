/** The coverage of the intervals for persistence, and what a comparison costs. */
@NullMarked
package dev.volfit.validation.persistence;

import org.jspecify.annotations.NullMarked;
