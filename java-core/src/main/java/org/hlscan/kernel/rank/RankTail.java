package org.hlscan.kernel.rank;

import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.hlscan.kernel.Combinations;
import org.hlscan.kernel.Cumulants;
import org.hlscan.kernel.Normal;
import org.hlscan.kernel.pairs.Blocks;

/**
 * P(W &gt;= w) of the Wilcoxon rank-sum or signed-rank statistic, given the ties.
 *
 * <p>Small samples are exact. In larger ones a smooth approximation serves unless large tie blocks
 * make W lumpy. Then the sum over how many draws come from the weightiest block (or cluster of
 * scores) is exact, and the rest of the urn is treated in the same way.
 */
public final class RankTail {
  private static final int EXACT_TWO_SAMPLES = 40;
  private static final int EXACT_ONE_SAMPLE = 50;

  /** So few steps from the largest W, counting is cheap and a saddlepoint is poor. */
  private static final int EXACT_SHORTFALL = 30;

  private static final int EXACT_CLUSTERS = 20;
  private static final int EXACT_CLUSTERS_SHORTFALL = 20_000;

  private static final int SMOOTH_KINDS = 100;
  private static final double MOST_DOUBT = 0.4;
  private static final double MOST_RIPPLE = 0.005;
  private static final double LOG_NEGLIGIBLE = Math.log(2e-3);

  /** The number of partial urns after which the remaining ones count as smooth. */
  private static final int MOST_URNS = 3000;

  private final Urn urn = new Urn();
  private final UrnRecursion recursion = new UrnRecursion();
  private final UrnSaddlepoint saddlepoint = new UrnSaddlepoint();
  private int urnsLeft;

  /** A smooth tail of the whole urn that is below this is not refined. */
  private double logEnough;

  private int tableN = -1;
  private int tableM = -1;
  private double[] table;

  public double logP(Blocks blocks) {
    return logP(blocks, Double.NEGATIVE_INFINITY);
  }

  /** Returns the log tail; one that is well below the floor need not be accurate. */
  public double logP(Blocks blocks, double logFloor) {
    boolean one = blocks.oneSample;
    if (!blocks.hasTies()) {
      double[] tails = one ? table(blocks.size(), 0) : table(blocks.totalPlus, blocks.totalMinus);
      if (tails != null) {
        return tails[(int) blocks.split().below() + (one ? blocks.totalMinus : 0)];
      }
    }
    long observed = urn.load(blocks);
    urnsLeft = MOST_URNS;
    logEnough = logFloor - 2.5;
    boolean exact = blocks.size() <= (one ? EXACT_ONE_SAMPLE : EXACT_TWO_SAMPLES);
    return Math.min(0, tail(blocks.totalPlus, observed, exact));
  }

  /** Without ties: the fewest pairs below whose tail exceeds a level. One sample has m = 0. */
  public long crossing(int n, int m, double logLevel) {
    long under = -1;
    long over = m == 0 ? n * (n + 1L) / 2 : (long) n * m;
    double[] tails = table(n, m);
    while (over - under > 1) {
      long middle = under + (over - under) / 2;
      if ((tails == null ? untabled(n, m, middle) : tails[(int) middle]) > logLevel) {
        over = middle;
      } else {
        under = middle;
      }
    }
    return over;
  }

  private double untabled(int n, int m, long below) {
    urn.loadUntied(n + m, m == 0);
    urnsLeft = 0;
    // Scores are twice the ranks.
    return tail(n, urn.most(n) - 2 * below, false);
  }

  private double[] table(int n, int m) {
    if (Math.min(n, m) != tableM || Math.max(n, m) != tableN) {
      table = RankTables.of(n, m);
      tableM = Math.min(n, m);
      tableN = Math.max(n, m);
    }
    return table;
  }

  private double tail(int draws, long observed, boolean exact) {
    long most = urn.most(draws);
    if (observed > most) {
      return Double.NEGATIVE_INFINITY;
    }
    if (observed <= urn.least(draws)) {
      return 0;
    }
    long span = urn.span();
    long shortfall = (most - observed) / span;
    int kindsLeft = 0;
    for (int k = 0; k < urn.kinds; k++) {
      kindsLeft += urn.counts[k] > 0 ? 1 : 0;
    }
    if (!exact && kindsLeft == (urn.byCoin ? 1 : 2)) {
      return oneDimension(draws, (int) shortfall);
    }
    boolean near = shortfall <= (urn.byCoin ? 10 * EXACT_SHORTFALL : EXACT_SHORTFALL);
    if (exact || (near && countsFit(draws))) {
      return recursion.logP(urn, draws, (int) shortfall, span);
    }
    if (!urn.byCoin && (draws == 1 || draws == urn.size - 1)) {
      return oneDraw(draws, most - observed);
    }
    double value = most - (shortfall + 0.5) * span;
    Cumulants cumulants = urn.cumulants(draws);
    double z = cumulants.z(value);
    boolean central = Math.abs(z) < 0.3 || cumulants.doubt(value) <= MOST_DOUBT;
    double smooth =
        central
            ? Normal.logTail(cumulants.normalised(value))
            : saddlepoint.logP(urn, draws, value, span);
    if (urnsLeft == MOST_URNS && smooth < logEnough) {
      return smooth;
    }
    double share = urn.byCoin ? 0.5 : (double) draws / urn.size;
    int end = blockAtEnd(kindsLeft);
    if (central && end >= 0 && urnsLeft == MOST_URNS) {
      // The sum costs less than finding out whether it is needed.
      urnsLeft--;
      return sumOverEnd(end, (int) (share * urn.counts[end]), draws, observed, z);
    }
    Lumps lumps = new Lumps(urn, central ? null : saddlepoint.chances, share);
    if (--urnsLeft < 0 || lumps.ripple(span, z) <= MOST_RIPPLE) {
      return smooth;
    }
    if (lumps.isFromOneBlock()) {
      int kind = lumps.weightiest();
      if (kind == end) {
        return sumOverEnd(kind, lumps.likeliest(kind, kind + 1), draws, observed, z);
      }
      return sumOver(
          urn.counts[kind],
          lumps.likeliest(kind, kind + 1),
          draws,
          taken -> tailWithout(kind, draws - taken, observed - taken * urn.scores[kind]));
    }
    if (urn.size <= EXACT_CLUSTERS && shortfall <= EXACT_CLUSTERS_SHORTFALL) {
      return recursion.logP(urn, draws, (int) shortfall, span);
    }
    Urn upper = urn.part(0, lumps.belowGap());
    Urn lower = urn.part(lumps.belowGap(), urn.kinds);
    return sumOver(
        upper.size,
        lumps.likeliest(0, lumps.belowGap()),
        draws,
        taken ->
            urn.byCoin
                ? tailGivenHeads(taken, observed)
                : tailOfTwo(upper, taken, lower, draws - taken, value));
  }

  /** Returns the kind of a block that holds most values and lies past many distinct ones, or -1. */
  private int blockAtEnd(int kindsLeft) {
    int end = urn.counts[0] > urn.counts[urn.kinds - 1] ? 0 : urn.kinds - 1;
    int rest = urn.size - urn.counts[end];
    return !urn.byCoin && rest < urn.size / 2 && kindsLeft > Math.max(SMOOTH_KINDS, 0.8 * rest)
        ? end
        : -1;
  }

  private boolean countsFit(int draws) {
    double log =
        urn.byCoin ? urn.size * Combinations.LOG_TWO : Combinations.logChoose(urn.size, draws);
    return log < 700 && urn.size < 5000;
  }

  /** Sums over the number taken from a part, outward from the likeliest, while terms matter. */
  private double sumOver(int part, int likeliest, int draws, IntToDoubleFunction tailGiven) {
    int fewest = urn.byCoin ? 0 : Math.max(0, draws - (urn.size - part));
    int most = urn.byCoin ? part : Math.min(part, draws);
    int start = Math.max(fewest, Math.min(most, likeliest));
    double sum = Double.NEGATIVE_INFINITY;
    for (int step = 1; step >= -1; step -= 2) {
      int small = 0;
      for (int j = step > 0 ? start : start - 1; j >= fewest && j <= most && small < 2; j += step) {
        double term = urn.logChance(part, j, draws);
        if (term > sum + LOG_NEGLIGIBLE) {
          term += tailGiven.applyAsDouble(j);
        }
        small = term < sum + LOG_NEGLIGIBLE ? small + 1 : 0;
        sum = Combinations.logSum(sum, term);
      }
    }
    return sum;
  }

  /** Zeros and many distinct values: one set of moments serves nearly every term. */
  private double sumOverEnd(int kind, int likeliest, int draws, long observed, double z) {
    Urn rest = kind == 0 ? urn.part(1, urn.kinds) : urn.part(0, kind);
    IntFunction<Cumulants> ofRest = rest.cumulantsByDraws();
    double halfSpan = rest.span() / 2.0;
    return sumOver(
        urn.counts[kind],
        likeliest,
        draws,
        taken -> {
          int others = draws - taken;
          long needed = observed - taken * urn.scores[kind];
          double value = needed - halfSpan;
          Cumulants given = ofRest.apply(others);
          // Far below its mean the rest's tail is 1, and far above it the term is too small to
          // show.
          boolean immaterial = given.z(value) < 0 || given.z(value) > Math.abs(z) + 4;
          return Math.min(others, rest.size - others) >= 4
                  && (immaterial || given.doubt(value) <= 1)
              ? Normal.logTail(given.normalised(value))
              : tailWithout(kind, others, needed);
        });
  }

  private double tailWithout(int kind, int draws, long observed) {
    int count = urn.counts[kind];
    urn.counts[kind] = 0;
    urn.size -= count;
    double tail = tail(draws, observed, false);
    urn.size += count;
    urn.counts[kind] = count;
    return tail;
  }

  /** Given the number of heads, coins are draws without replacement. */
  private double tailGivenHeads(int heads, long observed) {
    urn.byCoin = false;
    double tail = tail(heads, observed, false);
    urn.byCoin = true;
    return tail;
  }

  /** Given the draws from each of two clusters, their sums are independent. */
  private static double tailOfTwo(
      Urn upper, int fromUpper, Urn lower, int fromLower, double value) {
    if (value > upper.most(fromUpper) + lower.most(fromLower)) {
      return Double.NEGATIVE_INFINITY;
    }
    if (value < upper.least(fromUpper) + lower.least(fromLower)) {
      return 0;
    }
    return Normal.logTail(
        upper.cumulants(fromUpper).plus(lower.cumulants(fromLower)).normalised(value));
  }

  /** A binomial or hypergeometric tail: all hangs on how many of the highest score are taken. */
  private double oneDimension(int draws, int shortfall) {
    int kind = 0;
    while (urn.counts[kind] == 0) {
      kind++;
    }
    int count = urn.counts[kind];
    int rest = urn.size - count;
    int most = urn.byCoin ? count : Math.min(count, draws);
    int least = most - shortfall;
    // Terms fall away from the mean, so sum the side that does not hold it.
    boolean upper = least >= (urn.byCoin ? count / 2.0 : (double) draws * count / urn.size);
    int first = upper ? least : least - 1;
    double sum = 0;
    double term = 1;
    for (int j = first; term > 1e-14 * sum; j += upper ? 1 : -1) {
      sum += term;
      term *=
          upper
              ? (count - j) / (j + 1.0) * (urn.byCoin ? 1 : (draws - j) / (rest - draws + j + 1.0))
              : j / (count - j + 1.0) * (urn.byCoin ? 1 : (rest - draws + j) / (draws - j + 1.0));
    }
    double side = urn.logChance(count, first, draws) + Math.log(sum);
    return upper ? side : Math.log1p(-Math.exp(side));
  }

  /** One score is drawn, or one is left in the urn. */
  private double oneDraw(int draws, long shortfall) {
    long best = draws == 1 ? urn.most(1) : urn.least(1);
    int within = 0;
    for (int k = 0; k < urn.kinds; k++) {
      within += Math.abs(urn.scores[k] - best) <= shortfall ? urn.counts[k] : 0;
    }
    return Math.log((double) within / urn.size);
  }
}
