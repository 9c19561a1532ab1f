package org.hlscan.kernel;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** Adjusts p-values by a multiple that depends on their rank. NaN stays NaN and has no rank. */
public final class Stepwise {
  private Stepwise() {}

  /** Returns Benjamini and Hochberg's adjusted p-values, of which none may be NaN. */
  public static double[] falseDiscoveryRates(double[] pValues) {
    return adjust(pValues, rank -> (double) pValues.length / rank, false);
  }

  /**
   * Returns the adjusted p-values in the same order.
   *
   * @param multiple of the p-value with each rank; the smallest has rank 1
   * @param down whether to take a running maximum upwards, and not a minimum downwards
   */
  public static double[] adjust(double[] pValues, IntToDoubleFunction multiple, boolean down) {
    double[] sorted = Arrays.stream(pValues).filter(p -> !Double.isNaN(p)).toArray();
    Arrays.sort(sorted);
    double[] byRank = new double[sorted.length];
    Arrays.setAll(byRank, k -> Math.min(1, multiple.applyAsDouble(k + 1) * sorted[k]));
    if (down) {
      for (int k = 1; k < byRank.length; k++) {
        byRank[k] = Math.max(byRank[k], byRank[k - 1]);
      }
    } else {
      for (int k = byRank.length - 2; k >= 0; k--) {
        byRank[k] = Math.min(byRank[k], byRank[k + 1]);
      }
    }
    // Equal p-values end with equal adjustments, so any of their ranks will do.
    return Arrays.stream(pValues)
        .map(p -> Double.isNaN(p) ? p : byRank[Arrays.binarySearch(sorted, p)])
        .toArray();
  }
}
