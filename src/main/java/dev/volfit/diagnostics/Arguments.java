package dev.volfit.diagnostics;

import dev.volfit.internal.text.Term;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;

/** The arguments of one check, each read once: the numbers in order, the words in any order. */
final class Arguments {
  private final Term term;
  private final String usage;
  private final Deque<String> numbers = new ArrayDeque<>();
  private final List<String> words = new ArrayList<>();

  Arguments(Term term, String usage) {
    this.term = term;
    this.usage = usage;
    for (int i = 0; i < term.size(); i++) {
      (term.isNumber(i) ? numbers : words).add(term.word(i));
    }
  }

  /** Supplies a number that the text left out. */
  Arguments adding(int number) {
    numbers.add(Integer.toString(number));
    return this;
  }

  boolean hasNumber() {
    return !numbers.isEmpty();
  }

  int integer() {
    return next(Integer::valueOf);
  }

  long wholeNumber() {
    return next(Long::valueOf);
  }

  double number() {
    return next(Double::valueOf);
  }

  /** Returns the first argument that is not a number. */
  String text() {
    if (words.isEmpty()) {
      throw misspelt();
    }
    return words.remove(0);
  }

  /** Returns all the arguments, in their own case. */
  String[] asWritten() {
    numbers.clear();
    words.clear();
    return term.arguments().toArray(String[]::new);
  }

  boolean flag(String word) {
    return words.remove(word);
  }

  <E> E choice(E[] choices, Function<E, String> text, E usual) {
    for (E choice : choices) {
      if (flag(text.apply(choice))) {
        return choice;
      }
    }
    return usual;
  }

  void requireAllRead() {
    if (hasNumber() || !words.isEmpty()) {
      throw misspelt();
    }
  }

  private <N> N next(Function<String, N> reader) {
    if (!hasNumber()) {
      throw misspelt();
    }
    try {
      return reader.apply(numbers.remove());
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException(
          "'" + term + "' needs a whole number of ordinary size; write " + usage, e);
    }
  }

  private IllegalArgumentException misspelt() {
    return new IllegalArgumentException("cannot read the check '" + term + "'; write " + usage);
  }
}
