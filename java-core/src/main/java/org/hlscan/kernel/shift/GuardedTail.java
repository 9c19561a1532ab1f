package org.hlscan.kernel.shift;

import org.hlscan.kernel.bootstrap.BootstrapTail;
import org.hlscan.kernel.pairs.Blocks;
import org.hlscan.kernel.rank.RankTail;
import org.hlscan.kernel.rank.TailEstimate;

/** p_greater at one candidate shift: the larger of the bootstrap's tail and the rank tail. */
final class GuardedTail {
  private final RankTail rank = new RankTail();

  /** Another for the interval, so that the first keeps the urn that a feature's groups share. */
  private final RankTail rankAtEnds = new RankTail();

  /** Null for the rank method. */
  private final BootstrapTail bootstrap;

  GuardedTail(Basis basis) {
    bootstrap = basis == Basis.BOOTSTRAP ? new BootstrapTail() : null;
  }

  boolean isRankAlone() {
    return bootstrap == null;
  }

  double logP(Blocks blocks) {
    if (isRankAlone()) {
      return rank.logP(blocks);
    }
    // Either tail need only be accurate where it may be the larger.
    TailEstimate guard = rank.estimate(blocks);
    double drawn = bootstrap.logP(blocks, guard.logP());
    return Math.max(drawn, guard.above(drawn));
  }

  /**
   * Returns a log tail that is on the right side of a level.
   *
   * @param rankIsUnder whether the rank tail is known to be at or under the level
   */
  double logPBeside(Blocks blocks, double logLevel, boolean rankIsUnder) {
    if (isRankAlone()) {
      return rankBeside(blocks, logLevel);
    }
    double drawn = bootstrap.logPBeside(blocks, logLevel);
    return rankIsUnder || drawn > logLevel ? drawn : Math.max(drawn, rankBeside(blocks, logLevel));
  }

  private double rankBeside(Blocks blocks, double logLevel) {
    return rankAtEnds.estimate(blocks).beside(logLevel);
  }

  /** Without ties: the fewest pairs below at which the rank tail exceeds a level. */
  long rankCrossing(int n, int m, double logLevel) {
    return rank.crossing(n, m, logLevel);
  }
}
