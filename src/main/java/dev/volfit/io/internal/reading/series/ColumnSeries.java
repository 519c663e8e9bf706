package dev.volfit.io.internal.reading.series;

import dev.volfit.io.internal.reading.grid.ReadOptions.Quantity;
import dev.volfit.series.Series;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * One column as a series, with what there is to say about it.
 *
 * @param prices makes the prices behind the series, if there are any
 */
public record ColumnSeries(
    Series series,
    Supplier<Optional<Series>> prices,
    Quantity input,
    int missingValues,
    String headline,
    List<String> notes,
    List<String> warnings) {}
