package org.hlscan.engine.global;

import java.util.Locale;
import org.hlscan.FeatureTest;
import org.hlscan.engine.Plan;

/** What the largest shift is compared with. */
enum Calibration {
  /** The draws' largest deviation, each feature in units of its own bootstrap spread. */
  STANDARDISED,
  /** The draws' largest deviation in the data's unit, as in the paper. */
  RAW,
  /** The largest coordinate of Gaussian draws with the covariance of the means. */
  GAUSSIAN,
  /** No draws: the smallest p-value, times the number of features. */
  BONFERRONI;

  private static final int STANDARDISED_DRAWS = 1000;

  /** Returns the calibration that a method starts with. */
  static Calibration of(FeatureTest options) {
    return switch (options.method()) {
      case BOOTSTRAP -> STANDARDISED;
      case PAPER -> RAW;
      case MEAN -> GAUSSIAN;
      case RANK -> BONFERRONI;
    };
  }

  int draws(FeatureTest options) {
    return switch (this) {
      case STANDARDISED -> options.draws().orElse(STANDARDISED_DRAWS);
      case RAW, GAUSSIAN -> Plan.draws(options);
      case BONFERRONI -> 0;
    };
  }

  /** Returns 1 if the data count as a draw, so that a p-value cannot be 0, and otherwise 0. */
  int ownDraws() {
    return this == STANDARDISED ? 1 : 0;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
