package org.hlscan.kernel.strata;

import java.util.List;
import org.hlscan.kernel.Normal;
import org.hlscan.kernel.Side;
import org.hlscan.kernel.pairs.Split;
import org.hlscan.kernel.pairs.Ties;
import org.hlscan.kernel.shift.Basis;
import org.hlscan.kernel.shift.Inference;

/**
 * The estimate, p-value and interval from pairs within strata. The p-value is the rank test's or,
 * in place of the bootstrap, the larger of that and a studentised test's.
 */
public final class StratifiedTest {
  private static final double LOG_HALF = Math.log(0.5);

  private final Basis basis;
  private final Side side;
  private final double logTail;

  /** Prepares tests whose intervals have this confidence level. */
  public StratifiedTest(Basis basis, Side side, double confLevel) {
    this.basis = basis;
    this.side = side;
    // The margin lets an exact 1/40 count as 0.025, whichever way its logarithm was rounded.
    logTail = Math.log(side == Side.TWO_SIDED ? (1 - confLevel) / 2 : 1 - confLevel) + 1e-12;
  }

  /** Tests whether the pairs, of which there is at least one, are centred on the null value. */
  public Inference test(StratifiedPairs pairs, double nullValue) {
    StratifiedPairs mirrored = pairs.mirrored();
    Split split = pairs.split(nullValue);
    double greater = logP(pairs, nullValue);
    double less = logP(mirrored, -nullValue);
    double twoSided = Math.min(0, Math.min(greater, less) - LOG_HALF);
    double estimate =
        Ties.average(
            pairAt((split.total() - 1) / 2, pairs, split, nullValue),
            pairAt(split.total() / 2, pairs, split, nullValue));
    double low = Double.NEGATIVE_INFINITY;
    double high = Double.POSITIVE_INFINITY;
    if (side != Side.LESS) {
      low = Math.min(estimate, lowerEnd(pairs, nullValue, greater));
    }
    if (side != Side.GREATER) {
      high = Math.max(estimate, -lowerEnd(mirrored, -nullValue, less));
    }
    double logP = side == Side.TWO_SIDED ? twoSided : side == Side.LESS ? less : greater;
    return new Inference(estimate, low + 0.0, high + 0.0, logP, twoSided, split);
  }

  private static double pairAt(long rank, StratifiedPairs pairs, Split split, double nullValue) {
    boolean tied = rank >= split.below() && rank < split.below() + split.tied();
    return tied ? nullValue : pairs.select(rank);
  }

  private double logP(StratifiedPairs pairs, double t) {
    List<StratumOrder> orders = pairs.orders(t, false);
    return Math.max(new StratifiedRankTail(orders).logP(), studentised(orders));
  }

  /** Returns inf{t : p_greater(t) &gt; a}, moved if need be to agree with the finer p-value. */
  private double lowerEnd(StratifiedPairs pairs, double nullValue, double logPAtNull) {
    double end =
        accepts(pairs, Double.NEGATIVE_INFINITY)
            ? Double.NEGATIVE_INFINITY
            : pairs.first(t -> accepts(pairs, t));
    return logPAtNull > logTail ? Math.min(end, nullValue) : Math.max(end, nullValue);
  }

  private boolean accepts(StratifiedPairs pairs, double t) {
    List<StratumOrder> orders = pairs.orders(t, true);
    return studentised(orders) > logTail || new StratifiedRankTail(orders).roughLogP() > logTail;
  }

  /**
   * Returns the log tail of the pairs' mean sign m over its own standard error, which holds under
   * unequal spread. Only pairs that share a sample are correlated, so the variance of m is (sum
   * r_i^2 + sum c_j^2 - sum e_ij^2) / pairs^2, where e_ij is a pair's sign less m, and r and c are
   * the row and column sums of e. The bootstrap's variance adds the last term instead: much the
   * same in large strata, but three times too large in strata of two.
   */
  private double studentised(List<StratumOrder> orders) {
    if (basis == Basis.RANK) {
      return Double.NEGATIVE_INFINITY;
    }
    long sum = 0;
    double pairs = 0;
    for (StratumOrder order : orders) {
      sum += order.sum();
      pairs += order.pairs();
    }
    double mean = sum / pairs;
    double rows = 0;
    double columns = 0;
    double cells = pairs * (1 - mean * mean);
    double degreesX = -1;
    double degreesY = -1;
    for (StratumOrder order : orders) {
      for (int b = 0, xsBelow = 0, ysBelow = 0; b < order.blocks; b++) {
        double row = 2.0 * ysBelow + order.ys[b] - order.sizeY * (1 + mean);
        double column = order.sizeX * (1 - mean) - 2.0 * xsBelow - order.xs[b];
        rows += order.xs[b] * row * row;
        columns += order.ys[b] * column * column;
        cells -= (double) order.xs[b] * order.ys[b];
        xsBelow += order.xs[b];
        ysBelow += order.ys[b];
      }
      degreesX += order.sizeX;
      degreesY += order.sizeY;
    }
    if (!(rows + columns > 0)) {
      // Every sample leans the same way, so the rank test has the last word.
      return Double.NEGATIVE_INFINITY;
    }
    double share = rows / (rows + columns);
    double degrees =
        1
            / (share * share / Math.max(1, degreesX)
                + (1 - share) * (1 - share) / Math.max(1, degreesY));
    double t = sum / Math.sqrt(Math.max(rows + columns - cells, cells));
    // Wallace's transformation of t to a normal deviate, whose tail does not underflow.
    return Normal.logTail(
        Math.signum(t) * Math.sqrt((degrees - 0.5) * Math.log1p(t * t / degrees)));
  }
}
