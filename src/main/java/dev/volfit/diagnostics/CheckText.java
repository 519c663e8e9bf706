package dev.volfit.diagnostics;

import dev.volfit.diagnostics.RodriguezRuiz.NullDistribution;
import dev.volfit.internal.text.Term;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Reads check text. A new test is a line in {@link #TESTS}. */
final class CheckText {
  private static final int NO_LAGS = 0;
  private static final int OBSERVATIONS_A_LAG = 5;

  /** How a test is written, its lags in a long sample when the text gives none, and its reader. */
  private record Spelling(
      String name, String options, int lags, Function<Arguments, Diagnostic> reader) {

    String usage() {
      return options.isEmpty() ? name : name + "(" + options + ")";
    }

    Diagnostic read(Arguments arguments) {
      Diagnostic test = reader.apply(arguments);
      arguments.requireAllRead();
      return test;
    }
  }

  private static final List<Spelling> TESTS =
      List.of(
          new Spelling("ljung-box", "[lags]", 10, a -> LjungBox.lags(a.integer())),
          new Spelling(
              "mcleod-li",
              "[lags][,abs]",
              24,
              a -> McLeodLi.lags(a.integer()).transform(transform(a, Transform.SQUARES))),
          new Spelling(
              "pena-rodriguez",
              "[lags][,squares|levels]",
              24,
              a -> PenaRodriguez.lags(a.integer()).transform(transform(a, Transform.ABSOLUTE))),
          new Spelling(
              "rodriguez-ruiz",
              "[lags[,i]][,squares|levels][,chen-deo|exact]",
              24,
              CheckText::rodriguezRuiz),
          new Spelling(
              "harvey-streibel",
              "[squares|levels]",
              NO_LAGS,
              a -> HarveyStreibel.withDefaults().transform(transform(a, Transform.ABSOLUTE))),
          new Spelling(
              "arch-lm", "[lags][,half-ess]", 5, a -> ArchLm.lags(a.integer()).form(form(a))),
          new Spelling("bera-higgins", "[lags[,step]][,half-ess]", 3, CheckText::beraHiggins),
          new Spelling("bilinear-lm", "", NO_LAGS, a -> BilinearLm.withDefaults()),
          new Spelling(
              "qlmp", "[squares|levels][,two-sided][,drop-zeros]", NO_LAGS, CheckText::qlmp),
          new Spelling("jarque-bera", "", NO_LAGS, a -> JarqueBera.withDefaults()),
          new Spelling("chi-square", "[cells[,from,to]]", NO_LAGS, CheckText::chiSquare),
          new Spelling("sign-bias", "", NO_LAGS, a -> SignBias.withDefaults()),
          new Spelling("nyblom", "", NO_LAGS, a -> Nyblom.withDefaults()),
          new Spelling("li-mak", "[lags]", 10, a -> LiMak.lags(a.integer())),
          new Spelling("variance-breaks", "[level]", NO_LAGS, CheckText::varianceBreaks),
          new Spelling("variance-shift", "[level]", NO_LAGS, CheckText::varianceShift),
          new Spelling(
              "wald", "restriction[,restriction...]", NO_LAGS, a -> Wald.of(a.asWritten())),
          new Spelling("bootstrap", "check[,replications[,seed]]", NO_LAGS, CheckText::bootstrap));

  private CheckText() {}

  static List<String> spellings() {
    return TESTS.stream().map(Spelling::usage).toList();
  }

  static Diagnostic parse(String text) {
    Term term = Term.parse(text);
    Spelling spelling = find(term.name());
    Arguments arguments = new Arguments(term, spelling.usage());
    if (spelling.lags() == NO_LAGS || arguments.hasNumber()) {
      return spelling.read(arguments);
    }
    Term canonical = Term.parse(withLags(term, 1).name());
    return new UsualLags(new Term(term.name(), canonical.arguments().subList(1, canonical.size())));
  }

  /** Returns the test's usual lags, or a fifth of the sample if that is fewer. */
  static int usualLags(String test, int observations) {
    return Math.max(Math.min(find(test).lags(), observations / OBSERVATIONS_A_LAG), 1);
  }

  private static Spelling find(String name) {
    for (Spelling spelling : TESTS) {
      if (spelling.name().equals(name)) {
        return spelling;
      }
    }
    throw new IllegalArgumentException(
        "unknown check '"
            + Term.echo(name)
            + "'; the checks are "
            + TESTS.stream().map(Spelling::name).collect(Collectors.joining(", ")));
  }

  private static Diagnostic withLags(Term term, int lags) {
    Spelling spelling = find(term.name());
    return spelling.read(new Arguments(term, spelling.usage()).adding(lags));
  }

  /** A test whose text gave no lags, and which chooses them when it sees the sample. */
  private record UsualLags(Term term) implements Diagnostic {

    @Override
    public String name() {
      return Term.write(term.name(), term.arguments());
    }

    @Override
    public DiagnosticResult test(Residuals residuals) {
      int lags = usualLags(term.name(), residuals.size());
      if (term.name().equals("ljung-box") && residuals.fitted()) {
        lags += residuals.model().estimatedArmaTerms();
      }
      return withLags(term, lags).test(residuals).check(name());
    }

    @Override
    public String toString() {
      return name();
    }
  }

  private static Transform transform(Arguments a, Transform usual) {
    return a.choice(Transform.values(), Transform::text, usual);
  }

  private static LmForm form(Arguments a) {
    return a.choice(LmForm.values(), LmForm::text, LmForm.R_SQUARED);
  }

  private static Diagnostic rodriguezRuiz(Arguments a) {
    RodriguezRuiz test = RodriguezRuiz.lags(a.integer());
    return (a.hasNumber() ? test.neighbors(a.integer()) : test)
        .transform(transform(a, Transform.ABSOLUTE))
        .nullDistribution(
            a.choice(NullDistribution.values(), NullDistribution::text, NullDistribution.GAMMA));
  }

  private static Diagnostic beraHiggins(Arguments a) {
    BeraHiggins test = BeraHiggins.lags(a.integer()).form(form(a));
    return a.hasNumber() ? test.step(a.number()) : test;
  }

  private static Diagnostic qlmp(Arguments a) {
    Qlmp test =
        Qlmp.withDefaults()
            .variant(a.choice(Qlmp.Variant.values(), Qlmp.Variant::text, Qlmp.Variant.SCORE));
    test = a.flag("two-sided") ? test.twoSided() : test;
    return a.flag("drop-zeros") ? test.dropZeros() : test;
  }

  private static Diagnostic chiSquare(Arguments a) {
    if (!a.hasNumber()) {
      return ChiSquareGoodnessOfFit.withDefaults();
    }
    int cells = a.integer();
    return a.hasNumber()
        ? ChiSquareGoodnessOfFit.equalWidth(cells, a.number(), a.number())
        : ChiSquareGoodnessOfFit.equallyProbable(cells);
  }

  private static Diagnostic varianceBreaks(Arguments a) {
    VarianceBreaks test = VarianceBreaks.withDefaults();
    return a.hasNumber() ? test.level(a.number()) : test;
  }

  private static Diagnostic varianceShift(Arguments a) {
    VarianceShift test = VarianceShift.withDefaults();
    return a.hasNumber() ? test.level(a.number()) : test;
  }

  private static Diagnostic bootstrap(Arguments a) {
    String hook = a.text();
    // Refused before it is parsed, so that no text can nest deeply enough to overflow the stack.
    if (Term.parse(hook).name().equals("bootstrap")) {
      throw Bootstrap.nested();
    }
    Bootstrap test = Bootstrap.of(parse(hook));
    test = a.hasNumber() ? test.replications(a.integer()) : test;
    return a.hasNumber() ? test.seed(a.wholeNumber()) : test;
  }
}
