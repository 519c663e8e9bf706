/** From bytes to rows of cells: archives, encodings, separators and workbooks. */
@NullMarked
package dev.volfit.io.internal.reading.grid;

import org.jspecify.annotations.NullMarked;
