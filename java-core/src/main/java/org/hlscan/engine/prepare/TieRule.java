package org.hlscan.engine.prepare;

import java.util.Arrays;
import org.hlscan.kernel.pairs.Pairs;
import org.hlscan.kernel.pairs.Split;

/**
 * When a feature is too tied for rank regression.
 *
 * <p>Tied values pull the slopes towards 0, or to a multiple of the data's step, by up to about the
 * chance of a tie times the noise's spread. Enough of that leaves a confounder in place. The limits
 * come from simulation with counts, rounded values and values that are often zero.
 */
public final class TieRule {
  /** The chance of a tie when a quarter of the values are equal. */
  private static final double FEW_TIES = 1.0 / 16;

  /** The same for two fifths. Beyond it, slopes and shift both shrink towards 0. */
  private static final double MOST_TIES = 1.0 / 6;

  /** The most that ties may bias a shift, in standard errors. The level first failed near 1. */
  private static final double MOST_BIAS = 0.5;

  /** Ties that can move a z score by this much cost up to 0.04 of power when they are broken. */
  private static final double FELT = 0.1;

  /** Differences of decimal numbers that are equal on paper differ by rounding. */
  private static final double ROUNDING = 1e-9;

  private TieRule() {}

  /** Returns the share of pairs of values that tie. One tie alone is put down to chance. */
  static double share(double[] values) {
    int n = values.length;
    if (n < 2) {
      return 0;
    }
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    double middle = sorted[n - 1 - n / 4] - sorted[n / 4];
    double slack = Double.isFinite(middle) ? ROUNDING * middle : 0;
    long ties = 0;
    for (int i = 1, first = 0; i < n; i++) {
      first = sorted[i] <= sorted[first] + slack ? first : i;
      ties += i - first;
    }
    return Math.max(0, ties - 1) / (n * (n - 1.0) / 2);
  }

  /** Says whether the ties are so few that regression is the first choice, not the last resort. */
  static boolean areFew(double share) {
    return share <= FEW_TIES;
  }

  /**
   * Says whether it matters on which side of the null value this share of the pairs falls. In a
   * large study even rare ties matter.
   *
   * @param size mn/(m + n), or for one sample a quarter of its size; auc has variance 1/(12 size)
   */
  static boolean areFelt(double share, double size) {
    return share * Math.sqrt(3 * size) > FELT;
  }

  /** Says whether it matters that the pairs tied at this split count as half, and not as whole. */
  public static boolean areFelt(Pairs pairs, Split split) {
    double n = pairs.sizeX();
    double size = pairs.sizeY() == 0 ? n / 4 : n * pairs.sizeY() / (n + pairs.sizeY());
    return split.tied() > 1 && areFelt(2.0 * split.tied() / split.total(), size);
  }

  /** Says whether a comparison with this {@link LinearModel.Cost#imbalance} can bear the ties. */
  static boolean allows(double share, double imbalance) {
    return share <= MOST_TIES && share * imbalance <= MOST_BIAS;
  }
}
