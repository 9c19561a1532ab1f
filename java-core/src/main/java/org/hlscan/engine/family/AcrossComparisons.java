package org.hlscan.engine.family;

import java.io.Serializable;
import java.util.Arrays;
import org.hlscan.kernel.Stepwise;

/**
 * Benjamini and Bogomolov's (2014) adjustment for having several comparisons.
 *
 * <p>Each comparison's p-values are first adjusted by Benjamini and Hochberg's rule, to q. That
 * rule is applied again to the K comparisons' smallest q, m(1) to m(K) in rising order. If R of
 * them pass at alpha, a row passes where q is at most alpha R / K, and its comparison is then among
 * the R. So the least alpha at which it passes is the minimum over r of max(q, m(r)) K / r.
 */
public final class AcrossComparisons implements Serializable {
  private static final long serialVersionUID = 1L;

  private final double[] smallest;

  /** The least alpha at which the comparison with each of those passes. */
  private final double[] passesAt;

  /** Takes each comparison's smallest q, or NaN for one with no test, which does not count. */
  public AcrossComparisons(double[] smallest) {
    this.smallest = Arrays.stream(smallest).filter(q -> !Double.isNaN(q)).sorted().toArray();
    passesAt = Stepwise.falseDiscoveryRates(this.smallest);
  }

  /** Returns the smallest of these that is not NaN, or NaN. */
  public static double smallestOf(double... values) {
    return Arrays.stream(values).filter(q -> !Double.isNaN(q)).min().orElse(Double.NaN);
  }

  /** Returns the least alpha at which a row with this q passes. NaN stays NaN. */
  public double adjust(double q) {
    // Over the r whose m(r) is at most q, the minimum is at the last; over the rest it is known.
    int below = 0;
    for (int above = smallest.length; below < above; ) {
      int middle = (below + above) >>> 1;
      if (smallest[middle] <= q) {
        below = middle + 1;
      } else {
        above = middle;
      }
    }
    double beyond = below < passesAt.length ? passesAt[below] : 1;
    return Math.min(beyond, (double) smallest.length / below * q);
  }
}
