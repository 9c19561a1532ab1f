package org.hlscan.engine.formula;

import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleBiFunction;

/** The columns of one term: every product of a column from each of its predictors. */
final class TermColumns {
  private final FormulaTerm term;
  private final List<Coding> codings;

  /** 1 if the first product is left out, since all of them add up to the intercept. */
  private final int skipped;

  /**
   * Codes a term as R does. A factor is measured from its baseline if the rest of the term is in
   * the model, and otherwise each of its levels has a column: "a + a:b" has b's effect in each a.
   */
  TermColumns(FormulaTerm term, Formula formula, Map<String, ModelVariable> variables) {
    this.term = term;
    codings =
        term.predictors().stream()
            .map(p -> new Coding(p, variables.get(p.variable()), hasMargin(term, p, formula)))
            .toList();
    skipped = codings.stream().allMatch(Coding::isComplete) ? 1 : 0;
  }

  private static boolean hasMargin(FormulaTerm term, Predictor without, Formula formula) {
    FormulaTerm rest =
        new FormulaTerm(term.predictors().stream().filter(p -> !p.equals(without)).toList());
    List<FormulaTerm> terms = formula.terms();
    return rest.order() == 0
        || terms.stream()
            .filter(other -> other.contains(rest))
            .anyMatch(
                other ->
                    other.order() < term.order()
                        || (other.order() == term.order()
                            && terms.indexOf(other) < terms.indexOf(term)));
  }

  FormulaTerm term() {
    return term;
  }

  List<Coding> codings() {
    return codings;
  }

  /** Tells whether it is one factor. */
  boolean isFactor() {
    return codings.size() == 1 && codings.get(0).isFactor();
  }

  /** Returns the number of columns, or the largest int if there are more. */
  int width() {
    double products = codings.stream().mapToDouble(Coding::width).reduce(1, (a, b) -> a * b);
    return (int) (products - skipped);
  }

  /** Returns a column's value, given that of any column of a predictor. */
  double value(int column, ToDoubleBiFunction<Coding, Integer> of) {
    double product = 1;
    int rest = column + skipped;
    for (Coding coding : codings) {
      product *= of.applyAsDouble(coding, rest % coding.width());
      rest /= coding.width();
    }
    return product;
  }

  @Override
  public String toString() {
    return term.toString();
  }
}
