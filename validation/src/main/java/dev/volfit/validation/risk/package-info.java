/** How often the tests of risk forecasts reject. */
@NullMarked
package dev.volfit.validation.risk;

import org.jspecify.annotations.NullMarked;
