package org.hlscan.engine.estimate;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.apache.commons.math3.util.KthSelector;
import org.hlscan.kernel.mean.MeanShift;
import org.hlscan.kernel.pairs.Ties;

/**
 * The linear-time estimator of the paper's conclusion: over random permutations, the average of the
 * median of (x[1] + x[2]) / 2, (x[3] + x[4]) / 2, and so on.
 */
final class DisjointPairs {
  private DisjointPairs() {}

  /** Returns the estimate, or NaN for under two values. NaN is missing. */
  static double estimate(double[] x, int permutations, long seed) {
    double[] values = Arrays.stream(x).filter(value -> !Double.isNaN(value)).toArray();
    if (values.length < 2) {
      return Double.NaN;
    }
    SplittableRandom random = new SplittableRandom(seed);
    KthSelector selector = new KthSelector();
    double[] averages = new double[values.length / 2];
    double[] medians = new double[permutations];
    for (int p = 0; p < permutations; p++) {
      shuffle(values, random);
      Arrays.setAll(averages, i -> Ties.average(values[2 * i], values[2 * i + 1]));
      medians[p] =
          Ties.average(
              selector.select(averages, null, (averages.length - 1) / 2),
              selector.select(averages, null, averages.length / 2));
    }
    return MeanShift.of(medians).estimate();
  }

  private static void shuffle(double[] values, SplittableRandom random) {
    for (int i = values.length - 1; i > 0; i--) {
      int other = random.nextInt(i + 1);
      double value = values[i];
      values[i] = values[other];
      values[other] = value;
    }
  }
}
