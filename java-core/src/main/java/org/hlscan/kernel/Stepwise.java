package org.hlscan.kernel;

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
    double[] byRank = new double[pValues.length];
    int[] positions = new int[pValues.length];
    int tested = 0;
    for (int i = 0; i < pValues.length; i++) {
      byRank[tested] = pValues[i];
      positions[tested] = i;
      tested += Double.isNaN(pValues[i]) ? 0 : 1;
    }
    new IndexSort().sortShuffled(byRank, positions, tested);
    for (int k = 0; k < tested; k++) {
      byRank[k] = Math.min(1, multiple.applyAsDouble(k + 1) * byRank[k]);
    }
    if (down) {
      for (int k = 1; k < tested; k++) {
        byRank[k] = Math.max(byRank[k], byRank[k - 1]);
      }
    } else {
      for (int k = tested - 2; k >= 0; k--) {
        byRank[k] = Math.min(byRank[k], byRank[k + 1]);
      }
    }
    double[] adjusted = pValues.clone();
    for (int k = 0; k < tested; k++) {
      adjusted[positions[k]] = byRank[k];
    }
    return adjusted;
  }
}
