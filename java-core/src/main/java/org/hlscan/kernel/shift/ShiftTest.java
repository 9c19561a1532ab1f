package org.hlscan.kernel.shift;

import org.hlscan.kernel.Side;
import org.hlscan.kernel.pairs.Blocks;
import org.hlscan.kernel.pairs.Cut;
import org.hlscan.kernel.pairs.Pairs;
import org.hlscan.kernel.pairs.Split;

/**
 * The estimate, p-value and interval of one feature, by the bootstrap or by ranks. It uses no
 * random draws. An instance holds work space: use one per thread.
 */
public final class ShiftTest implements SortedTest {
  private static final double LOG_HALF = Math.log(0.5);

  private final Side side;
  private final GuardedTail tail;
  private final IntervalEnd usualEnds;
  private final Blocks blocks = new Blocks();

  /** Prepares tests whose intervals have this confidence level, which is above 0.5. */
  public ShiftTest(Basis basis, Side side, double confLevel) {
    this.side = side;
    tail = new GuardedTail(basis);
    usualEnds = new IntervalEnd(tail, side == Side.TWO_SIDED ? (1 - confLevel) / 2 : 1 - confLevel);
  }

  @Override
  public Inference test(Pairs pairs, double nullValue) {
    return test(pairs, nullValue, usualEnds);
  }

  /** Does the same with an interval that leaves out this chance at each end that it has. */
  public Inference test(Pairs pairs, double nullValue, double level) {
    return test(pairs, nullValue, new IntervalEnd(tail, level));
  }

  private Inference test(Pairs pairs, double nullValue, IntervalEnd ends) {
    pairs.arrange(Cut.at(nullValue), blocks);
    Split split = pairs.split(blocks);
    Pairs ranked = pairs.ranked();
    Split rankedSplit = ranked == pairs ? split : ranked.split(blocks);

    // The two tails sum to 1 or more, so one at or under 1/2 is the smaller, and the other matters
    // only if it was asked for. With no lean, which one came first must not show.
    boolean leansUp = split.above() >= split.below();
    if (!leansUp) {
      blocks.mirror();
    }
    double leaning = tail.logP(blocks);
    double other = LOG_HALF;
    boolean even = split.above() == split.below();
    if (leaning > LOG_HALF || even || side == (leansUp ? Side.LESS : Side.GREATER)) {
      blocks.mirror();
      other = tail.logP(blocks);
    }
    double greater = leansUp ? leaning : other;
    double less = leansUp ? other : leaning;
    double twoSided = Math.min(0, Math.min(greater, less) - LOG_HALF);

    double estimate = pairs.median(split, nullValue);
    double low = Double.NEGATIVE_INFINITY;
    double high = Double.POSITIVE_INFINITY;
    if (side != Side.LESS) {
      low = Math.min(estimate, ends.find(ranked, 1, nullValue, rankedSplit, greater));
    }
    if (side != Side.GREATER) {
      high = Math.max(estimate, ends.find(ranked, -1, nullValue, rankedSplit.mirrored(), less));
    }
    double logP = side == Side.TWO_SIDED ? twoSided : side == Side.LESS ? less : greater;
    return new Inference(estimate, low, high, logP, twoSided, split);
  }
}
