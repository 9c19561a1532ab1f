package org.hlscan;

/** How the samples that a subject has in a group come to count once. */
public enum Combine {
  /** By their median, after the transform. */
  MEDIAN("median"),

  /** By their sum, before the transform and its size factors, as when cells become a pseudobulk. */
  SUM("sum"),

  /**
   * By keeping every value, and giving each of a subject's k values a weight of 1/k. Unlike a
   * median or a sum, this does not depend on how many samples a subject has.
   */
  ALL("all");

  private final String spelling;

  Combine(String spelling) {
    this.spelling = spelling;
  }

  /** Returns the spelling that results, R, Python and the command line use. */
  @Override
  public String toString() {
    return spelling;
  }
}
