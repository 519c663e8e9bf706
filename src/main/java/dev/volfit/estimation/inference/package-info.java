/** Standard errors, intervals and responses at a maximum. Not exported. */
@NullMarked
package dev.volfit.estimation.inference;

import org.jspecify.annotations.NullMarked;
