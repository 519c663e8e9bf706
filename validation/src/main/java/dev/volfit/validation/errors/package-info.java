/** Whether standard errors and likelihood-ratio tests keep their levels. */
@NullMarked
package dev.volfit.validation.errors;

import org.jspecify.annotations.NullMarked;
