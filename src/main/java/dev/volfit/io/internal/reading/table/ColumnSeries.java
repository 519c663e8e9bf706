package dev.volfit.io.internal.reading.table;

import dev.volfit.io.internal.reading.grid.ReadOptions.Quantity;
import dev.volfit.series.Series;
import java.util.List;

/** One column as a series, with what there is to say about it. */
public record ColumnSeries(
    Series series,
    Quantity input,
    int missingValues,
    String headline,
    List<String> notes,
    List<String> warnings) {}
