package dev.volfit;

import dev.volfit.density.Density;
import dev.volfit.density.internal.Densities;
import dev.volfit.estimation.search.Plan;
import dev.volfit.internal.CalendarDummies;
import dev.volfit.internal.text.Numbers;
import dev.volfit.internal.text.Term;
import dev.volfit.internal.text.UnknownTermException;
import dev.volfit.likelihood.Presample;
import dev.volfit.likelihood.internal.Specification;
import dev.volfit.mean.InMean;
import dev.volfit.mean.Mean;
import dev.volfit.optimize.Search;
import dev.volfit.variance.Ewma;
import dev.volfit.variance.Variance;
import dev.volfit.variance.internal.Equations;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Reads and writes model text. */
final class ModelText {
  private static final String OTHER_TERMS =
      "zero, constant, ar(p), arma(p,q), regressors(names), in-mean(variance|volatility|log-variance),"
          + " variance-regressors(names), presample(mean|backcast|value), two-step, targeting, stationary, invertible,"
          + " search(single|standard|thorough), fix(name=value), start(name=value)";

  /** What each term sets, so that a second term for the same thing is refused. */
  private final Map<String, Term> seen = new HashMap<>();

  /** Changes to the model, and those that must wait until it has all its parameters. */
  private final List<UnaryOperator<Model>> changes = new ArrayList<>();

  private final List<UnaryOperator<Model>> values = new ArrayList<>();
  private @Nullable Variance variance;

  private ModelText() {}

  static String write(Variance variance, Plan plan) {
    Specification parts = plan.specification();
    List<Object> terms = new ArrayList<>(List.of(parts.mean(), variance));
    if (!parts.varianceRegressors().isEmpty()) {
      terms.add(
          Term.write(
              "variance-regressors",
              parts.varianceRegressors().stream().map(Term::quote).toList()));
    }
    terms.add(parts.density());
    if (!parts.presample().equals(Presample.sampleMean())) {
      terms.add(parts.presample());
    }
    terms.addAll(plan.options());
    if (plan.search() != Search.STANDARD) {
      terms.add(Term.write("search", List.of(plan.search())));
    }
    writeValues("fix", plan.fixed(), terms);
    writeValues("start", plan.starts(), terms);
    return String.join(" + ", terms.stream().map(Object::toString).toList());
  }

  private static void writeValues(String name, Map<String, Double> values, List<Object> terms) {
    List<String> pairs = new ArrayList<>();
    values.forEach(
        (parameter, value) -> pairs.add(Term.quote(parameter) + "=" + Numbers.exact(value)));
    if (!pairs.isEmpty()) {
      terms.add(Term.write(name, pairs));
    }
  }

  static Model parse(String text) {
    ModelText reader = new ModelText();
    if (!text.isBlank()) {
      Term.parseSum(text).forEach(reader::read);
    }
    if (reader.variance == null) {
      throw new IllegalArgumentException(
          "the model '" + Term.echo(text) + "' needs a variance term: " + Equations.spellings());
    }
    Model model = Model.of(reader.variance).mean(reader.mean());
    reader.changes.addAll(reader.values);
    for (UnaryOperator<Model> change : reader.changes) {
      model = change.apply(model);
    }
    return model.requireComplete();
  }

  private void read(Term term) {
    if (!readPart(term, Equations.fromTerm(term), Densities.fromTerm(term))) {
      readOther(term);
    }
  }

  /** Takes a term for a variance or a density, and returns whether it is either. */
  private boolean readPart(Term term, Optional<Variance> equation, Optional<Density> density) {
    if (equation.isPresent()) {
      claim("variance", term);
      variance = equation.get();
      if (variance instanceof Ewma && term.size() == 1) {
        values.add(model -> model.fix("decay", term.number(0)));
      }
    } else if (density.isPresent()) {
      change("density", term, model -> model.density(density.get()));
    }
    return equation.isPresent() || density.isPresent();
  }

  private void readOther(Term term) {
    String name = term.name();
    switch (name) {
      case "zero", "constant" -> claim("constant", term.expect(name, 0));
      case "ar" -> claim("ARMA part", term.expect("ar(p)", 1));
      case "arma" -> claim("ARMA part", term.expect("arma(p,q)", 2));
      case "regressors" -> claim(name, term);
      case "in-mean" -> claim(name, term.expect("in-mean(variance|volatility|log-variance)", 0, 1));
      case "variance-regressors" ->
          change(name, term, model -> model.varianceRegressors(names(term)));
      case "presample" -> change(name, term, model -> model.presample(presample(term)));
      case "two-step" -> change(name, term.expect(name, 0), Model::twoStep);
      case "targeting" -> change(name, term.expect(name, 0), Model::targeting);
      case "stationary" -> change(name, term.expect(name, 0), Model::stationary);
      case "invertible" -> change(name, term.expect(name, 0), Model::invertible);
      case "search" ->
          change(
              name,
              term.expect("search(single|standard|thorough)", 1),
              model -> model.search(choice(term, Search.values())));
      case "fix", "start" -> readValues(term);
      default -> {
        if (!readPart(term, Equations.provided(term), Densities.provided(term))) {
          throw new UnknownTermException(
              term,
              "Variances: %s. Densities: %s. Others: %s"
                  .formatted(Equations.spellings(), Densities.spellings(), OTHER_TERMS));
        }
      }
    }
  }

  private void claim(String what, Term term) {
    Term earlier = seen.put(what, term);
    if (earlier != null) {
      throw new IllegalArgumentException(
          "'" + earlier + "' and '" + term + "' both set the model's " + what + "; keep one");
    }
  }

  private void change(String what, Term term, UnaryOperator<Model> change) {
    claim(what, term);
    changes.add(change);
  }

  private void readValues(Term term) {
    for (String pair : term.size() == 0 ? List.of("") : term.arguments()) {
      List<String> sides = Term.split(pair, '=');
      if (sides.size() != 2) {
        throw new IllegalArgumentException(
            "cannot read '" + term + "'; write " + term.name() + "(name=value)");
      }
      String parameter = Term.unquote(sides.get(0));
      double value = new Term(term.name(), sides).number(1);
      claim(term.name() + " of " + parameter, term);
      values.add(
          model ->
              term.name().equals("fix")
                  ? model.fix(parameter, value)
                  : model.start(parameter, value));
    }
  }

  private Mean mean() {
    Term arma = seen.get("ARMA part");
    Mean mean =
        arma == null
            ? Mean.constant()
            : Mean.arma(arma.integer(0), arma.size() == 2 ? arma.integer(1) : 0);
    Term constant = seen.get("constant");
    mean = constant != null && constant.name().equals("zero") ? mean.withoutConstant() : mean;
    Term regressors = seen.get("regressors");
    mean = regressors == null ? mean : mean.regressors(names(regressors));
    Term inMean = seen.get("in-mean");
    return inMean == null ? mean : mean.inMean(choice(inMean, InMean.values()));
  }

  /** Returns the choice that a term names, or the first if it names none. */
  private static <C> C choice(Term term, C[] choices) {
    for (C choice : choices) {
      if (term.size() == 0 || choice.toString().equals(term.word(0))) {
        return choice;
      }
    }
    throw new IllegalArgumentException("'" + term + "' must name one of " + List.of(choices));
  }

  private static String[] names(Term term) {
    if (term.size() == 0 || term.arguments().contains("")) {
      throw new IllegalArgumentException(
          "'" + term + "' needs the names of columns in its brackets");
    }
    return term.arguments().stream()
        .flatMap(name -> CalendarDummies.expand(name).stream())
        .map(Term::unquote)
        .toArray(String[]::new);
  }

  private static Presample presample(Term term) {
    return switch (term.expect("presample(mean|backcast|value)", 1).word(0)) {
      case "mean" -> Presample.sampleMean();
      case "backcast" -> Presample.backcast();
      default -> Presample.fixed(term.number(0));
    };
  }
}
