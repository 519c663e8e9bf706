package dev.volfit.internal.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.function.BiFunction;
import java.util.stream.Collectors;

/** Finds users' own terms of model text, which are named by their providers' {@code toString}. */
public final class Providers {
  private Providers() {}

  /** Returns the part that a term names, if a provider of that kind has its name. */
  public static <P> Optional<P> find(
      Class<P> kind, Term term, BiFunction<P, List<String>, P> withArguments) {
    List<P> named =
        all(kind).stream()
            .filter(p -> Term.parse(p.toString()).name().equals(term.name()))
            .toList();
    if (named.size() > 1) {
      throw new IllegalArgumentException(
          "'%s' has several providers, %s; keep one on the class path"
              .formatted(term, named.stream().map(p -> p.getClass().getName()).toList()));
    }
    List<String> arguments = term.arguments().stream().map(Term::unquote).toList();
    return named.stream()
        .findAny()
        .map(p -> arguments.isEmpty() ? p : withArguments.apply(p, arguments));
  }

  /** Returns the providers' terms, each after a comma, to end a list of the built-in ones. */
  public static String spellings(Class<?> kind) {
    return all(kind).stream().map(provider -> ", " + provider).collect(Collectors.joining());
  }

  /** Returns a part if these are its own arguments, and refuses any others. */
  public static <P> P unchanged(P part, List<String> arguments) {
    Term own = Term.parse(part.toString());
    if (!own.arguments().stream().map(Term::unquote).toList().equals(arguments)) {
      throw new IllegalArgumentException(
          "cannot read '" + new Term(own.name(), arguments) + "'; write " + part);
    }
    return part;
  }

  /** Refuses a part's text unless model text can hold it. */
  public static String requireTerm(String text) {
    if (Term.parseSum(text).size() > 1) {
      throw new IllegalArgumentException(
          "'" + text + "' must be one term, such as name or name(1,1)");
    }
    return text;
  }

  /** A pool's thread may not know the class loader that volfit and the providers came from. */
  private static <P> List<P> all(Class<P> kind) {
    List<P> found = new ArrayList<>();
    try {
      for (ServiceLoader<P> loader :
          List.of(ServiceLoader.load(kind), ServiceLoader.load(kind, kind.getClassLoader()))) {
        for (P provider : loader) {
          if (!found.contains(provider)) {
            found.add(provider);
          }
        }
      }
    } catch (ServiceConfigurationError e) {
      throw new IllegalArgumentException("cannot load a provider of " + e.getMessage(), e);
    }
    return found;
  }
}
