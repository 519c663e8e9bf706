/** How often the checks of a fit reject true models and wrong ones. */
@NullMarked
package dev.volfit.validation.checks;

import org.jspecify.annotations.NullMarked;
