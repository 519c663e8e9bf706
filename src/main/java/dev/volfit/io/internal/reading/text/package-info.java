/** What the text of one cell spells: a number, a date, a name or a missing value. */
@NullMarked
package dev.volfit.io.internal.reading.text;

import org.jspecify.annotations.NullMarked;
