package org.hlscan.kernel.rank;

import java.util.function.IntToDoubleFunction;

/**
 * Says how far an urn's W is from smooth. Large tie blocks, or clusters of scores far apart, bunch
 * W around a coarse lattice. That shows as a peak of its characteristic function, and makes the
 * tail ripple about a smooth curve.
 */
final class Lumps {
  /**
   * The part of the urn that the lumps come from.
   *
   * @param isOneBlock whether it is one tie block, and not the upper of two clusters of scores
   * @param kind the block, or the first kind below the cluster
   * @param likeliest the likeliest number of draws from it
   */
  record Source(boolean isOneBlock, int kind, int likeliest) {}

  /** The share of the range from which a gap parts two clusters. */
  private static final double WIDE_GAP = 0.2;

  /** The share of the weight from which a tie block makes lumps. */
  private static final double HEAVY = 0.07;

  /** The relative error of a smooth tail, for each unit of the kurtosis that jumps add. */
  private static final double JUMPS = 0.05;

  private final Urn urn;
  private final IntToDoubleFunction chance;

  /** The variance of the number taken of each kind. */
  private final double[] weights;

  /** The kind whose number of draws varies most. */
  private int weightiest;

  private double allWeight;

  /** The first kind below the wide gap in the scores that matters most, or 0 if there is none. */
  private int belowGap;

  /** The variance of W that comes from jumps across that gap. */
  private double gapVariance;

  /** Looks at the urn when each kind is drawn with this chance. */
  Lumps(Urn urn, IntToDoubleFunction chance) {
    this.urn = urn;
    this.chance = chance;
    weights = new double[urn.kinds];
    for (int k = 0; k < urn.kinds; k++) {
      double drawn = chance.applyAsDouble(k);
      weights[k] = urn.counts[k] * drawn * (1 - drawn);
      allWeight += weights[k];
      weightiest = weights[k] > weights[weightiest] ? k : weightiest;
    }
    double above = 0;
    for (int k = 1; k < urn.kinds && !urn.byCoin; k++) {
      above += weights[k - 1];
      double gap = (double) (urn.scores[k - 1] - urn.scores[k]);
      double variance = gap * gap * above * (1 - above / allWeight);
      if (gap > WIDE_GAP * (double) urn.range() && variance > gapVariance) {
        gapVariance = variance;
        belowGap = k;
      }
    }
    belowGap = urn.byCoin && hasWideGap(urn) ? urn.kinds : belowGap;
  }

  /** A coin's tails side scores 0, like a cluster of its own below all the others. */
  private static boolean hasWideGap(Urn urn) {
    return urn.byCoin
        ? urn.lowestScore > WIDE_GAP * urn.highestScore
        : urn.widestGap > WIDE_GAP * urn.range();
  }

  /** Says whether there is surely no ripple, if no kind has more than this share of the weight. */
  static boolean areNone(Urn urn, double heaviestShare) {
    return !hasWideGap(urn) && (urn.largestCount == 1 || heaviestShare < HEAVY / 2);
  }

  /** Says whether lumps would come from one tie block, and not from clusters of scores. */
  private boolean isFromOneBlock() {
    return urn.counts[weightiest] > 1
        && weights[weightiest] >= (belowGap > 0 && urn.kinds > 12 ? 0.3 : HEAVY) * allWeight;
  }

  Source source() {
    return isFromOneBlock()
        ? new Source(true, weightiest, likeliest(weightiest, weightiest + 1))
        : new Source(false, belowGap, likeliest(0, belowGap));
  }

  /** Returns the likeliest number of draws from a range of kinds. */
  private int likeliest(int from, int to) {
    double taken = 0;
    for (int k = from; k < to; k++) {
      taken += urn.counts[k] * chance.applyAsDouble(k);
    }
    return (int) Math.round(taken);
  }

  /** Estimates the relative error of a smooth tail at this many standard deviations. */
  double ripple(double z) {
    if (belowGap == 0 && !isFromOneBlock()) {
      return 0;
    }
    boolean fromBlock = isFromOneBlock();
    double origin = urn.byCoin ? 0 : fromBlock ? urn.scores[weightiest] : mean(belowGap, urn.kinds);
    double first = 0;
    double absolute = 0;
    double second = 0;
    double configurations = 1;
    for (int k = 0; k < urn.kinds; k++) {
      double weight = weights[k];
      double distance = urn.scores[k] - origin;
      first += weight * distance;
      absolute += weight * Math.abs(distance);
      second += weight * distance * distance;
      if ((urn.byCoin || k != weightiest) && configurations < 1e100) {
        configurations *= 1 + 2 * Math.PI * weight;
      }
    }
    double deviation = Math.sqrt(second - (urn.byCoin ? 0 : first * first / allWeight));
    // Half a lump of width d holds this times d of the tail.
    double steepness = 0.4 * (1 + Math.max(0, z)) / deviation;
    // The observed draw is itself a lump, where the urn has few ways to vary.
    double ripple = (2.5 * deviation / Math.sqrt(configurations) - urn.span) * steepness;
    if (gapVariance > 0) {
      // Rare jumps make no lattice, but their kurtosis misleads a saddlepoint as much.
      double gap = (urn.scores[belowGap - 1] - urn.scores[belowGap]) / deviation;
      ripple = Math.max(ripple, JUMPS * gapVariance * gap * gap / (deviation * deviation));
    }
    double toRest = absolute / (allWeight - (urn.byCoin ? 0 : weights[weightiest]));
    for (double period :
        fromBlock ? periodsAround(origin, toRest) : new double[] {mean(0, belowGap) - origin}) {
      if (period > 1.5 * urn.span && period * steepness > Math.max(ripple, 0.01)) {
        ripple = Math.max(ripple, peak(origin, period) * period * steepness);
      }
    }
    return ripple;
  }

  /**
   * Lumps may repeat at the distance to the rest, a neighbour or a rival block, or the mean gap.
   */
  private double[] periodsAround(double origin, double toRest) {
    double own = (double) urn.scores[weightiest];
    int rival = weightiest == 0 ? urn.kinds - 1 : 0;
    for (int k = 0; k < urn.kinds; k++) {
      rival = k != weightiest && weights[k] > weights[rival] ? k : rival;
    }
    return new double[] {
      toRest,
      weightiest == 0 ? 0 : urn.scores[weightiest - 1] - own,
      weightiest == urn.kinds - 1 ? 0 : own - urn.scores[weightiest + 1],
      (double) urn.range() / (urn.kinds - 1),
      Math.abs(urn.scores[rival] - own),
      own - origin,
      urn.lowestScore - origin
    };
  }

  /** Approximates the modulus of the characteristic function at this period. */
  private double peak(double origin, double period) {
    double damping = 0;
    double drift = 0;
    for (int k = 0; k < urn.kinds && damping < 12; k++) {
      double turns = (urn.scores[k] - origin) / period;
      double off = turns - Math.rint(turns);
      // 1 - cos(2 pi off), or a little less.
      damping += weights[k] * 16 * off * off * (1 - 2 * off * off);
      drift += weights[k] * off;
    }
    // With a fixed number of draws, an offset common to all scores damps nothing.
    return Math.exp(-damping + (urn.byCoin ? 0 : Math.min(damping, 8 * drift * drift / allWeight)));
  }

  private double mean(int from, int to) {
    double sum = 0;
    double total = 0;
    for (int k = from; k < to; k++) {
      sum += weights[k] * urn.scores[k];
      total += weights[k];
    }
    return sum / total;
  }
}
