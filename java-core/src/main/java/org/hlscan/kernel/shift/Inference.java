package org.hlscan.kernel.shift;

import org.hlscan.kernel.pairs.Split;

/**
 * What a test says of one feature.
 *
 * @param estimate the median of the pairs
 * @param low the lower end of the closed interval
 * @param high its upper end
 * @param logP the natural log of the p-value on the side asked for
 * @param twoSidedLogP the natural log of the two-sided p-value
 * @param split the pairs on either side of the null value
 */
public record Inference(
    double estimate, double low, double high, double logP, double twoSidedLogP, Split split) {

  /**
   * Returns the p-value, never 0. It is rounded to 12 digits, so that an exact 1/20 comes back from
   * its logarithm as 0.05 and is significant at that level.
   */
  public double pValue() {
    double p = Math.exp(logP);
    if (p < 1e-10) {
      return Math.max(p, Double.MIN_NORMAL);
    }
    double scale = 1e12;
    while (p * scale < 1e11) {
      scale *= 10;
    }
    return Math.rint(p * scale) / scale;
  }
}
