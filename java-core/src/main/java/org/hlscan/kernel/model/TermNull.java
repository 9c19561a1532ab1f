package org.hlscan.kernel.model;

import java.io.Serializable;
import java.util.Arrays;
import org.hlscan.kernel.Side;
import org.hlscan.kernel.moderated.PooledTail;

/**
 * The law of a term's statistic when the term has no effect, pooled over features. A single
 * combination has a signed statistic with two tails of its own, since skewed noise skews it.
 * Several have the root of Wald's statistic, and one tail.
 */
public final class TermNull implements Serializable {
  private static final long serialVersionUID = 1L;

  private static final double LOG_TWO = Math.log(2);
  private static final double ROUNDING = 1e-6;

  /**
   * The nominal law of a statistic. Missing values change it, so a feature's statistic is put on
   * the scale of a complete one's before it meets the pool.
   *
   * @param width the combinations tested
   * @param degrees those of the spread, the prior's included
   */
  public record Shape(int width, double degrees) implements Serializable {
    /** Returns the value that is about as far out in another law, by Wallace's (1959) z for t. */
    public double convert(double t, Shape to) {
      if (equals(to)) {
        return t;
      }
      double z = Math.sqrt((degrees - 0.5) * StrictMath.log1p(t * t / degrees));
      z += Math.sqrt(to.width - 0.5) - Math.sqrt(width - 0.5);
      double size =
          Math.sqrt(to.degrees * StrictMath.expm1(Math.min(600, z * z / (to.degrees - 0.5))));
      return to.width == 1 ? Math.copySign(size, t) : size;
    }
  }

  /**
   * One tail. A few features' shuffles take few values, which a power law would smooth over.
   *
   * @param largest the largest draws in ascending order, or none if the power law can be trusted
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record OneTail(PooledTail smooth, double[] largest, int draws) implements Serializable {
    private static final int KEPT = 120;
    private static final int FEWEST_TO_COUNT = 10;

    /** Sorts the draws. */
    static OneTail of(double[] draws, double distinct, double degrees, boolean counts) {
      PooledTail smooth = new PooledTail(draws, distinct, degrees);
      int from = counts ? Math.max(0, draws.length - KEPT) : draws.length;
      return new OneTail(smooth, Arrays.copyOfRange(draws, from, draws.length), draws.length);
    }

    /**
     * Equal statistics of tied values differ by rounding, and each counts as reaching the other.
     */
    double logTail(double statistic) {
      double t = statistic - ROUNDING * (1 + Math.abs(statistic));
      if (largest.length == 0 || t <= largest[0]) {
        return smooth.logTail(t);
      }
      long reaching = Arrays.stream(largest).filter(draw -> draw >= t).count();
      double counted = Math.log((1.0 + Math.max(reaching, FEWEST_TO_COUNT)) / (1 + draws));
      return reaching >= FEWEST_TO_COUNT ? counted : Math.min(counted, smooth.logTail(t));
    }
  }

  private final Shape shape;
  private final OneTail upper;

  /** The tail of minus the statistic, or null if that has no sign. */
  private final OneTail lower;

  /**
   * Summarises draws on the scale of this shape.
   *
   * @param distinct how many different draws could have been made
   * @param counts whether they are the shuffles of a few features, and make a permutation test
   */
  public TermNull(Shape shape, double[] draws, double distinct, boolean counts) {
    this.shape = shape;
    upper = OneTail.of(draws.clone(), distinct, shape.degrees, counts);
    lower =
        shape.width > 1
            ? null
            : OneTail.of(
                Arrays.stream(draws).map(t -> -t).toArray(), distinct, shape.degrees, counts);
  }

  /** Returns the log p-value of a statistic of this shape. One without a sign has no sides. */
  public double logP(double t, Shape own, Side side) {
    if (lower == null) {
      return logAbove(t, own);
    }
    return switch (side) {
      case GREATER -> logAbove(t, own);
      case LESS -> logBelow(t, own);
      case TWO_SIDED -> Math.min(0, LOG_TWO + Math.min(logAbove(t, own), logBelow(t, own)));
    };
  }

  private double logAbove(double t, Shape own) {
    return upper.logTail(own.convert(t, shape));
  }

  private double logBelow(double t, Shape own) {
    return lower.logTail(-own.convert(t, shape));
  }

  /** Returns the signed statistic that this share of the null lies above. */
  public double upperQuantile(double share, Shape own) {
    return shape.convert(upper.smooth.quantile(Math.log(share)), own);
  }

  /** Returns the one that this share lies below. */
  public double lowerQuantile(double share, Shape own) {
    return shape.convert(-lower.smooth.quantile(Math.log(share)), own);
  }
}
