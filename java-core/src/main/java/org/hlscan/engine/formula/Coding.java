package org.hlscan.engine.formula;

import static org.hlscan.support.Messages.count;
import static org.hlscan.support.Messages.quote;

import java.util.Arrays;
import org.hlscan.InvalidInputException;
import org.hlscan.engine.formula.Predictor.Use;

/** The columns that one predictor brings to one term. */
final class Coding {
  private final ModelVariable variable;
  private final boolean skipsBaseline;

  /** By column and row, for a slope or a spline; otherwise null. */
  private final double[][] numbers;

  /** By level, for a trend; otherwise null. */
  private final int[] steps;

  /** Codes a predictor. Levels get a column each, but the baseline only if it is not skipped. */
  Coding(Predictor predictor, ModelVariable variable, boolean skipsBaseline) {
    this.variable = variable;
    this.skipsBaseline = skipsBaseline;
    steps = predictor.use() == Use.TREND ? variable.steps(predictor.order()) : null;
    if (predictor.use() == Use.SPLINE) {
      numbers = spline(predictor, variable);
    } else {
      boolean isSlope = predictor.use().isSlope() && variable.numbers() != null;
      numbers = isSlope ? new double[][] {variable.numbers()} : null;
    }
  }

  private static double[][] spline(Predictor predictor, ModelVariable variable) {
    String term = quote(predictor.toString());
    if (variable.numbers() == null) {
      throw new InvalidInputException(
          "%s needs numbers, but its column holds labels. %s Write them as numbers, or use trend()."
              .formatted(term, variable.choice()));
    }
    if (variable.distinct() <= predictor.degrees()) {
      throw new InvalidInputException(
          "%s has only %s to bend at. Give it at most %d degrees of freedom."
              .formatted(
                  term, count(variable.distinct(), "distinct value"), variable.distinct() - 1));
    }
    return NaturalSpline.columns(variable.numbers(), predictor.degrees());
  }

  ModelVariable variable() {
    return variable;
  }

  /** Tells whether each level has an effect of its own. */
  boolean isFactor() {
    return numbers == null && steps == null;
  }

  /** Tells whether its columns add up to the intercept. */
  boolean isComplete() {
    return isFactor() && !skipsBaseline;
  }

  int width() {
    if (isFactor()) {
      return variable.levels().size() - (skipsBaseline ? 1 : 0);
    }
    return steps != null ? 1 : numbers.length;
  }

  /** Returns a column's value in a row of the data. */
  double inRow(int column, int row) {
    return numbers != null ? numbers[column][row] : atLevel(column, variable.codes()[row]);
  }

  /** Returns a column's value at a level. A trend counts its steps from the baseline. */
  double atLevel(int column, int level) {
    if (steps != null) {
      return steps[level] - steps[variable.baseline()];
    }
    boolean shifted = skipsBaseline && column >= variable.baseline();
    return level == column + (shifted ? 1 : 0) ? 1 : 0;
  }

  /** Returns a column's value in a contrast, which sets this level or, with -1, none. */
  double inContrast(int column, int level) {
    if (numbers == null) {
      return atLevel(column, level < 0 ? variable.baseline() : level);
    }
    return level < 0
        ? 0
        : numbers[column][Arrays.stream(variable.codes()).boxed().toList().indexOf(level)];
  }
}
