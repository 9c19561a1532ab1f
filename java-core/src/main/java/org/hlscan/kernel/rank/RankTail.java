package org.hlscan.kernel.rank;

import java.util.function.IntToDoubleFunction;
import org.hlscan.kernel.Combinations;
import org.hlscan.kernel.Cumulants;
import org.hlscan.kernel.Normal;
import org.hlscan.kernel.pairs.Blocks;
import org.hlscan.kernel.pairs.Split;
import org.hlscan.kernel.rank.Drawing.Tilt;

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

  // How far the log of a smooth tail may be from the sum. Over thousands of tied samples, it never
  // missed by more than 0.1 and twice the ripple.
  private static final double LEAST_MISS = 0.15;
  private static final double MISS_PER_RIPPLE = 3;

  /** However lumpy a tail is, Chernoff's bound keeps its log within this of the smooth one. */
  private static final double MOST_MISS = 8;

  /** Below this, a tail need only be right to a decade. */
  private static final double LOG_ROUGH = Math.log(1e-13);

  private static final int SLICES = 24;

  /** How far the log of a summed tail may be from the exact one. */
  private static final double USUAL_ERROR = 0.05;

  /** The number of partial urns after which the remaining ones count as smooth. */
  private static final int MOST_URNS = 3000;

  /** Says whether a log tail must be known more exactly. */
  @FunctionalInterface
  public interface Need {
    /** Answers for one that lies within these bounds. */
    boolean isWithin(double from, double to);

    /** Answers for one of which only this upper bound is known. */
    default boolean isUnder(double bound) {
      return true;
    }
  }

  private final Urns urns = new Urns();
  private final UrnRecursion recursion = new UrnRecursion();
  private final UrnSaddlepoint saddlepoint = new UrnSaddlepoint();
  private int urnsLeft;

  /** A smooth tail of the whole urn that is below this is not refined. */
  private double logEnough;

  private Need need;

  /** Whether cumulants of two clusters were met too far out, and whether to do better there. */
  private boolean wasStretched;

  private boolean isCareful;

  private int tableN = -1;
  private int tableM = -1;
  private double[] table;

  public double logP(Blocks blocks) {
    return logP(blocks, Double.NEGATIVE_INFINITY, (from, to) -> true);
  }

  /**
   * Returns the log tail. A lumpy one can take thousands of terms, and is left smooth if it is well
   * below the floor, or if the caller has no need of more.
   */
  public double logP(Blocks blocks, double logFloor, Need callersNeed) {
    boolean one = blocks.oneSample;
    Split split = blocks.split();
    long below = split.below() + (one ? blocks.totalMinus : 0);
    if (!blocks.hasTies()) {
      double[] tails = one ? table(blocks.size(), 0) : table(blocks.totalPlus, blocks.totalMinus);
      if (tails != null) {
        return tails[(int) below];
      }
    }
    // Twice the sum of the plus side's ranks counts its pairs, among themselves and with the rest.
    long plus = blocks.totalPlus;
    long observed =
        2 * split.above()
            + (one
                ? 2 * plus + split.tied() - blocks.zeros * (blocks.zeros - 1L) / 2
                : split.tied() + plus * (plus + 1));
    logEnough = logFloor - 2.5;
    need = callersNeed;
    boolean exact = blocks.size() <= (one ? EXACT_ONE_SAMPLE : EXACT_TWO_SAMPLES);
    Drawing drawing = urns.of(blocks).drawing(blocks.totalPlus);
    double logP = wholeTail(drawing, observed, exact, false);
    if (!wasStretched) {
      return logP;
    }
    double careful = wholeTail(drawing, observed, exact, true);
    // A difference within the accuracy that the manual states corrects nothing.
    double allowed = logP < LOG_ROUGH ? Math.log(10) : USUAL_ERROR;
    return Math.abs(careful - logP) > allowed ? careful : logP;
  }

  private double wholeTail(Drawing drawing, long observed, boolean exact, boolean careful) {
    urnsLeft = MOST_URNS;
    isCareful = careful;
    wasStretched = false;
    return Math.min(0, tail(drawing, observed, exact));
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
    Drawing drawing = urns.untied(n + m, m == 0).drawing(n);
    urnsLeft = 0;
    // Scores are twice the ranks.
    return tail(drawing, drawing.most - 2 * below, false);
  }

  private double[] table(int n, int m) {
    if (Math.min(n, m) != tableM || Math.max(n, m) != tableN) {
      table = RankTables.of(n, m);
      tableM = Math.min(n, m);
      tableN = Math.max(n, m);
    }
    return table;
  }

  private double tail(Drawing drawing, long observed, boolean exact) {
    if (observed > drawing.most) {
      return Double.NEGATIVE_INFINITY;
    }
    if (observed <= drawing.least) {
      return 0;
    }
    Urn urn = drawing.urn;
    int draws = drawing.draws;
    long shortfall = (drawing.most - observed) / urn.span;
    if (!exact && urn.kindsLeft == (urn.byCoin ? 1 : 2)) {
      return oneDimension(urn, draws, (int) shortfall);
    }
    boolean near = shortfall <= (urn.byCoin ? 10 * EXACT_SHORTFALL : EXACT_SHORTFALL);
    if (exact || (near && countsFit(urn, draws))) {
      return recursion.logP(urn, draws, (int) shortfall);
    }
    if (!urn.byCoin && (draws == 1 || draws == urn.size - 1)) {
      return oneDraw(urn, draws, drawing.most - observed);
    }
    return smoothOrSummed(drawing, observed, shortfall);
  }

  private double smoothOrSummed(Drawing drawing, long observed, long shortfall) {
    Urn urn = drawing.urn;
    int draws = drawing.draws;
    double value = drawing.most - (shortfall + 0.5) * urn.span;
    double z = drawing.cumulants.z(value);
    boolean central = Math.abs(z) < 0.3 || drawing.cumulants.doubt(value) <= MOST_DOUBT;
    boolean isWhole = urnsLeft == MOST_URNS;
    Tilt tilt = central ? null : tilt(drawing, value, z);
    // Most central parts are summed, and their smooth tail is not wanted.
    double smooth = !central ? tilt.logTail() : isWhole ? centralTail(drawing, value) : Double.NaN;
    if (isWhole && smooth < logEnough) {
      return smooth;
    }
    int end = blockAtEnd(urn);
    if (central && end >= 0 && isWhole) {
      // The sum costs less than finding out whether it is needed.
      urnsLeft--;
      return sumOverEnd(drawing, end, (int) (drawing.share() * urn.counts[end]), observed, z);
    }
    double ripple = --urnsLeft < 0 ? 0 : central ? drawing.lumps().ripple(z) : tilt.ripple();
    if (ripple <= MOST_RIPPLE) {
      return central ? centralTail(drawing, value) : smooth;
    }
    double miss = LEAST_MISS + MISS_PER_RIPPLE * ripple;
    if (isWhole
        && !(miss < 1
            ? need.isWithin(smooth - miss, smooth + miss)
            : need.isUnder(smooth + MOST_MISS))) {
      return smooth;
    }
    Lumps.Source source = central ? drawing.lumps().source() : tilt.source();
    int kind = source.kind();
    int likeliest = source.likeliest();
    if (source.isOneBlock()) {
      if (kind == end) {
        return sumOverEnd(drawing, kind, likeliest, observed, z);
      }
      Urn rest = urn.without(kind);
      return sumOver(
          drawing,
          urn.counts[kind],
          likeliest,
          taken -> tail(rest.drawing(draws - taken), observed - taken * urn.scores[kind], false));
    }
    if (urn.size <= EXACT_CLUSTERS && shortfall <= EXACT_CLUSTERS_SHORTFALL) {
      return recursion.logP(urn, draws, (int) shortfall);
    }
    Urn upper = urn.part(0, kind);
    Urn lower = urn.part(kind, urn.kinds);
    // Given the number of heads, coins are draws without replacement, all from the upper part.
    return sumOver(
        drawing,
        upper.size,
        likeliest,
        taken ->
            urn.byCoin
                ? tail(upper.drawing(taken), observed, false)
                : tailOfTwo(upper, taken, lower, draws - taken, observed, value));
  }

  /** The parts of an urn meet the same values again and again, and more so with many groups. */
  private Tilt tilt(Drawing drawing, double value, double z) {
    Tilt tilt = drawing.knownTilt(value);
    if (tilt == null) {
      double logTail = saddlepoint.logP(drawing.urn, drawing.draws, value);
      Lumps lumps =
          Lumps.areNone(drawing.urn, saddlepoint.heaviestShare())
              ? null
              : new Lumps(drawing.urn, saddlepoint.chances(), drawing.share());
      double ripple = lumps == null ? 0 : lumps.ripple(z);
      tilt = new Tilt(logTail, ripple, ripple <= MOST_RIPPLE ? null : lumps.source());
      drawing.keep(value, tilt);
    }
    return tilt;
  }

  private static double centralTail(Drawing drawing, double value) {
    return Normal.logTail(drawing.cumulants.normalised(value));
  }

  /** Returns the kind of a block that holds most values and lies past many distinct ones, or -1. */
  private static int blockAtEnd(Urn urn) {
    int end = urn.counts[0] > urn.counts[urn.kinds - 1] ? 0 : urn.kinds - 1;
    int rest = urn.size - urn.counts[end];
    return !urn.byCoin && rest < urn.size / 2 && urn.kindsLeft > Math.max(SMOOTH_KINDS, 0.8 * rest)
        ? end
        : -1;
  }

  private static boolean countsFit(Urn urn, int draws) {
    double log =
        urn.byCoin ? urn.size * Combinations.LOG_TWO : Combinations.logChoose(urn.size, draws);
    return log < 700 && urn.size < 5000;
  }

  /** Sums over the number taken from a part, outward from the likeliest, while terms matter. */
  private static double sumOver(
      Drawing drawing, int part, int likeliest, IntToDoubleFunction tailGiven) {
    Urn urn = drawing.urn;
    int draws = drawing.draws;
    int fewest = urn.byCoin ? 0 : Math.max(0, draws - (urn.size - part));
    int most = urn.byCoin ? part : Math.min(part, draws);
    int start = Math.max(fewest, Math.min(most, likeliest));
    double logAtStart = urn.logChance(part, start, draws);
    double sum = Double.NEGATIVE_INFINITY;
    for (int step = 1; step >= -1; step -= 2) {
      double logChance = logAtStart;
      int small = 0;
      for (int j = step > 0 ? start : start - 1; j >= fewest && j <= most && small < 2; j += step) {
        logChance += j == start ? 0 : Math.log(urn.chanceRatio(part, j - step, step, draws));
        double term = logChance;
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
  private double sumOverEnd(Drawing drawing, int kind, int likeliest, long observed, double z) {
    Urn urn = drawing.urn;
    Urn rest = urn.without(kind);
    return sumOver(
        drawing,
        urn.counts[kind],
        likeliest,
        taken -> {
          int others = drawing.draws - taken;
          long needed = observed - taken * urn.scores[kind];
          double value = needed - rest.span / 2.0;
          Cumulants given = rest.cumulants(others);
          // Far below its mean the rest's tail is 1, and far above it the term is too small to
          // show.
          boolean immaterial = given.z(value) < 0 || given.z(value) > Math.abs(z) + 4;
          return Math.min(others, rest.size - others) >= 4
                  && (immaterial || given.doubt(value) <= 1)
              ? Normal.logTail(given.normalised(value))
              : tail(rest.drawing(others), needed, false);
        });
  }

  /** Given the draws from each of two clusters, their sums are independent. */
  private double tailOfTwo(
      Urn upper, int fromUpper, Urn lower, int fromLower, long observed, double value) {
    if (value > upper.most(fromUpper) + lower.most(fromLower)) {
      return Double.NEGATIVE_INFINITY;
    }
    if (value < upper.least(fromUpper) + lower.least(fromLower)) {
      return 0;
    }
    Cumulants both = upper.cumulants(fromUpper).plus(lower.cumulants(fromLower));
    boolean isStretched = both.doubt(value) > 1;
    wasStretched |= isStretched;
    return isStretched && isCareful
        ? convolved(upper.drawing(fromUpper), lower.drawing(fromLower), observed)
        : Normal.logTail(both.normalised(value));
  }

  /** Cuts the sums of one drawing into slices, and adds the other's tail given each. */
  private double convolved(Drawing one, Drawing other, long observed) {
    if (one.most - one.least < other.most - other.least) {
      return convolved(other, one, observed);
    }
    long span = other.urn.span;
    long lowest = Math.max(other.least, observed - one.most);
    long width = span * (1 + (other.most - lowest) / span / SLICES);
    double sum = Double.NEGATIVE_INFINITY;
    double logAbove = Double.NEGATIVE_INFINITY;
    for (long top = other.most; top >= lowest; top -= width) {
      long bottom = Math.max(lowest, top - width + span);
      double logFrom = tail(other, bottom, false);
      if (logFrom > logAbove) {
        double logSlice = logFrom + Math.log1p(-Math.exp(logAbove - logFrom));
        double given = tail(one, observed - bottom - (top - bottom) / 2, false);
        sum = Combinations.logSum(sum, logSlice + given);
        logAbove = logFrom;
      }
    }
    return sum;
  }

  /** A binomial or hypergeometric tail: all hangs on how many of the highest score are taken. */
  private static double oneDimension(Urn urn, int draws, int shortfall) {
    int kind = 0;
    while (urn.counts[kind] == 0) {
      kind++;
    }
    int count = urn.counts[kind];
    int most = urn.byCoin ? count : Math.min(count, draws);
    int least = most - shortfall;
    // Terms fall away from the mean, so sum the side that does not hold it.
    boolean upper = least >= (urn.byCoin ? count / 2.0 : (double) draws * count / urn.size);
    int first = upper ? least : least - 1;
    double sum = 0;
    double term = 1;
    for (int j = first; term > 1e-14 * sum; j += upper ? 1 : -1) {
      sum += term;
      term *= urn.chanceRatio(count, j, upper ? 1 : -1, draws);
    }
    double side = urn.logChance(count, first, draws) + Math.log(sum);
    return upper ? side : Math.log1p(-Math.exp(side));
  }

  /** One score is drawn, or one is left in the urn. */
  private static double oneDraw(Urn urn, int draws, long shortfall) {
    long best = draws == 1 ? urn.most(1) : urn.least(1);
    int within = 0;
    for (int k = 0; k < urn.kinds; k++) {
      within += Math.abs(urn.scores[k] - best) <= shortfall ? urn.counts[k] : 0;
    }
    return Math.log((double) within / urn.size);
  }
}
