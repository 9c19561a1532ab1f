package org.hlscan.engine.prepare;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hlscan.engine.design.Comparison;
import org.hlscan.engine.design.Layout;
import org.hlscan.kernel.regression.Regressors;
import org.hlscan.kernel.regression.Regressors.Direction;
import org.hlscan.kernel.regression.Vectors;

/**
 * The regression that every feature is fitted with, and what its slopes' errors cost a comparison.
 * Unpaired comparisons all share one model; each paired comparison has its own.
 */
public final class LinearModel implements Serializable {
  private static final long serialVersionUID = 1L;

  /** With fewer residuals free, the ranks say too little about the noise. */
  static final int MIN_DEGREES = 3;

  /**
   * In one sample, a level's offset moves all its ties with the null value to one side, and the
   * levels need not split evenly. By simulation, that biases as much as this 1 - 1/vif does.
   */
  private static final double LEVELS_LEAN = 1.0 / 9;

  /**
   * What the covariates cost one comparison.
   *
   * @param vif the factor by which the slopes' errors multiply the variance of the shift
   * @param inflation the factor c by which the interval widens; infinite if the shift cannot be
   *     told from the covariates' effect, or too few residuals are free
   * @param imbalance sqrt((1 - 1/vif) mn/(m + n)): how many standard errors the shift is off when
   *     the covariates' effect is off by one standard deviation of the noise
   */
  record Cost(double vif, double inflation, double imbalance) implements Serializable {
    static final Cost UNBOUNDED = new Cost(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, 0);
  }

  /** The model on the rows that a feature has values for, with a cost for each comparison. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and shared read-only for speed.
  record Geometry(int[] present, Regressors regressors, Cost[] costs) implements Serializable {
    long testable() {
      return Arrays.stream(costs).filter(cost -> Double.isFinite(cost.inflation)).count();
    }
  }

  private final ModelRows rows;
  private final double[][] columns;
  private final List<Comparison> comparisons;

  /** The independent unit of each row. A subject's samples are fitted one by one. */
  private final int[] unitOf;

  private final int units;
  private final double scoreError;
  private final boolean levelsLean;
  private final Geometry whole;
  private final Geometry complete;

  private LinearModel(
      ModelRows rows, Terms terms, List<Comparison> comparisons, int[] unitOf, int units) {
    this.rows = rows;
    this.columns = rows.columns(terms.columns());
    this.comparisons = comparisons;
    this.unitOf = unitOf;
    this.units = units;
    this.scoreError = terms.scoreError();
    this.levelsLean =
        comparisons.get(0).levelY() == Comparison.NOTHING
            && Arrays.stream(columns)
                .anyMatch(c -> Arrays.stream(c).distinct().limit(3).count() == 2);
    this.whole = geometry(everyRow(rows));
    this.complete = informative(whole);
  }

  static List<LinearModel> of(Layout layout, Terms terms) {
    if (layout.comparisons().get(0).isPaired()) {
      return layout.comparisons().stream().map(comparison -> paired(comparison, terms)).toList();
    }
    ModelRows rows = ModelRows.ofSamples(layout);
    ModelRows units = ModelRows.ofUnits(layout);
    double[] unitBySample =
        units.bySample(
            Arrays.stream(everyRow(units)).asDoubleStream().toArray(), layout.sampleCount());
    int[] unitOf = Arrays.stream(rows.values(unitBySample)).mapToInt(u -> (int) u).toArray();
    return List.of(new LinearModel(rows, terms, layout.comparisons(), unitOf, units.size()));
  }

  private static LinearModel paired(Comparison comparison, Terms terms) {
    ModelRows rows = ModelRows.ofPairs(comparison);
    return new LinearModel(rows, terms, List.of(comparison), everyRow(rows), rows.size());
  }

  private static int[] everyRow(ModelRows rows) {
    int[] all = new int[rows.size()];
    Arrays.setAll(all, row -> row);
    return all;
  }

  ModelRows rows() {
    return rows;
  }

  double[][] columns() {
    return columns;
  }

  List<Comparison> comparisons() {
    return comparisons;
  }

  int units() {
    return units;
  }

  /** Returns the geometry of a feature with no missing values. */
  Geometry complete() {
    return complete;
  }

  /** Returns the geometry of all rows, informative or not. */
  Geometry whole() {
    return whole;
  }

  /** Returns the geometry for a feature's value in each row, NaN where it is missing. */
  Geometry without(double[] values) {
    int[] present = Vectors.present(values);
    return present.length == values.length ? complete : informative(geometry(present));
  }

  /**
   * Leaves out rows that the covariates fit exactly, unless a comparison rests on them. They say
   * nothing, and their residuals, all at the centre, would make the noise look narrow.
   */
  private Geometry informative(Geometry all) {
    int[] kept =
        IntStream.range(0, all.present.length)
            .filter(i -> !all.regressors.fitsExactly(i))
            .map(i -> all.present[i])
            .toArray();
    if (kept.length == all.present.length) {
      return all;
    }
    Geometry fewer = geometry(kept);
    return fewer.testable() < all.testable() ? all : fewer;
  }

  private Geometry geometry(int[] present) {
    Regressors regressors = Regressors.onRows(present, rows.group(), rows.groups(), columns);
    Cost[] costs = new Cost[comparisons.size()];
    int[] unit = Arrays.stream(present).map(row -> unitOf[row]).toArray();
    int[] sizes = new int[units];
    for (int u : unit) {
      sizes[u]++;
    }
    double shrinkage = scoreError * shrinkage(regressors, unit, sizes);
    for (int c = 0; c < costs.length; c++) {
      costs[c] = cost(regressors, contrast(c, regressors, unit, sizes), unit, shrinkage);
    }
    return new Geometry(present, regressors, costs);
  }

  /**
   * Returns (N - G)/(N - G - k): how much fitting k slopes shrinks the variance of the residuals of
   * N units in G groups. A slope counts by the share of its variation that lies between units.
   */
  private double shrinkage(Regressors regressors, int[] unit, int[] sizes) {
    double free = (double) Arrays.stream(sizes).filter(size -> size > 0).count();
    for (int g = 0; g < regressors.groups(); g++) {
      free -= regressors.size(g) > 0 ? 1 : 0;
    }
    double left = free;
    for (Direction direction : regressors.directions()) {
      double[] sums = sumByUnit(direction.within, unit);
      for (int u = 0; u < units; u++) {
        left -= sizes[u] == 0 ? 0 : sums[u] * sums[u] / sizes[u];
      }
    }
    boolean enough = Math.min(left + 1e-6, regressors.residualDegrees()) >= MIN_DEGREES;
    return enough ? free / left : Double.POSITIVE_INFINITY;
  }

  /** Returns the weight of each row in a comparison's difference of means over units. */
  private double[] contrast(int c, Regressors regressors, int[] unit, int[] sizes) {
    Comparison comparison = comparisons.get(c);
    double[] weights = new double[unit.length];
    double unitsX = 0;
    double unitsY = 0;
    for (int i = 0; i < weights.length; i++) {
      weights[i] = (double) side(comparison, regressors.group(i)) / sizes[unit[i]];
      unitsX += Math.max(0, weights[i]);
      unitsY += Math.max(0, -weights[i]);
    }
    for (int i = 0; i < weights.length; i++) {
      weights[i] /= weights[i] > 0 ? unitsX : weights[i] < 0 ? unitsY : 1;
    }
    return weights;
  }

  private static int side(Comparison comparison, int group) {
    if (comparison.isOneSample() || group == comparison.levelX()) {
      return 1;
    }
    return group == comparison.levelY() || comparison.levelY() == Comparison.REST ? -1 : 0;
  }

  private Cost cost(Regressors regressors, double[] plain, int[] unit, double shrinkage) {
    double[] adjusted = plain.clone();
    for (Direction direction : regressors.directions()) {
      Vectors.addScaled(adjusted, -regressors.contrast(direction, plain), direction.within);
    }
    // A subject's samples are somewhere between independent and identical. The ratio of variances
    // is monotone between those ends, so the larger of the two is safe.
    double variance = sumOfSquares(sumByUnit(plain, unit));
    double vif =
        Math.max(
            sumOfSquares(adjusted) / sumOfSquares(plain),
            sumOfSquares(sumByUnit(adjusted, unit)) / variance);
    for (Direction direction : regressors.redundant()) {
      if (regressors.isDifference(regressors.contrast(direction, plain))) {
        return Cost.UNBOUNDED;
      }
    }
    // A comparison with no values at all has no variance, and NaN here.
    if (Double.isNaN(vif)) {
      return Cost.UNBOUNDED;
    }
    double lean = Math.max(levelsLean ? LEVELS_LEAN : 0, 1 - 1 / vif);
    return new Cost(vif, Math.sqrt(vif * shrinkage), Math.sqrt(lean / variance));
  }

  private double[] sumByUnit(double[] values, int[] unit) {
    double[] sums = new double[units];
    for (int i = 0; i < values.length; i++) {
      sums[unit[i]] += values[i];
    }
    return sums;
  }

  private static double sumOfSquares(double[] values) {
    return Vectors.dot(values, values);
  }
}
