package org.hlscan.kernel.shift;

import java.util.HashMap;
import java.util.Map;
import org.hlscan.kernel.Combinations;
import org.hlscan.kernel.Normal;
import org.hlscan.kernel.pairs.Blocks;
import org.hlscan.kernel.pairs.Cut;
import org.hlscan.kernel.pairs.Pairs;
import org.hlscan.kernel.pairs.Split;

/**
 * Finds an end of the interval: the first pair beyond which the tail exceeds its level.
 *
 * <p>The tail only changes where t passes a pair, and never falls as t grows, ties or not. So the
 * search runs over gaps, each known by the number of pairs before it, and it never looks at the
 * pairs' sizes: a change of units cannot move it. The upper end is the lower end of the mirrored
 * data, which makes swapping the groups exact.
 */
final class IntervalEnd {
  private static final int MOST_SECANTS = 6;

  private final GuardedTail tail;
  private final double logLevel;
  private final double levelZ;
  private final Blocks blocks = new Blocks();
  private final Map<Long, Long> rankCrossings = new HashMap<>();

  IntervalEnd(GuardedTail tail, double level) {
    this.tail = tail;
    // An exact tail of 1/20 is at the level 1 - 0.95, whichever way each was rounded.
    logLevel = Math.log(level) + 1e-12;
    levelZ = Normal.upperQuantile(logLevel);
  }

  /**
   * Returns the lower (direction 1) or upper (-1) end.
   *
   * @param split the pairs at the null value, mirrored for the upper end
   * @param logTail the tail at the null value, with which the end will agree
   */
  double find(Pairs pairs, int direction, double nullValue, Split split, double logTail) {
    long count = pairs.count();
    // The gaps with this many pairs before them are known to lie outside, and inside.
    long outside = -1;
    long inside = count;
    if (logTail <= logLevel) {
      outside = split.below();
    } else {
      inside = split.below() + split.tied();
    }
    double spread = spread(pairs);
    if (split.tied() > 0) {
      if (surelyOutside(split.below(), count, spread)) {
        outside = Math.max(outside, split.below());
      }
      if (outside == split.below() && surelyOutside(split.above(), count, spread)) {
        return nullValue;
      }
    }
    long next = (long) Math.ceil(count / 2.0 - levelZ * spread - 0.5);
    boolean untied = !pairs.hasTies();
    if (untied) {
      // The rank tail then hangs on the count alone.
      inside = Math.min(inside, Math.max(outside + 1, rankCrossing(pairs)));
      outside = tail.isRankAlone() ? inside - 1 : outside;
      next = inside - 1;
    }
    for (int step = 0; inside - outside > 1; step++) {
      if (step >= MOST_SECANTS) {
        next = outside + (inside - outside) / 2;
      }
      next = Math.max(outside + 1, Math.min(inside - 1, next));
      // Look just before the pair of this rank; ties with it may put the gap earlier.
      double pair = pairAt(next, pairs, direction);
      long gap = arrange(pairs, pair, direction, -1);
      boolean after = gap <= outside;
      if (after) {
        gap = arrange(pairs, pair, direction, 1);
        if (gap >= inside) {
          inside = outside + 1;
          break;
        }
      }
      double logP = tail.logPBeside(blocks, logLevel, untied);
      if (logP > logLevel) {
        inside = after ? outside + 1 : Math.min(gap, next);
      } else {
        outside = Math.max(gap, next);
      }
      next = crossing(gap, logP, count, spread);
      if (untied && isSmooth(pairs) && Math.abs(next - gap) <= spread / 6) {
        // Over so short a way the prediction is within about 1% of the level.
        inside = Math.max(outside + 1, Math.min(inside, next));
        outside = inside - 1;
      }
    }
    if (inside == 0) {
      return direction * Double.NEGATIVE_INFINITY;
    }
    return split.ties(outside) ? nullValue : pairAt(Math.min(outside, count - 1), pairs, direction);
  }

  /** At these sizes the tail has no steps to speak of: passing a pair moves it by under 4%. */
  private static boolean isSmooth(Pairs pairs) {
    return pairs.sizeY() == 0 ? pairs.sizeX() >= 50 : Math.min(pairs.sizeX(), pairs.sizeY()) >= 30;
  }

  private long rankCrossing(Pairs pairs) {
    return rankCrossings.computeIfAbsent(
        (long) pairs.sizeX() * Integer.MAX_VALUE + pairs.sizeY(),
        key -> tail.rankCrossing(pairs.sizeX(), pairs.sizeY(), logLevel));
  }

  private static double pairAt(long rank, Pairs pairs, int direction) {
    return pairs.select(direction > 0 ? rank : pairs.count() - 1 - rank);
  }

  /** Arranges the blocks just before (-1) or after (1) a pair, and counts the pairs before. */
  private long arrange(Pairs pairs, double pair, int direction, int beside) {
    pairs.arrange(Cut.beside(pair, direction * beside, pairs), blocks);
    if (direction < 0) {
      blocks.mirror();
    }
    return pairs.split(blocks).below();
  }

  /** Predicts the first gap inside, taking z to be linear in the count and 0 at the middle. */
  private long crossing(long gap, double logP, long count, double spread) {
    double z = Normal.upperQuantile(logP);
    double perZ = (count / 2.0 - gap) / z;
    if (!(perZ > 0 && Math.abs(z - levelZ) < 3)) {
      perZ = spread;
      z = (count / 2.0 - gap) / spread;
    }
    return (long) Math.ceil(gap + (z - levelZ) * perZ);
  }

  /** Returns the standard deviation of the rank test's count of pairs, without ties. */
  private static double spread(Pairs pairs) {
    double n = pairs.sizeX();
    double m = pairs.sizeY();
    return Math.sqrt(m == 0 ? n * (n + 1) * (2 * n + 1) / 24 : n * m * (n + m + 1) / 12);
  }

  /**
   * McDiarmid's bound on the bootstrap's tail, which spares sparse data any search. Hoeffding's
   * bound on the rank tail is smaller still.
   */
  private boolean surelyOutside(long gap, long count, double spread) {
    double z = (count / 2.0 - gap) / spread;
    return z > 0 && -z * z / 24 < logLevel - Combinations.LOG_TWO;
  }
}
