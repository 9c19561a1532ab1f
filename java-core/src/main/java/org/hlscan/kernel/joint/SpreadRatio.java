package org.hlscan.kernel.joint;

import java.util.Arrays;
import org.hlscan.kernel.pairs.Ties;

/**
 * How many times as wide x is as y, over all features: one feature's few values cannot tell. It
 * compares the logs of the gaps within each group, which is unbiased for noise of any shape.
 */
public final class SpreadRatio {
  /** Of a larger group, about this many units are enough. */
  private static final int MOST_UNITS = 30;

  private SpreadRatio() {}

  /** Returns the log of one feature's ratio, or NaN if a group is constant. */
  public static double logOf(double[] x, double[] y) {
    return meanLogGap(x) - meanLogGap(y);
  }

  /** Returns the ratio that these logs share, or 1 if all are NaN. */
  public static double common(double[] logs) {
    // Sorted, so that the order of the features cannot show.
    return StrictMath.exp(
        Arrays.stream(logs).filter(Double::isFinite).sorted().average().orElse(0));
  }

  private static double meanLogGap(double[] values) {
    int stride = Math.max(1, values.length / MOST_UNITS);
    double sum = 0;
    int gaps = 0;
    for (int i = 0; i < values.length; i += stride) {
      for (int j = 0; j < i; j += stride) {
        double gap = Math.abs(values[i] - values[j]);
        if (Double.isFinite(gap) && gap > Math.max(Ties.slack(values[i]), Ties.slack(values[j]))) {
          sum += StrictMath.log(gap);
          gaps++;
        }
      }
    }
    return sum / gaps;
  }
}
