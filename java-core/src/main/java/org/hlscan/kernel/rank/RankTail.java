package org.hlscan.kernel.rank;

import java.util.Arrays;
import org.hlscan.kernel.Combinations;
import org.hlscan.kernel.pairs.Blocks;
import org.hlscan.kernel.pairs.Sample;
import org.hlscan.kernel.pairs.Split;

/**
 * P(W &gt;= w) of the Wilcoxon rank-sum or signed-rank statistic, given the ties. It is read from a
 * table where many tests share one null, counted in small samples, and else left to {@link
 * UrnTail}.
 */
public final class RankTail {
  private static final int EXACT_TWO_SAMPLES = 40;
  private static final int EXACT_ONE_SAMPLE = 50;

  /** The additions that each group may spend on a shared null: about the time of one short sum. */
  private static final double WORK_PER_GROUP = 1e5;

  private final UrnTail tail = new UrnTail();

  // The last urn and table serve again for as long as the ties and the sizes stay the same.
  private Urn untied;
  private Urn tied;
  private int zeros;
  private Sample pool;
  private UrnTable shared;
  private int tableN = -1;
  private int tableM = -1;
  private double[] table;

  /** Returns the log tail. */
  public double logP(Blocks blocks) {
    return estimate(blocks).refined();
  }

  /** Returns the log tail as far as it is known cheaply. */
  public TailEstimate estimate(Blocks blocks) {
    boolean one = blocks.oneSample;
    Split split = blocks.split();
    if (!blocks.hasTies()) {
      long below = split.below() + (one ? blocks.totalMinus : 0);
      return TailEstimate.of(
          one
              ? untied(blocks.size(), 0, below)
              : untied(blocks.totalPlus, blocks.totalMinus, below));
    }
    // Twice the sum of the plus side's ranks counts its pairs, among themselves and with the rest.
    int plus = blocks.totalPlus;
    long observed =
        2 * split.above()
            + split.tied()
            + (one ? 2L * plus - blocks.zeros * (blocks.zeros - 1L) / 2 : plus * (plus + 1L));
    Urn urn = urnOf(blocks);
    if (blocks.size() <= (one ? EXACT_ONE_SAMPLE : EXACT_TWO_SAMPLES)) {
      return TailEstimate.of(tail.counted(urn, plus, observed));
    }
    if (pool != null && UrnTable.work(urn, plus) <= WORK_PER_GROUP * blocks.groups) {
      shared = shared != null && shared.covers(urn, plus) ? shared : new UrnTable(urn, plus);
      return TailEstimate.of(shared.logP(plus, observed));
    }
    return tail.estimate(urn, plus, observed).atLeast(logChanceOf(blocks, urn));
  }

  /** Without ties: the fewest pairs below whose tail exceeds a level. One sample has m = 0. */
  public long crossing(int n, int m, double logLevel) {
    long under = -1;
    long over = m == 0 ? n * (n + 1L) / 2 : (long) n * m;
    while (over - under > 1) {
      long middle = under + (over - under) / 2;
      if (untied(n, m, middle) > logLevel) {
        over = middle;
      } else {
        under = middle;
      }
    }
    return over;
  }

  /** Returns the log tail without ties, with so many pairs below. One sample has m = 0. */
  double untied(int n, int m, long below) {
    if (Math.min(n, m) != tableM || Math.max(n, m) != tableN) {
      table = RankTables.of(n, m);
      tableM = Math.min(n, m);
      tableN = Math.max(n, m);
    }
    if (table != null) {
      return table[(int) below];
    }
    if (untied == null || untied.size != n + m || untied.byCoin != (m == 0)) {
      untied = Urn.untied(n + m, m == 0);
    }
    // Scores are twice the ranks.
    return tail.estimate(untied, n, untied.most(n) - 2 * below).refined();
  }

  private Urn urnOf(Blocks blocks) {
    if (blocks.pool == null || blocks.pool != pool) {
      pool = blocks.pool;
      int[] counts = new int[pool == null ? blocks.length : pool.runs()];
      for (int b = 0; b < counts.length; b++) {
        counts[counts.length - 1 - b] =
            pool == null ? blocks.plus[b] + blocks.minus[b] : pool.count(b);
      }
      if (tied == null
          || tied.byCoin != blocks.oneSample
          || zeros != blocks.zeros
          || !Arrays.equals(counts, tied.counts)) {
        zeros = blocks.zeros;
        tied = Urn.of(counts, zeros, blocks.oneSample);
      }
    }
    return tied;
  }

  /** Returns the log chance of the very counts that were seen, which are part of the tail. */
  private static double logChanceOf(Blocks blocks, Urn urn) {
    double logWays = 0;
    for (int b = 0; b < blocks.length; b++) {
      if (blocks.plus[b] > 0 && blocks.minus[b] > 0) {
        logWays += Combinations.logChoose(blocks.plus[b] + blocks.minus[b], blocks.plus[b]);
      }
    }
    return logWays - urn.logWays(blocks.totalPlus);
  }
}
