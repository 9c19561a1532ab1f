package org.hlscan;

/** What is done to the values before they are compared. */
public enum Transform {
  /** Nothing. */
  NONE("none"),

  /** The logarithm to base 2, so that a shift of 1 is a doubling. Values must be above 0. */
  LOG2("log2"),

  /**
   * log2(1 + count / size factor). A sample's size factor is its median ratio to the features'
   * geometric means or, where too few features lack zeros, its relative total.
   */
  LOG_COUNTS("log-counts");

  private final String spelling;

  Transform(String spelling) {
    this.spelling = spelling;
  }

  /** Returns the spelling that results, R, Python and the command line use. */
  @Override
  public String toString() {
    return spelling;
  }
}
