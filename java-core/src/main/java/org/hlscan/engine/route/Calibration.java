package org.hlscan.engine.route;

import java.util.Locale;
import org.hlscan.Method;
import org.hlscan.engine.result.Settings;

/** What the global test's largest shift is compared with. */
public enum Calibration {
  /** The largest normal score, in draws that correlate as the features do. */
  STANDARDISED,
  /** The draws' largest deviation in the data's unit, as in the paper. */
  RAW,
  /** The largest coordinate of Gaussian draws with the covariance of the means. */
  GAUSSIAN,
  /** For series: the largest normal score in draws that weigh blocks of time. */
  BLOCKS,

  /** No draws: the smallest p-value, times the number of features. */
  BONFERRONI;

  private static final int STANDARDISED_DRAWS = 1000;

  /** The paper's number. */
  private static final int PAPER_DRAWS = 300;

  /** Returns what a method first compares the largest shift with. */
  public static Calibration of(Method method) {
    return switch (method) {
      case AUTO, BOOTSTRAP -> STANDARDISED;
      case PAPER -> RAW;
      case MEAN -> GAUSSIAN;
      case RANK, MODERATED -> BONFERRONI;
    };
  }

  public int draws(Settings options) {
    return switch (this) {
      case STANDARDISED, BLOCKS -> options.drawsOr(STANDARDISED_DRAWS);
      case RAW, GAUSSIAN -> options.drawsOr(PAPER_DRAWS);
      case BONFERRONI -> 0;
    };
  }

  /** Returns 1 if the data count as a draw, so that a p-value cannot be 0, and otherwise 0. */
  public int ownDraws() {
    return this == STANDARDISED || this == BLOCKS ? 1 : 0;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
