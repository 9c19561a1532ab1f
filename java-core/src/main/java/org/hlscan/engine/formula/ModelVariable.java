package org.hlscan.engine.formula;

import static org.hlscan.support.Messages.quote;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hlscan.Covariate;
import org.hlscan.InvalidInputException;
import org.hlscan.engine.design.LevelOrder;
import org.hlscan.engine.formula.Predictor.Use;
import org.hlscan.support.Messages;

/** A variable of a formula, with its value in each row of the model. */
final class ModelVariable {
  private final String name;

  /** Null for labels. */
  private final double[] numbers;

  private final List<String> levels;
  private final int[] codes;
  private final boolean hasOwnOrder;
  private final boolean isCategorical;
  private final boolean isSpline;
  private int baseline;

  /**
   * Takes a covariate's values.
   *
   * @param samples the sample that stands for each row
   * @param uses what the formula makes of it
   */
  ModelVariable(Covariate covariate, int[] samples, List<Use> uses) {
    boolean isSlope = uses.stream().allMatch(Use::isSlope);
    name = covariate.name();
    double[] values = covariate.values();
    numbers =
        covariate.isNumeric()
            ? Arrays.stream(samples).mapToDouble(s -> values[s] + 0.0).toArray()
            : null;
    List<String> labels =
        numbers == null
            ? Arrays.stream(samples).mapToObj(covariate.labels()::get).toList()
            : isSlope ? List.of() : Arrays.stream(numbers).mapToObj(Messages::number).toList();
    isCategorical = numbers == null || uses.contains(Use.FACTOR) || uses.contains(Use.TREND);
    isSpline = uses.contains(Use.SPLINE);
    levels = LevelOrder.sort(labels, covariate.levelOrder());
    hasOwnOrder = !covariate.levelOrder().isEmpty();
    Map<String, Integer> positions = new HashMap<>();
    levels.forEach(level -> positions.put(level, positions.size()));
    codes = labels.stream().mapToInt(positions::get).toArray();
    if (numbers == null && uses.contains(Use.NUMERIC)) {
      throw new InvalidInputException(
          "numeric() needs numbers, but %s holds labels. %s Write them as numbers, or use trend()."
              .formatted(quote(name), choice()));
    }
    if (distinct() < 2) {
      throw new InvalidInputException(
          ("%s is the same in every sample used, so its effect cannot be estimated. Leave it out of"
                  + " `formula`.")
              .formatted(quote(name)));
    }
  }

  String name() {
    return name;
  }

  /** Returns the value in each row, or null if it holds labels. */
  double[] numbers() {
    return numbers;
  }

  /** Returns the levels in their order, or none if it is used only for a slope. */
  List<String> levels() {
    return levels;
  }

  /** Returns the position of each row's level. */
  int[] codes() {
    return codes;
  }

  /** Returns a row's number, or else the position of its level. */
  double valueIn(int row) {
    return numbers == null ? codes[row] : numbers[row];
  }

  /** Tells whether the order of the levels came with the data, as an R factor's does. */
  boolean hasOwnOrder() {
    return hasOwnOrder;
  }

  int distinct() {
    return numbers == null ? levels.size() : (int) Arrays.stream(numbers).distinct().count();
  }

  /** Returns the position of the level that the others are measured from. */
  int baseline() {
    return baseline;
  }

  /** Tells whether it is used as levels, and so has a baseline. */
  boolean isCategorical() {
    return isCategorical;
  }

  String baselineLevel() {
    return levels.get(baseline);
  }

  /** Returns, for a message, the value at which its own effect is 0. */
  String origin() {
    return isCategorical ? quote(baselineLevel()) : isSpline ? levels.get(0) : "0";
  }

  /** Tells whether its {@link #origin} lies beyond all values, as an age of 0 does. */
  boolean startsOutsideItsValues() {
    return !isCategorical
        && !isSpline
        && (Arrays.stream(numbers).allMatch(value -> value > 0)
            || Arrays.stream(numbers).allMatch(value -> value < 0));
  }

  void setBaseline(int level) {
    baseline = level;
  }

  /** Returns the position of a level, or -1. */
  int find(String level) {
    return LevelOrder.find(levels, level);
  }

  /** Returns a sentence that lists the levels. */
  String choice() {
    return "The levels of " + quote(name) + " are " + Messages.names(levels) + ".";
  }

  /** Returns each level's place in a trend, from 1: as listed, or else in the levels' order. */
  int[] steps(List<String> order) {
    if (order.isEmpty()) {
      return IntStream.rangeClosed(1, levels.size()).toArray();
    }
    List<Integer> listed = order.stream().map(this::find).toList();
    int[] steps =
        IntStream.range(0, levels.size()).map(level -> listed.indexOf(level) + 1).toArray();
    if (order.size() != levels.size() || Arrays.stream(steps).anyMatch(step -> step == 0)) {
      throw new InvalidInputException(
          "A trend in `formula` lists %s, but it must list each level once. %s"
              .formatted(Messages.names(order), choice()));
    }
    return steps;
  }
}
