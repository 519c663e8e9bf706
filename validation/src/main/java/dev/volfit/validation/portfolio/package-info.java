/** The portfolio models: their optima on real stocks, their inference and their speed. */
package dev.volfit.validation.portfolio;
