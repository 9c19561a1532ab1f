package org.hlscan.kernel.clusters;

import org.hlscan.kernel.Combinations;
import org.hlscan.kernel.Side;
import org.hlscan.kernel.pairs.Split;
import org.hlscan.kernel.shift.Inference;

/**
 * The estimate, p-value and interval of one feature whose subjects keep all their values. The
 * interval holds the shifts that the test does not reject.
 */
public record ClusteredTest(Side side, double confLevel) {
  /** Tests whether the pairs, from at least two subjects a group, are centred on the null value. */
  public Inference test(ClusteredPairs pairs, double nullValue) {
    double estimate = pairs.median(nullValue);
    ClusteredPairs mirrored = pairs.mirrored();
    Split split = pairs.split(nullValue);
    mirrored.cut(-nullValue);
    double greater = pairs.logTail(0);
    double less = mirrored.logTail(0);
    double twoSided = twoSided(greater, less);
    double low = Double.NEGATIVE_INFINITY;
    double high = Double.POSITIVE_INFINITY;
    if (side != Side.LESS) {
      low = Math.min(estimate, lowerEnd(pairs, nullValue, greater));
    }
    if (side != Side.GREATER) {
      high = Math.max(estimate, 0 - lowerEnd(mirrored, -nullValue, less));
    }
    double logP = side == Side.TWO_SIDED ? twoSided : side == Side.LESS ? less : greater;
    return new Inference(estimate, low, high, logP, twoSided, split);
  }

  /** Returns the two-sided log p for no shift, which takes a fraction of an interval's time. */
  public static double twoSidedLogP(ClusteredPairs pairs) {
    ClusteredPairs mirrored = pairs.mirrored();
    pairs.cut(0);
    mirrored.cut(0);
    return twoSided(pairs.logTail(0), mirrored.logTail(0));
  }

  private static double twoSided(double greater, double less) {
    return Math.min(0, Math.min(greater, less) + Combinations.LOG_TWO);
  }

  /** Searches only on the side of the null value that agrees with the tail there. */
  private double lowerEnd(ClusteredPairs pairs, double nullValue, double logTail) {
    // An exact tail of 1/20 is at the level 1 - 0.95, whichever way each was rounded.
    double logLevel = Math.log((1 - confLevel) / (side == Side.TWO_SIDED ? 2 : 1)) + 1e-12;
    boolean rejected = logTail <= logLevel;
    if (!rejected && pairs.split(nullValue).tied() > 0 && pairs.logTail(1) <= logLevel) {
      return nullValue;
    }
    return pairs.first(
        rejected ? nullValue : Double.NEGATIVE_INFINITY,
        rejected ? Double.POSITIVE_INFINITY : nullValue,
        () -> pairs.logTail(-1) > logLevel);
  }
}
