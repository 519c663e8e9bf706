/** The portfolio models: their optima on real stocks, their inference and their speed. */
@NullMarked
package dev.volfit.validation.portfolio;

import org.jspecify.annotations.NullMarked;
