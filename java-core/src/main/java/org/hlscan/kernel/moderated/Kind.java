package org.hlscan.kernel.moderated;

import org.hlscan.kernel.pairs.Pairs;
import org.hlscan.kernel.pairs.Sample;

/** How a feature is tested. Only its sizes and its pooled values decide, never its labels. */
public enum Kind {
  /** Against the pool of features with few ties. */
  PLAIN,
  /** Against the pool of features with many ties, in groups too small for ranks to find any. */
  TIED,
  /** By the exact rank tail, since the median of mostly tied pairs sticks at 0. */
  RANKED,
  /** By the bootstrap: the groups are too large to gain by borrowing, or there is no spread. */
  ALONE;

  /** From this size of the smaller group on, a feature knows its own spread and tails. */
  public static final int LARGE = 100;

  /** The chance of a tie when about two fifths of the values are equal. */
  private static final double MANY_TIES = 0.15;

  /** With this many splits, as at 10 against 10, a rank test can pass an adjustment. */
  private static final double SPLITS_FOR_RANKS = 1e5;

  /** Past this, or with a range under its inverse, ratios of variances could overflow. */
  private static final double HUGE = 1e50;

  /**
   * Sorts a feature that has at least two values in each group.
   *
   * @param censored whether tied values may stand in for lower ones, so that only ranks are known
   */
  public static Kind of(Pairs pairs, boolean censored) {
    Sample all = pairs.x().with(pairs.y());

    double ties = 0;
    for (int run = 0; run < all.runs(); run++) {
      ties += all.count(run) * (all.count(run) - 1.0);
    }
    boolean tied = ties > MANY_TIES * all.size() * (all.size() - 1.0);
    if (tied && (censored || splits(pairs.sizeX(), pairs.sizeY()) >= SPLITS_FOR_RANKS)) {
      return RANKED;
    }
    double low = all.value(0);
    double high = all.value(all.runs() - 1);
    if (isLarge(pairs) || !(low > -HUGE && high < HUGE && high - low > 1 / HUGE)) {
      return ALONE;
    }
    return tied ? TIED : PLAIN;
  }

  /** Returns whether each group has {@link #LARGE} values. */
  public static boolean isLarge(Pairs pairs) {
    return pairs.sizeX() >= LARGE && (pairs.sizeY() == 0 || pairs.sizeY() >= LARGE);
  }

  /** Returns whether features of this kind learn from each other. */
  public boolean isPooled() {
    return this == PLAIN || this == TIED;
  }

  /** Returns the ways to deal out two groups, or to sign one sample, up to a billion or so. */
  static double splits(int m, int n) {
    double ways = 1;
    for (int k = 1; k <= (n == 0 ? m : Math.min(m, n)) && ways < 1e9; k++) {
      ways *= n == 0 ? 2 : (Math.max(m, n) + k) / (double) k;
    }
    return ways;
  }
}
