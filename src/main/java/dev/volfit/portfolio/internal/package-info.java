/** The second step of a portfolio model: its likelihood, search, inference and recursions. */
@NullMarked
package dev.volfit.portfolio.internal;

import org.jspecify.annotations.NullMarked;
