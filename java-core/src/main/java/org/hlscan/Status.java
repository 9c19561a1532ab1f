package org.hlscan;

/** Whether a feature could be tested in a comparison. */
public enum Status {
  /** Tested. */
  OK("ok"),

  /**
   * Tested, but the estimate equals the null value and so do several pairs. The p-value holds; read
   * the size of the effect from {@link TestResult.Row#auc()}.
   */
  TIED("tied"),

  /** Not tested: every pair equals the null value, or no variation is left to explain. */
  CONSTANT("constant"),

  /** Not tested: a group has fewer than two values. */
  TOO_FEW("too_few"),

  /** Not tested: so many values are missing that the covariates determine the group. */
  NOT_ADJUSTABLE("not_adjustable"),

  /**
   * Tested, but the estimate rests on values {@linkplain FeatureTest#withBelowLimit under the
   * detection limit}, and so understates a shift, or overstates the centre of one sample.
   */
  CENSORED("censored");

  private final String spelling;

  Status(String spelling) {
    this.spelling = spelling;
  }

  /** Returns whether a row with this status has a p-value, and so counts in the adjustment. */
  public boolean isTested() {
    return this == OK || this == TIED || this == CENSORED;
  }

  /** Returns the spelling that results, R, Python and the command line use. */
  @Override
  public String toString() {
    return spelling;
  }
}
