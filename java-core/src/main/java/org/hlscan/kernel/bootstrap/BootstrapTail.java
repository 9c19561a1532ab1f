package org.hlscan.kernel.bootstrap;

import org.hlscan.kernel.Combinations;
import org.hlscan.kernel.Cumulants;
import org.hlscan.kernel.pairs.Blocks;
import org.hlscan.kernel.pairs.Split;

/**
 * The ideal bootstrap tail P*(S &lt; 0) + P*(S = 0) / 2, by the cheapest route that is accurate.
 *
 * <p>Small samples are counted exactly. Otherwise four cumulants serve near the centre and a
 * saddlepoint in the tail. Each says when it is not to be trusted, and then the draws are counted,
 * or those of a small group listed; a route that does not apply gives NaN. The limits below were
 * set against the exact count, and TailAccuracyTest holds them to the accuracy that the manual
 * states.
 */
public final class BootstrapTail {
  private static final int EXACT_TWO_SAMPLES = 24;
  private static final int EXACT_ONE_SAMPLE = 30;
  private static final double MOST_WORK = 3e7;
  private static final double COSTLY = 1e5;

  /** Against so many others, a listing is right to well within a factor of e. */
  private static final int FEWEST_OTHERS = 50;

  /** With fewer samples in play, S is lumpy and its cumulants miss by over 10%. */
  private static final double SMOOTH_FROM = 16;

  /**
   * With a larger share of zeros in one sample, pairs with them make S a sign test whose ties are
   * broken by rank. So is the rank test, whose tail follows the lumps that a smooth one would miss.
   */
  private static final double MOSTLY_ZEROS = 0.55;

  private static final long MOST_VISITS = 400_000;

  /** Below this, a factor of 2 is close enough. */
  private static final double LOG_COARSE = Math.log(1e-7);

  /** Below this, a tail need only be known to be tiny. */
  private static final double LOG_ROUGH = Math.log(1e-13);

  /** The answer where the rank tail, which guards this one, is the best that is known. */
  private static final double LEFT_TO_RANKS = Double.NEGATIVE_INFINITY;

  private final DrawCounts counts = new DrawCounts();
  private final BootstrapSaddlepoint saddlepoint = new BootstrapSaddlepoint();
  private final SmallGroupSum smallGroup = new SmallGroupSum();
  private final Blocks joined = new Blocks();

  /** Returns a log tail that is good to about 3%, unless it is well below the floor. */
  public double logP(Blocks blocks, double logFloor) {
    return logP(blocks, logFloor, false);
  }

  /** Returns a log tail that is on the right side of a level, and good to about 6% near it. */
  public double logPBeside(Blocks blocks, double logLevel) {
    return logP(blocks, logLevel, true);
  }

  /** Counts the draws, whatever it costs. */
  public double exact(Blocks blocks) {
    blocks.joinRunsInto(joined);
    return counts.logP(joined);
  }

  private double logP(Blocks blocks, double logFloor, boolean floorIsLevel) {
    if (blocks.size() <= (blocks.oneSample ? EXACT_ONE_SAMPLE : EXACT_TWO_SAMPLES)) {
      return exact(blocks);
    }
    BootstrapCumulants shape = BootstrapCumulants.of(blocks);
    Cumulants cumulants = shape.cumulants();
    if (cumulants.variance() == 0) {
      return Math.log(0.5);
    }
    if (blocks.zeros > MOSTLY_ZEROS * blocks.size() && shape.inPlay() < 4 * SMOOTH_FROM) {
      return LEFT_TO_RANKS;
    }
    boolean lumpy = !blocks.oneSample && (shape.inPlay() < SMOOTH_FROM || isLikeSignTest(blocks));
    double mostDoubt = (floorIsLevel ? 2 : 1) * (blocks.oneSample ? 0.5 : 1);
    // A deviation past the mean, Cantelli's bound holds the tail over a half, and so over any
    // level.
    if ((!lumpy && cumulants.doubt(0) <= mostDoubt) || (floorIsLevel && cumulants.z(0) >= 1)) {
      return cumulants.negated().logTail(0);
    }
    blocks.joinRunsInto(joined);
    if (cumulants.mean() >= 0) {
      return smallerTail(cumulants, lumpy, logFloor, floorIsLevel);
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
    return SmallGroupSum.isShort(joined);
  }

  /** Returns the tail where the mean of S is not negative. */
  private double smallerTail(
      Cumulants cumulants, boolean lumpy, double logFloor, boolean floorIsLevel) {
    Split split = joined.split();
    if (split.below() == 0 && (!joined.oneSample || split.tied() == 0)) {
      return withNoPairBelow();
    }
    double logP = lumpy ? smallGroup.logP(joined) : Double.NaN;
    if (!Double.isNaN(logP)) {
      return atLeastSingles(logP);
    }
    if (cumulants.z(0) > -1) {
      return cumulants.negated().logTail(0);
    }
    logP = Math.min(saddlepoint.logP(joined), logBound(split));
    if (saddlepoint.isTrusted() || logP < logFloor - 3) {
      return logP;
    }
    if (logP >= LOG_COARSE || !saddlepoint.isRoughlyRight()) {
      double work = DrawCounts.work(joined);
      if (work <= (logP < LOG_ROUGH ? MOST_WORK / 1000 : MOST_WORK)) {
        double listed = floorIsLevel && work >= COSTLY ? listedRoughly() : Double.NaN;
        return Math.abs(listed - logFloor) > 1 ? listed : counts.logP(joined);
      }
      logP = Math.min(uncounted(logP), logBound(split));
    }
    return atLeastSingles(logP);
  }

  /** Lists the draws of a few against many, which can show that a tail is far from a level. */
  private double listedRoughly() {
    int more = Math.max(joined.totalPlus, joined.totalMinus);
    return !joined.oneSample && more >= FEWEST_OTHERS && more >= 0.8 * joined.size()
        ? smallGroup.logP(joined, joined.totalPlus < more, SmallGroupSum.MOST_DRAWS)
        : Double.NaN;
  }

  /** Returns the best that can be had where the saddlepoint is in doubt and a count too long. */
  private double uncounted(double approximate) {
    boolean isRough = approximate < LOG_ROUGH;
    double logP =
        joined.oneSample || isRough
            ? Double.NaN
            : smallGroup.logP(joined, saddlepoint.thinsX(), MOST_VISITS);
    if (Double.isNaN(logP) && !saddlepoint.keepsNothing()) {
      // Far out, a search that fails can be off by dozens of decades.
      logP = isRough ? saddlepoint.settled(joined, approximate) : approximate;
    }
    return Double.isNaN(logP) ? LEFT_TO_RANKS : logP;
  }

  /** The draws that keep one sample of a group are easily missed, and far out they are the tail. */
  private double atLeastSingles(double logP) {
    return joined.oneSample || logP >= LOG_COARSE
        ? logP
        : Math.max(logP, SmallGroupSum.logSingles(joined));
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
}
