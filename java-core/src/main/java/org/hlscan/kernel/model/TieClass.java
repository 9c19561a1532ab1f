package org.hlscan.kernel.model;

/**
 * How tied a feature is, from least to most. Each class has its own pooled null. It depends on the
 * values alone, never on the labels, so that choosing it takes nothing from the test.
 */
public enum TieClass {
  /** Fitted. */
  FEW,

  /** Fitted, and always shuffled. */
  SOME,

  /** Tested by the {@link RankScore}, as are the rest. Over 30 values are not the commonest. */
  MOST,

  ALL_BUT_30,
  ALL_BUT_10,
  ALL_BUT_3;

  /** The share of pairs that tie when two fifths of the values are equal. */
  private static final double SOME_TIES = 0.16;

  /**
   * The same for a little under two thirds. A feature that is 0 in one group of two stays under.
   */
  private static final double MOST_TIES = 0.4;

  /**
   * Classifies values in ascending order.
   *
   * @param mayScore false where the question needs an estimate
   */
  static TieClass of(double[] sorted, boolean mayScore) {
    int n = sorted.length;
    long ties = 0;
    int commonest = 1;
    for (int i = 1, first = 0; i < n; i++) {
      first = sorted[i] == sorted[first] ? first : i;
      ties += i - first;
      commonest = Math.max(commonest, i - first + 1);
    }
    double share = ties / (n * (n - 1.0) / 2);
    // In a small study ranks have a floor on p, and the borrowed spread keeps a fit going.
    if (share <= MOST_TIES || n < TermSpace.FEWEST_TO_FLIP || !mayScore) {
      return share <= SOME_TIES ? FEW : SOME;
    }
    int others = n - commonest;
    return others > 30 ? MOST : others > 10 ? ALL_BUT_30 : others > 3 ? ALL_BUT_10 : ALL_BUT_3;
  }

  /** Tells whether such a feature is fitted, and so has an estimate. */
  public boolean isFitted() {
    return this == FEW || this == SOME;
  }
}
