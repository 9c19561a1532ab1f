package org.hlscan.kernel.shift;

import java.util.function.DoubleUnaryOperator;
import org.hlscan.kernel.Side;
import org.hlscan.kernel.pairs.Split;

/**
 * What a test says of one feature.
 *
 * @param estimate the median of the pairs
 * @param low the lower end of the closed interval
 * @param high its upper end
 * @param logP the natural log of the p-value on the side asked for
 * @param twoSidedLogP the natural log of the two-sided p-value
 * @param split the pairs on either side of the null value, or null if the test took no pairs
 */
public record Inference(
    double estimate, double low, double high, double logP, double twoSidedLogP, Split split) {
  private static final double LOG_TWO = Math.log(2);

  /** Returns the answer on the side asked for, given the log tail and the end on each. */
  public static Inference of(
      Side side, double estimate, double low, double high, double greater, double less) {
    double twoSided = Math.min(0, Math.min(greater, less) + LOG_TWO);
    return new Inference(
        estimate,
        side == Side.LESS ? Double.NEGATIVE_INFINITY : low,
        side == Side.GREATER ? Double.POSITIVE_INFINITY : high,
        side == Side.TWO_SIDED ? twoSided : side == Side.LESS ? less : greater,
        twoSided,
        null);
  }

  /** Returns the answer for a term of several columns, which has a p-value alone. */
  public static Inference unsigned(double logP) {
    return new Inference(Double.NaN, Double.NaN, Double.NaN, logP, logP, null);
  }

  /** Returns this answer with another estimate, which its interval then holds. */
  public Inference around(double other) {
    return new Inference(
        other, Math.min(low, other), Math.max(high, other), logP, twoSidedLogP, split);
  }

  /** Returns this estimate with another test's p-values, and an interval that agrees with them. */
  public Inference agreeingWith(Inference test, double nullValue, double confLevel) {
    boolean rejects = test.pValue() <= 1 - confLevel + 1e-12;
    return new Inference(
        estimate,
        !rejects
            ? Math.min(low, nullValue)
            : estimate >= nullValue
                    && low < nullValue
                    && (low > Double.NEGATIVE_INFINITY || estimate > nullValue)
                ? nullValue
                : low,
        !rejects
            ? Math.max(high, nullValue)
            : estimate <= nullValue
                    && high > nullValue
                    && (high < Double.POSITIVE_INFINITY || estimate < nullValue)
                ? nullValue
                : high,
        test.logP,
        test.twoSidedLogP,
        split);
  }

  /** Returns this answer with a function applied to the log of each tail. */
  public Inference withTails(Side side, DoubleUnaryOperator change) {
    double twoSided = Math.min(0, change.applyAsDouble(twoSidedLogP - LOG_TWO) + LOG_TWO);
    double asked = side == Side.TWO_SIDED ? twoSided : change.applyAsDouble(logP);
    return new Inference(estimate, low, high, Math.max(logP, asked), twoSided, split);
  }

  /** Returns this answer with no smaller a p-value and no shorter an interval than another's. */
  public Inference guardedBy(Inference guard) {
    return new Inference(
        estimate,
        Math.min(low, guard.low),
        Math.max(high, guard.high),
        Math.max(logP, guard.logP),
        Math.max(twoSidedLogP, guard.twoSidedLogP),
        split);
  }

  /**
   * Returns the p-value, which is 0 only as a share of draws. It is rounded to 12 digits, so that
   * an exact 1/20 comes back from its logarithm as 0.05 and is significant at that level.
   */
  public double pValue() {
    double p = Math.exp(logP);
    if (p < 1e-10) {
      return logP == Double.NEGATIVE_INFINITY ? 0 : Math.max(p, Double.MIN_NORMAL);
    }
    double scale = 1e12;
    while (p * scale < 1e11) {
      scale *= 10;
    }
    return Math.rint(p * scale) / scale;
  }
}
