/** Results as rows of named values, written as JSON or CSV, atomically. */
@NullMarked
package dev.volfit.io.internal.exporting;

import org.jspecify.annotations.NullMarked;
