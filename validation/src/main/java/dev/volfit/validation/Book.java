package dev.volfit.validation;

import java.util.Map;
import java.util.function.Function;

/**
 * The studies that write one page.
 *
 * @param file the page's name under validation/results
 * @param studies its sections by name, in order
 */
record Book(
    String file,
    String title,
    Function<Settings, String> introduction,
    Map<String, Study> studies) {}
