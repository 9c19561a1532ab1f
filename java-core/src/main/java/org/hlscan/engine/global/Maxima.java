package org.hlscan.engine.global;

import java.io.Serializable;
import java.util.Arrays;
import org.hlscan.kernel.Side;
import org.hlscan.kernel.draws.Deviations;

/**
 * For each draw, the largest deviation over the features so far; and the data's own largest shift.
 *
 * <p>The test reads a draw's maximum only if it reaches the statistic or the critical value, and
 * both can only grow. So a deviation under the present value of both is never computed. The maxima
 * that are read are exact, whichever way the features were ordered or divided.
 */
final class Maxima implements Serializable {
  private static final long serialVersionUID = 1L;

  private final double[] byDraw;
  private final int ownDraws;
  private final double confLevel;
  private boolean observed;
  private double statistic = Double.NEGATIVE_INFINITY;

  /** The statistic less its rounding error, so that a draw which equals it counts. */
  private double score = Double.NEGATIVE_INFINITY;

  // Lower bounds, brought up to date at ever longer intervals because that takes a sort.
  private double smallestSoFar = Double.NEGATIVE_INFINITY;
  private double criticalSoFar = Double.NEGATIVE_INFINITY;
  private long features;
  private long nextUpdate;

  Maxima(int draws, int ownDraws, double confLevel) {
    byDraw = new double[draws];
    Arrays.fill(byDraw, Double.NEGATIVE_INFINITY);
    this.ownDraws = ownDraws;
    this.confLevel = confLevel;
  }

  /** Takes in a feature's own shift, before its draws. */
  void observe(double featureStatistic, double featureScore) {
    observed = true;
    statistic = Math.max(statistic, featureStatistic);
    score = Math.max(score, featureScore);
  }

  /** Takes in a feature's bootstrap deviations. */
  void raise(Deviations deviations, Side side) {
    double floor = Math.max(smallestSoFar, Math.min(score, criticalSoFar));
    deviations.raise(side, floor, byDraw);
    if (++features > nextUpdate) {
      nextUpdate = features + features / 8;
      criticalSoFar = criticalValue();
      smallestSoFar = Arrays.stream(byDraw).min().orElseThrow();
    }
  }

  /** Takes in one draw's deviation. */
  void raise(int draw, double deviation) {
    byDraw[draw] = Math.max(byDraw[draw], deviation);
  }

  void merge(Maxima other) {
    if (other.observed) {
      observe(other.statistic, other.score);
    }
    for (int r = 0; r < byDraw.length; r++) {
      raise(r, other.byDraw[r]);
    }
  }

  boolean hasFeatures() {
    return observed;
  }

  double statistic() {
    return statistic;
  }

  /** Returns the value that a score must exceed for the p-value to be at most 1 - confLevel. */
  double criticalValue() {
    int rank = Deviations.rankOf(confLevel, byDraw.length + ownDraws);
    double[] sorted = byDraw.clone();
    Arrays.sort(sorted);
    return rank > sorted.length ? Double.POSITIVE_INFINITY : sorted[rank - 1];
  }

  long exceedances() {
    return reaching(score);
  }

  double pValue() {
    return pValueAt(score);
  }

  /** Returns the p-value of any score, if no deviation was passed over. */
  double pValueAt(double anyScore) {
    return (double) (ownDraws + reaching(anyScore)) / (ownDraws + byDraw.length);
  }

  private long reaching(double anyScore) {
    return Arrays.stream(byDraw).filter(maximum -> maximum >= anyScore).count();
  }
}
