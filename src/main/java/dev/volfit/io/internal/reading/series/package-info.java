/** From a table's numbers to series: which column is meant, what it holds, and its returns. */
@NullMarked
package dev.volfit.io.internal.reading.series;

import org.jspecify.annotations.NullMarked;
