package org.hlscan.kernel.moderated;

import java.util.function.DoubleSupplier;
import org.hlscan.kernel.Side;
import org.hlscan.kernel.pairs.Pairs;
import org.hlscan.kernel.pairs.Split;
import org.hlscan.kernel.shift.Basis;
import org.hlscan.kernel.shift.Inference;
import org.hlscan.kernel.shift.SortedTest;
import org.hlscan.kernel.shift.ShiftTest;

/**
 * The estimate, p-value and interval of one feature, given what all features have taught. The
 * statistic falls in a straight line as the null value rises, so the interval is the set of null
 * values that are not rejected. An instance holds work space: use one per thread.
 */
public final class ModeratedTest implements SortedTest {
  private static final double LOG_HALF = Math.log(0.5);
  private static final double LEAST = -Double.MAX_VALUE;

  private final Moderation moderation;
  private final Side side;
  private final double logLevel;
  private final DoubleSupplier level;
  private final SortedTest rank;
  private final SortedTest bootstrap;
  private final Spread spread = new Spread();
  private final Middle middle = new Middle();

  /** Prepares tests. {@code level} gives that of the feature at hand, as {@link Groups#of} asks. */
  public ModeratedTest(Moderation moderation, Side side, double confLevel, DoubleSupplier level) {
    this.moderation = moderation;
    this.side = side;
    this.level = level;
    logLevel = Math.log(side == Side.TWO_SIDED ? (1 - confLevel) / 2 : 1 - confLevel);
    rank = new ShiftTest(Basis.RANK, side, confLevel);
    bootstrap = new ShiftTest(Basis.BOOTSTRAP, side, confLevel);
  }

  @Override
  public Inference test(Pairs pairs, double nullValue) {
    Kind kind = Kind.of(pairs);
    Moderation.Lessons lessons = moderation.of(kind);
    if (lessons == null) {
      return (kind == Kind.RANKED ? rank : bootstrap).test(pairs, nullValue);
    }
    Groups groups = Groups.of(pairs, level.getAsDouble());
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
