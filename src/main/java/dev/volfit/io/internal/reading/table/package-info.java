/** From rows of cells to a table: its heading, dates, keys and columns of numbers. */
@NullMarked
package dev.volfit.io.internal.reading.table;

import org.jspecify.annotations.NullMarked;
