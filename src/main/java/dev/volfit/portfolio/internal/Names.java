package dev.volfit.portfolio.internal;

import dev.volfit.series.DataException;
import java.util.List;
import java.util.function.Supplier;

/** Names series in messages, and finds them by name. */
public final class Names {
  private static final int MOST_SHOWN = 6;

  private Names() {}

  /** Returns "A, B, C", or for a long list its first few and a count of the rest. */
  public static String some(List<String> names) {
    int more = names.size() - MOST_SHOWN;
    return more > 1
        ? String.join(", ", names.subList(0, MOST_SHOWN)) + " and " + more + " more"
        : String.join(", ", names);
  }

  /** Returns the position of a name. Case is ignored unless a name matches exactly. */
  public static int indexOf(String name, List<String> names) {
    int exact = names.indexOf(name);
    for (int i = 0; exact < 0 && i < names.size(); i++) {
      if (names.get(i).equalsIgnoreCase(name)) {
        return i;
      }
    }
    if (exact < 0) {
      throw new IllegalArgumentException("there is no series '" + name + "' among " + some(names));
    }
    return exact;
  }

  /** Does some work on one series, and puts its name before whatever is refused. */
  public static <T> T blame(String name, Supplier<T> work) {
    try {
      return work.get();
    } catch (DataException e) {
      throw new DataException(name + ": " + e.getMessage(), e);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(name + ": " + e.getMessage(), e);
    }
  }
}
