package org.hlscan.kernel.rank;

import java.io.Serializable;
import org.hlscan.kernel.Combinations;

/**
 * What a tail that is guarded by ranks is worth when one group is the wider by a known ratio.
 *
 * <p>All n values of that group fall on one side of its centre with chance 2^-n. The bootstrap
 * cannot see so rare an event, so below that only the rank tail guards, and it takes the spreads as
 * equal. The rank statistic's true tail is known for uniform noise: each wide value lies within the
 * other group's range with chance 1 / ratio, where it is like one of theirs, and else on either
 * side of it.
 */
public record WiderGroup(int size, int otherSize, double ratio) implements Serializable {
  /** In a larger group, 2^-n is beyond any level that is tested at. */
  private static final int LARGEST = 40;

  /** Returns the chance of a one-sided p-value as small as this, and never less than it. */
  public double trueTail(double p) {
    double allOnOneSide = Math.scalb(1.0, -size);
    if (p >= allOnOneSide || size > LARGEST) {
      return p;
    }
    RankTail rank = new RankTail();
    // The most pairs below the shift that give so small a rank tail, which came here rounded.
    long pairs = Math.max(0, rank.crossing(size, otherSize, Math.log(p) + 1e-9) - 1);
    double tail = 0;
    for (int within = 0; within <= size && tail < allOnOneSide; within++) {
      int outside = size - within;
      double logChance =
          Combinations.logChoose(size, within)
              + outside * Math.log1p(-1 / ratio)
              - within * Math.log(ratio);
      for (int below = 0; below <= Math.min(outside, pairs / otherSize); below++) {
        long left = pairs - (long) below * otherSize;
        double logRest =
            left >= (long) within * otherSize ? 0 : rank.untied(within, otherSize, left);
        tail += Combinations.halves(outside, below) * Math.exp(logChance + logRest);
      }
    }
    return Math.max(p, Math.min(allOnOneSide, tail));
  }

  /** Returns the largest p-value whose true tail is within a level, or 0 if there is none. */
  public double nominalLevel(double level) {
    if (trueTail(level) <= level) {
      return level;
    }
    double within = Double.MIN_NORMAL;
    double beyond = level;
    if (trueTail(within) > level) {
      return 0;
    }
    while (beyond > within * (1 + 1e-10)) {
      double middle = Math.sqrt(within) * Math.sqrt(beyond);
      if (trueTail(middle) <= level) {
        within = middle;
      } else {
        beyond = middle;
      }
    }
    return within;
  }
}
