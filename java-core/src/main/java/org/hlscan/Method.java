package org.hlscan;

/** How p-values and intervals are computed. */
public enum Method {
  /**
   * Chooses for each feature from the design's sizes, the number of features and the feature's
   * ties: {@link #BOOTSTRAP} in large groups, and {@link #MODERATED} in small ones. The column
   * "route" says what was taken.
   */
  AUTO("auto"),

  /**
   * The Hodges-Lehmann estimate with an equal-tailed weighted bootstrap, whose p-value is never
   * below the exact rank test's. It needs no draws.
   */
  BOOTSTRAP("bootstrap"),

  /**
   * The recipe of Fan, Lou and Yu: the share of bootstrap draws that lie as far from the estimate
   * as the null does. Its p-value can be 0.
   */
  PAPER("paper"),

  /** The Hodges-Lehmann estimate with Wilcoxon's rank-sum or signed-rank test. */
  RANK("rank"),

  /** The mean with Student's t test, or the difference of means with Welch's. */
  MEAN("mean"),

  /**
   * The Hodges-Lehmann estimate over a robust spread that is borrowed across features, against a
   * null that is pooled over them. Its p-values are right on average over the features. {@link
   * #AUTO} takes it in small groups; when named, it borrows up to 100 a group.
   */
  MODERATED("moderated");

  private final String spelling;

  Method(String spelling) {
    this.spelling = spelling;
  }

  /** Returns the spelling that results, R, Python and the command line use. */
  @Override
  public String toString() {
    return spelling;
  }
}
