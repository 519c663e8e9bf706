/** From rows of cells to dated series: the table, its columns and their order. */
@NullMarked
package dev.volfit.io.internal.reading.table;

import org.jspecify.annotations.NullMarked;
