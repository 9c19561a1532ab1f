package org.hlscan.kernel.shift;

import org.hlscan.kernel.bootstrap.BootstrapTail;
import org.hlscan.kernel.pairs.Blocks;
import org.hlscan.kernel.rank.RankTail;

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
    Rival rival = new Rival(blocks);
    double guard = rank.logP(blocks, Double.NEGATIVE_INFINITY, rival);
    return Math.max(
        guard, Double.isNaN(rival.drawn) ? bootstrap.logP(blocks, guard, 1) : rival.drawn);
  }

  /** The bootstrap's tail, which spares summing a rank tail that is surely smaller. */
  private final class Rival implements RankTail.Need {
    private final Blocks blocks;
    private double drawn = Double.NaN;

    Rival(Blocks blocks) {
      this.blocks = blocks;
    }

    @Override
    public boolean isWithin(double from, double to) {
      drawn = bootstrap.logP(blocks, from, 1);
      return drawn <= to;
    }

    @Override
    public boolean isUnder(double bound) {
      double tried = bootstrap.logP(blocks, bound, 1);
      // Under this floor it may be rough, and the rank tail may be lower still.
      drawn = tried > bound ? tried : Double.NaN;
      return Double.isNaN(drawn);
    }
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
    return rankAtEnds.logP(blocks, logLevel, (from, to) -> from <= logLevel && logLevel <= to);
  }

  /** Without ties: the fewest pairs below at which the rank tail exceeds a level. */
  long rankCrossing(int n, int m, double logLevel) {
    return rank.crossing(n, m, logLevel);
  }
}
