/** Starts, climbs and kinks: the way to a maximum. Not exported. */
@NullMarked
package dev.volfit.estimation.search;

import org.jspecify.annotations.NullMarked;
