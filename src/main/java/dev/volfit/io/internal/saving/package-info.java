/** The format of a saved fit, in both directions. */
@NullMarked
package dev.volfit.io.internal.saving;

import org.jspecify.annotations.NullMarked;
