package dev.volfit.internal.text;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Counts the warnings of many fits by kind. Warnings are of one kind if their first clauses differ
 * in nothing but numbers, so a warning should name its cause before its particulars.
 */
public final class WarningTally {
  private static final Pattern END_OF_CLAUSE = Pattern.compile("[,;:] | \\(");
  private static final Pattern NUMBER = Pattern.compile("(?<![\\w.])-?\\d[\\d.:T/e+-]*");

  private final Map<String, Kind> kinds = new LinkedHashMap<>();
  private int fits;

  private record Kind(int count, String source, String example) {}

  /** Counts one more fit, which {@code source} names, with its warnings if it has any. */
  public void add(String source, List<String> warnings) {
    fits++;
    Set<String> counted = new HashSet<>();
    for (String warning : warnings) {
      String key = NUMBER.matcher(END_OF_CLAUSE.split(warning, 2)[0]).replaceAll("#");
      if (counted.add(key)) {
        kinds.merge(
            key,
            new Kind(1, source, warning),
            (first, next) -> new Kind(first.count + 1, first.source, first.example));
      }
    }
  }

  /**
   * Returns a line for each kind, the commonest first, with its first case in full.
   *
   * @param noun what was counted, in the plural
   */
  public List<String> lines(String noun) {
    List<Kind> ordered = new ArrayList<>(kinds.values());
    ordered.sort(Comparator.comparingInt(kind -> -kind.count));
    return ordered.stream()
        .map(
            kind ->
                "in %s of %s %s (%s%s): %s"
                    .formatted(
                        kind.count,
                        fits,
                        noun,
                        kind.count == 1 ? "" : "first ",
                        kind.source,
                        kind.example))
        .toList();
  }
}
