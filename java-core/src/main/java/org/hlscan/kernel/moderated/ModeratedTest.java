package org.hlscan.kernel.moderated;

import org.hlscan.kernel.Side;
import org.hlscan.kernel.pairs.Pairs;
import org.hlscan.kernel.pairs.Split;
import org.hlscan.kernel.shift.Inference;

/**
 * The estimate, p-value and interval of one feature, given what all features have taught. The
 * statistic falls in a straight line as the null value rises, so the interval is the set of null
 * values that are not rejected. An instance holds work space: use one per thread.
 */
public final class ModeratedTest {
  private static final double LOG_HALF = Math.log(0.5);
  private static final double LEAST = -Double.MAX_VALUE;

  private final Moderation moderation;
  private final Side side;
  private final double logLevel;

  private final Spread spread = new Spread();
  private final Middle middle = new Middle();

  public ModeratedTest(Moderation moderation, Side side, double confLevel) {
    this.moderation = moderation;
    this.side = side;
    logLevel = Math.log(side == Side.TWO_SIDED ? (1 - confLevel) / 2 : 1 - confLevel);
  }

  /**
   * Tests a feature of a kind that the moderation {@link Moderation#knows}.
   *
   * @param level as {@link Groups#of} takes it
   */
  public Inference test(Pairs pairs, Kind kind, double level, double nullValue) {
    Moderation.Lessons lessons = moderation.of(kind);
    Groups groups = Groups.of(pairs, level);
    int sign = moderation.isSwapped() ? -1 : 1;
    Belief belief = lessons.priors().at(groups.level());
    Score score = Score.of(sign < 0 ? groups.swapped() : groups, belief, spread, middle);
    Pool pool = lessons.pool(groups);
    double up = pool.upwards(score, sign * nullValue);
    double down = pool.downwards(score, sign * nullValue);
    PooledTail upper = sign < 0 ? pool.lower() : pool.upper();
    PooledTail lower = sign < 0 ? pool.upper() : pool.lower();
    double above = sign < 0 ? down : up;
    double below = sign < 0 ? up : down;

    Split split = pairs.split(nullValue);
    double estimate = pairs.median(split, nullValue);
    // An estimate is no evidence for the side on which it does not lie.
    double greater = Math.max(upper.logTail(above), estimate > nullValue ? LEAST : LOG_HALF);
    double less = Math.max(lower.logTail(below), estimate < nullValue ? LEAST : LOG_HALF);
    double low = Double.NEGATIVE_INFINITY;
    double high = Double.POSITIVE_INFINITY;
    if (side != Side.LESS) {
      low = Math.min(estimate, nullValue + score.error() * (above - upper.quantile(logLevel)));
    }
    if (side != Side.GREATER) {
      high = Math.max(estimate, nullValue - score.error() * (below - lower.quantile(logLevel)));
    }
    double twoSided = Math.min(0, Math.min(greater, less) - LOG_HALF);
    double logP = side == Side.TWO_SIDED ? twoSided : side == Side.LESS ? less : greater;
    return new Inference(estimate, low, high, logP, twoSided, split);
  }
}
