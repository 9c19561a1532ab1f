package org.hlscan;

import java.util.Arrays;
import java.util.SplittableRandom;

/** Normal noise that is correlated in time and across features. */
final class NormalSeries {
  private static final int BURN_IN = 100;

  private NormalSeries() {}

  /** Draws autoregressions with the coefficient phi, in rows, whose shocks correlate. */
  static double[][] draw(
      double phi, int features, int length, double correlation, SplittableRandom random) {
    double[] shared = new double[BURN_IN + length];
    Arrays.setAll(shared, t -> Math.sqrt(correlation) * random.nextGaussian());
    double[][] rows = new double[features][];
    for (int feature = 0; feature < features; feature++) {
      double[] series = new double[shared.length];
      for (int t = 0; t < series.length; t++) {
        double shock = shared[t] + Math.sqrt(1 - correlation) * random.nextGaussian();
        series[t] = t == 0 ? shock : shock + phi * series[t - 1];
      }
      rows[feature] = Arrays.copyOfRange(series, BURN_IN, series.length);
    }
    return rows;
  }
}
