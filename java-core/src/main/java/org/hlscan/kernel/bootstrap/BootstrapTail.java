package org.hlscan.kernel.bootstrap;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hlscan.kernel.Combinations;
import org.hlscan.kernel.Cumulants;
import org.hlscan.kernel.Normal;
import org.hlscan.kernel.pairs.Blocks;
import org.hlscan.kernel.pairs.Split;

/**
 * The ideal bootstrap tail P*(S &lt; 0) + P*(S = 0) / 2, by the cheapest route that is accurate.
 *
 * <p>Small samples are counted exactly. Otherwise four cumulants serve near the centre and a
 * saddlepoint in the tail. Each says when it is not to be trusted, and then the draws are counted,
 * or those of a small group listed. The limits below were set against the exact count;
 * TailAccuracyTest holds them to the accuracy that the manual states.
 */
public final class BootstrapTail {
  private static final int EXACT_TWO_SAMPLES = 24;
  private static final int EXACT_ONE_SAMPLE = 30;
  private static final double MOST_WORK = 3e7;
  private static final double COSTLY = 1e5;
  private static final int MOST_COUNTED = 4096;

  /**
   * Against so many others, listing a small group's draws is right to well within a factor of e.
   */
  private static final int FEWEST_OTHERS = 50;

  /** With fewer samples in play, S is lumpy and its cumulants miss by over 10%. */
  private static final double SMOOTH_FROM = 16;

  private static final double MOST_DRAWS = 4096;
  private static final long MOST_VISITS = 400_000;

  /** Below this, a factor of 2 is close enough. */
  private static final double LOG_COARSE = Math.log(1e-7);

  /** Below this, a tail need only be known to be tiny. */
  private static final double LOG_ROUGH = Math.log(1e-13);

  private final TwoSampleRecursion twoSamples = new TwoSampleRecursion();
  private final OneSampleRecursion oneSample = new OneSampleRecursion();
  private final BootstrapSaddlepoint saddlepoint = new BootstrapSaddlepoint();
  private final SmallGroupSum smallGroup = new SmallGroupSum();
  private final Blocks joined = new Blocks();

  // Small samples have few orders, and those near an interval's end come up again and again.
  private int[] knownOrders;
  private double[] knownTails;

  /** Costly counts by their blocks. Small groups of tied values are often alike. */
  private final Map<List<Integer>, Double> counted = new HashMap<>();

  /**
   * Returns the log tail.
   *
   * @param logFloor a tail well below this need not be accurate
   * @param mostDoubt how far to stretch the cumulants: 1 is good for 3% and 2 for 6%
   */
  public double logP(Blocks blocks, double logFloor, double mostDoubt) {
    return logP(blocks, logFloor, mostDoubt, false);
  }

  /** Returns a log tail that is on the right side of a level, and good to 6% near it. */
  public double logPBeside(Blocks blocks, double logLevel) {
    return logP(blocks, logLevel, 2, true);
  }

  /** With {@code floorIsLevel}, a tail well above the floor need not be accurate either. */
  private double logP(Blocks blocks, double logFloor, double mostDoubt, boolean floorIsLevel) {
    if (blocks.size() <= (blocks.oneSample ? EXACT_ONE_SAMPLE : EXACT_TWO_SAMPLES)) {
      return remembered(blocks);
    }
    BootstrapCumulants shape = BootstrapCumulants.of(blocks);
    Cumulants cumulants = shape.cumulants();
    if (cumulants.variance() == 0) {
      return Math.log(0.5);
    }
    if (blocks.zeros > 0.55 * blocks.size() && shape.inPlay() < 4 * SMOOTH_FROM) {
      // Pairs with the zeros then make S a sign test whose ties are broken by rank. So is the rank
      // test, whose tail follows the lumps that a smooth one would miss.
      return Double.NEGATIVE_INFINITY;
    }
    boolean lumpy = !blocks.oneSample && (shape.inPlay() < SMOOTH_FROM || isLikeSignTest(blocks));
    if (!lumpy && cumulants.doubt(0) <= (blocks.oneSample ? mostDoubt / 2 : mostDoubt)) {
      return Normal.logTail(-cumulants.normalised(0));
    }
    blocks.joinRunsInto(joined);
    if (cumulants.mean() >= 0) {
      return smallerTail(cumulants, lumpy, logFloor, floorIsLevel);
    }
    if (floorIsLevel && cumulants.z(0) >= 1) {
      // By Cantelli's inequality the tail is at least a half, and so above any level.
      return Normal.logTail(-cumulants.z(0));
    }
    joined.mirror();
    // Only a complement that shows beside 1 is worth resolving.
    return Math.log1p(-Math.exp(smallerTail(cumulants.negated(), lumpy, Math.log(1e-3), false)));
  }

  /** A small group that mostly lies outside a larger one's range makes S move in large steps. */
  private boolean isLikeSignTest(Blocks blocks) {
    int fewer = Math.min(blocks.totalPlus, blocks.totalMinus);
    if (fewer > 3 * SMOOTH_FROM || blocks.size() < 2.5 * fewer) {
      return false;
    }
    blocks.joinRunsInto(joined);
    return SmallGroupSum.draws(joined) <= MOST_DRAWS;
  }

  private double smallerTail(
      Cumulants cumulants, boolean lumpy, double logFloor, boolean floorIsLevel) {
    Split split = joined.split();
    if (split.below() == 0 && !joined.oneSample) {
      return withNoPairBelow();
    }
    if (split.below() + split.tied() == 0) {
      return Double.NEGATIVE_INFINITY;
    }
    double z = -cumulants.z(0);
    if (lumpy && SmallGroupSum.draws(joined) <= MOST_DRAWS) {
      double listed = smallGroup.logP(joined);
      if (!Double.isNaN(listed)) {
        return atLeastSingles(listed);
      }
    }
    if (z < 1) {
      return Normal.logTail(-cumulants.normalised(0));
    }
    double approximate = Math.min(saddlepoint.logP(joined), logBound(split));
    if (saddlepoint.isTrusted() || approximate < logFloor - 3) {
      return approximate;
    }
    if (approximate < LOG_COARSE && saddlepoint.isRoughlyRight()) {
      return joined.oneSample ? approximate : atLeastSingles(approximate);
    }
    double work =
        joined.oneSample ? OneSampleRecursion.work(joined) : TwoSampleRecursion.work(joined);
    if (work <= (approximate < LOG_ROUGH ? MOST_WORK / 1000 : MOST_WORK)) {
      return work < COSTLY ? exact(joined, split) : costly(split, logFloor, floorIsLevel);
    }
    if (joined.oneSample) {
      return lastResort(approximate);
    }
    if (approximate >= LOG_ROUGH) {
      double listed = smallGroup.logP(joined, saddlepoint.thinsX(), MOST_VISITS);
      if (!Double.isNaN(listed)) {
        return atLeastSingles(listed);
      }
    }
    return atLeastSingles(lastResort(approximate));
  }

  /**
   * Counts the draws unless a few against many are plainly off the level, or were counted before.
   */
  private double costly(Split split, double logFloor, boolean floorIsLevel) {
    int more = Math.max(joined.totalPlus, joined.totalMinus);
    if (floorIsLevel && !joined.oneSample && more >= FEWEST_OTHERS && more >= 0.8 * joined.size()) {
      double listed = smallGroup.logP(joined, joined.totalPlus < more, (long) MOST_DRAWS);
      if (Math.abs(listed - logFloor) > 1) {
        return listed;
      }
    }
    if (counted.size() >= MOST_COUNTED) {
      counted.clear();
    }
    return counted.computeIfAbsent(joined.spelled(), key -> exact(joined, split));
  }

  /** Far out, a search that fails can be off by dozens of decades, and the rank tail is closer. */
  private double lastResort(double approximate) {
    if (saddlepoint.keepsNothing()) {
      return Double.NEGATIVE_INFINITY;
    }
    if (approximate >= LOG_ROUGH) {
      return approximate;
    }
    double settled = saddlepoint.settled(joined, approximate);
    if (Double.isNaN(settled)) {
      return Double.NEGATIVE_INFINITY;
    }
    // This far out a tail is not known to within a decade, so a nearer answer corrects nothing.
    return Math.abs(settled - approximate) < Math.log(10) ? approximate : settled;
  }

  /** The draws that keep one sample of a group are easily missed, and far out they are the tail. */
  private double atLeastSingles(double logP) {
    return logP >= LOG_COARSE ? logP : Math.max(logP, SmallGroupSum.logSingles(joined));
  }

  /** McDiarmid's bound, which keeps a failed search from passing a clear shift off as none. */
  private double logBound(Split split) {
    double n = joined.size();
    double ranges = joined.oneSample ? n * n * n : n * joined.totalPlus * joined.totalMinus;
    double mean = (split.above() - split.below()) / 4.0;
    return -2 * mean * mean / ranges;
  }

  /** Then S is 0 only if all that is kept lies in the one block that holds both groups. */
  private double withNoPairBelow() {
    for (int b = 0; b < joined.length; b++) {
      if (joined.plus[b] > 0 && joined.minus[b] > 0) {
        return Math.log(0.5)
            + (logNonEmpty(joined.plus[b]) - logNonEmpty(joined.totalPlus))
            + (logNonEmpty(joined.minus[b]) - logNonEmpty(joined.totalMinus));
      }
    }
    return Double.NEGATIVE_INFINITY;
  }

  private static double logNonEmpty(int size) {
    return size * Combinations.LOG_TWO + Math.log1p(-Math.scalb(1.0, -size));
  }

  private double remembered(Blocks blocks) {
    blocks.joinRunsInto(joined);
    int order = joined.order();
    if (order == 0) {
      return exact(joined, joined.split());
    }
    if (knownOrders == null) {
      knownOrders = new int[1 << 16];
      knownTails = new double[1 << 16];
    }
    int key = joined.oneSample ? -order : order;
    int slot = (key * 0x9E3779B9) >>> 16;
    if (knownOrders[slot] != key) {
      knownOrders[slot] = key;
      knownTails[slot] = exact(joined, joined.split());
    }
    return knownTails[slot];
  }

  /** Counts the draws, whatever it costs. */
  public double exact(Blocks blocks, Split split) {
    return Math.min(
        0, blocks.oneSample ? oneSample.logP(blocks, split) : twoSamples.logP(blocks, split));
  }
}
