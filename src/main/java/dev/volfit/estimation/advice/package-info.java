/** What is doubtful about the data and the estimates. Not exported. */
@NullMarked
package dev.volfit.estimation.advice;

import org.jspecify.annotations.NullMarked;
