/** From a plan and a series to estimates. Not exported. */
@NullMarked
package dev.volfit.estimation;

import org.jspecify.annotations.NullMarked;
