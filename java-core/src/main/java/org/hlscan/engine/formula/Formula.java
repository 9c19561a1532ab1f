package org.hlscan.engine.formula;

import static org.hlscan.support.Messages.quote;

import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.hlscan.InvalidInputException;
import org.hlscan.engine.design.ModelSpec;
import org.hlscan.support.Messages;

/** The terms of a model, in the order in which they were written. It always has an intercept. */
public record Formula(List<FormulaTerm> terms) {
  /** Reads a formula. It is data: nothing in it is ever evaluated. */
  public static Formula parse(String text) {
    return new Formula(FormulaParser.formula(text));
  }

  /** Returns each use of a variable once. */
  public List<Predictor> predictors() {
    return terms.stream().flatMap(term -> term.predictors().stream()).distinct().toList();
  }

  /** Returns the names of the variables. */
  public List<String> variables() {
    return predictors().stream().map(Predictor::variable).distinct().toList();
  }

  /** Tells whether every use of a variable takes its values as labels. */
  public boolean wantsLabels(String variable) {
    return predictors().stream()
        .filter(predictor -> predictor.variable().equals(variable))
        .allMatch(Predictor::wantsLabels);
  }

  /** Tells whether no function says how a variable is to be read. */
  public boolean leavesOpen(String variable) {
    return predictors().stream()
        .noneMatch(p -> p.variable().equals(variable) && p.use() != Predictor.Use.AS_IT_IS);
  }

  /** Tells whether a variable is in a tested term, or heads a contrast. */
  public boolean asksAbout(String variable, ModelSpec spec) {
    for (String contrast : spec.contrasts()) {
      for (Tokens tokens = new Tokens("contrast", contrast);
          tokens.sees(1, ":");
          tokens.skips(":")) {
        if (tokens.name("a variable").equals(variable)) {
          return true;
        }
      }
    }
    return tested(spec).stream().anyMatch(term -> term.variables().contains(variable));
  }

  /** Returns the terms that are tested: the first, if nothing is asked. */
  List<FormulaTerm> tested(ModelSpec spec) {
    return spec.tests().isEmpty() && spec.contrasts().isEmpty()
        ? terms.subList(0, 1)
        : spec.tests().stream().flatMap(test -> find(test).stream()).distinct().toList();
  }

  /** Returns the terms that {@code test} lists. "time" will do for "spline(time, 3)". */
  List<FormulaTerm> find(String test) {
    return FormulaParser.list(test).stream().map(this::find).toList();
  }

  private FormulaTerm find(FormulaTerm wanted) {
    List<FormulaTerm> found = alike(wanted, term -> Set.copyOf(term.predictors()));
    if (found.isEmpty()) {
      found = alike(wanted, term -> Set.of(term.toString()));
    }
    if (found.isEmpty()
        && wanted.predictors().stream().allMatch(p -> p.use() == Predictor.Use.AS_IT_IS)) {
      found = alike(wanted, term -> Set.copyOf(term.variables()));
    }
    if (found.size() != 1) {
      throw new InvalidInputException(
          "`test` %s is not a term of the formula. Its terms are %s."
              .formatted(
                  quote(wanted.toString()),
                  Messages.names(terms.stream().map(FormulaTerm::toString).toList())));
    }
    return found.get(0);
  }

  private List<FormulaTerm> alike(FormulaTerm wanted, Function<FormulaTerm, Set<?>> key) {
    return terms.stream().filter(term -> key.apply(term).equals(key.apply(wanted))).toList();
  }
}
