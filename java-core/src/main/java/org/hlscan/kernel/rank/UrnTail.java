package org.hlscan.kernel.rank;

import org.hlscan.kernel.Combinations;
import org.hlscan.kernel.Cumulants;
import org.hlscan.kernel.Normal;

/**
 * log P(W &gt;= observed) for an urn that is too large to count.
 *
 * <p>Four cumulants serve near the centre, and a saddlepoint elsewhere, unless large tie blocks
 * make W lumpy. Then the sum over how many draws come from the weightiest block, or cluster of
 * scores, is exact, and each term is the tail of a smaller urn. A term is refined only while its
 * error could show in the whole. Every approximation is held within Bernstein's bound, and a
 * saddlepoint within Chernoff's.
 */
final class UrnTail {
  /** So few steps from the largest W, counting is cheap and a saddlepoint is poor. */
  private static final int EXACT_SHORTFALL = 30;

  /** A lumpy urn is counted if that takes fewer additions than this. */
  private static final double MOST_WORK = 1e5;

  /** Nearer to the mean than this, a saddlepoint's formula tends to 0 / 0. */
  private static final double CENTRAL_Z = 0.3;

  private static final double MOST_DOUBT = 0.4;

  /** Beyond this doubt, the cumulants do not even say how far off they are. */
  private static final double MOST_STRETCH = 3;

  /** The relative error of the cumulants' smaller tail, for each unit of their doubt. */
  private static final double ERROR_PER_DOUBT = 0.03;

  private static final double MOST_RIPPLE = 0.005;

  /** The share of the whole tail by which one term may be off. */
  private static final double LOG_TERM_ERROR = Math.log(3e-4);

  /** A sum ends where its terms are a smaller share of it than this. */
  private static final double LOG_NEGLIGIBLE = Math.log(2e-3);

  // How far the log of a smooth tail may be from the sum, as seen in thousands of tied samples.
  private static final double MISS_PER_DEVIATION = 0.03;
  private static final double MISS_PER_RIPPLE = 5;

  /** The number of sums after which the remaining urns count as smooth. */
  private static final int MOST_SUMS = 3000;

  /** The log tail given how many draws come from a part, to within this log of an error. */
  @FunctionalInterface
  private interface Conditional {
    double logP(int taken, double logError);
  }

  private final UrnRecursion recursion = new UrnRecursion();
  private final UrnSaddlepoint saddlepoint = new UrnSaddlepoint();
  private int sumsLeft;

  /** Counts the draws, whatever it costs. */
  double counted(Urn urn, int draws, long observed) {
    return observed <= urn.least(draws)
        ? 0
        : recursion.logP(urn, draws, (int) ((urn.most(draws) - observed) / urn.span));
  }

  TailEstimate estimate(Urn urn, int draws, long observed) {
    sumsLeft = MOST_SUMS;
    return estimate(urn, draws, observed, Double.NEGATIVE_INFINITY);
  }

  /** The tail itself, not its log, may be off by exp(logError). */
  private double tail(Urn urn, int draws, long observed, double logError) {
    if (urn.logBound(draws, observed - 0.5) < logError) {
      double z = urn.cumulants(draws).z(observed - 0.5);
      return z < -4 ? 0 : Math.log(Normal.roughTail(z));
    }
    return estimate(urn, draws, observed, logError).refined();
  }

  private TailEstimate estimate(Urn urn, int draws, long observed, double logError) {
    long most = urn.most(draws);
    long shortfall = Math.floorDiv(most - observed, urn.span);
    double exact = exactIfCheap(urn, draws, observed, shortfall);
    if (!Double.isNaN(exact)) {
      return TailEstimate.of(exact);
    }
    // Halfway along a step of the lattice.
    double value = most - (shortfall + 0.5) * urn.span;
    Cumulants cumulants = urn.cumulants(draws);
    double z = cumulants.z(value);
    boolean central = Math.abs(z) < CENTRAL_Z || suffice(cumulants, value, logError);
    double unheld = central ? cumulants.logTail(value) : saddlepoint.logP(urn, draws, value);
    double bound = Math.min(urn.logBound(draws, value), central ? 0 : saddlepoint.logBound);
    double smooth = held(unheld, z, bound);
    if (sumsLeft <= 0
        || Lumps.areNone(
            urn, central ? (double) urn.largestCount / urn.size : saddlepoint.heaviestShare())) {
      return TailEstimate.of(smooth);
    }
    double miss = Double.POSITIVE_INFINITY;
    Lumps.Source source;
    if (central && urn.isMostlyOneBlock()) {
      // The sum costs less than finding out whether it is needed.
      source = new Lumps.Source(true, urn.largestKind, (int) (urn.share(draws) * urn.largestCount));
    } else {
      Lumps lumps = new Lumps(urn, central ? kind -> urn.share(draws) : saddlepoint::chance);
      double ripple = lumps.ripple(z);
      if (ripple <= MOST_RIPPLE || smooth + Math.log(ripple) < logError) {
        return TailEstimate.of(smooth);
      }
      miss = MISS_PER_DEVIATION * (1 + Math.abs(z)) + MISS_PER_RIPPLE * ripple;
      source = lumps.source();
    }
    return new TailEstimate(
        smooth,
        held(miss < 1 ? smooth - miss : Double.NEGATIVE_INFINITY, z, bound),
        held(miss < 1 ? smooth + miss : 0, z, bound),
        logFloor -> {
          double error = Math.max(logError, Math.max(smooth, logFloor) + LOG_TERM_ERROR);
          return held(sum(urn, draws, observed, source, error), z, bound);
        });
  }

  /** Says whether the cumulants are accurate enough at this value. */
  private static boolean suffice(Cumulants cumulants, double value, double logError) {
    double doubt = cumulants.doubt(value);
    return doubt <= MOST_DOUBT
        || (doubt <= MOST_STRETCH
            && Math.log(ERROR_PER_DOUBT * doubt * Normal.roughTail(Math.abs(cumulants.z(value))))
                < logError);
  }

  /** Holds an upper tail within a bound on the tail that lies away from the mean. */
  private static double held(double logP, double z, double logBound) {
    return z > 0
        ? Math.min(logP, logBound)
        : Math.max(Math.min(0, logP), Math.log(1 - Math.exp(logBound)));
  }

  /** Returns the exact tail if it takes little work, and otherwise NaN. */
  private double exactIfCheap(Urn urn, int draws, long observed, long shortfall) {
    if (shortfall < 0 || observed <= urn.least(draws)) {
      return shortfall < 0 ? Double.NEGATIVE_INFINITY : 0;
    }
    if (urn.kinds == (urn.byCoin ? 1 : 2)) {
      return oneDimension(urn, draws, (int) shortfall);
    }
    if (!urn.byCoin && Math.min(draws, urn.size - draws) <= 2) {
      return oneOrTwoDraws(urn, draws, observed);
    }
    boolean near = shortfall <= (urn.byCoin ? 10 * EXACT_SHORTFALL : EXACT_SHORTFALL);
    return near && Double.isFinite(UrnRecursion.work(urn, draws, (double) shortfall))
        ? counted(urn, draws, observed)
        : Double.NaN;
  }

  /** Sums over the number of draws from the part that the lumps come from. */
  private double sum(Urn urn, int draws, long observed, Lumps.Source source, double logError) {
    double shortfall = (double) (urn.most(draws) - observed) / urn.span;
    sumsLeft--;
    if (UrnRecursion.work(urn, draws, shortfall) <= MOST_WORK) {
      return counted(urn, draws, observed);
    }
    int kind = source.kind();
    if (source.isOneBlock()) {
      Urn rest = urn.without(kind);
      Conditional given =
          (taken, error) -> tail(rest, draws - taken, observed - taken * urn.scores[kind], error);
      return sumOver(urn, draws, urn.counts[kind], source.likeliest(), logError, given);
    }
    Urn upper = urn.part(0, kind);
    Urn lower = urn.part(kind, urn.kinds);
    // Given the number of heads, coins are draws without replacement, all from the upper part.
    Conditional given =
        (taken, error) ->
            urn.byCoin
                ? tail(upper, taken, observed, error)
                : tailOfTwo(upper, taken, lower, draws - taken, observed, urn.span, error);
    return sumOver(urn, draws, upper.size, source.likeliest(), logError, given);
  }

  /** Sums over the number taken from a part, outward from the likeliest, while terms matter. */
  private static double sumOver(
      Urn urn, int draws, int part, int likeliest, double logError, Conditional given) {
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
          term += given.logP(j, logError - logChance);
        }
        // Terms within the error are rough, and their falling says nothing of those to come.
        small = (sum > logError ? term : logChance) < sum + LOG_NEGLIGIBLE ? small + 1 : 0;
        sum = Combinations.logSum(sum, term);
      }
    }
    return sum;
  }

  /**
   * Given the draws from each of two clusters, their sums are independent. Where their cumulants
   * fail, the narrower sum is cut into slices, and the other's tail given each slice is added.
   */
  private double tailOfTwo(
      Urn one, int fromOne, Urn other, int fromOther, long observed, long span, double logError) {
    long most = other.most(fromOther);
    long least = other.least(fromOther);
    if (one.most(fromOne) - one.least(fromOne) < most - least) {
      return tailOfTwo(other, fromOther, one, fromOne, observed, span, logError);
    }
    if (observed <= least + one.least(fromOne)) {
      return 0;
    }
    long lowest = Math.max(least, observed - one.most(fromOne));
    Cumulants both = one.cumulants(fromOne).plus(other.cumulants(fromOther));
    if (lowest < most && least < most && suffice(both, observed - span / 2.0, logError)) {
      return both.logTail(observed - span / 2.0);
    }
    // The farther out a tail is, the faster it changes within a slice.
    int slices = (int) Math.max(16, Math.min(100, -4 * logError));
    long width = other.span * (1 + (most - lowest) / other.span / slices);
    double sum = Double.NEGATIVE_INFINITY;
    double logAbove = Double.NEGATIVE_INFINITY;
    for (long top = most; top >= lowest; top -= width) {
      long bottom = Math.max(lowest, top - width + other.span);
      double logFrom = tail(other, fromOther, bottom, logError);
      if (logFrom > logAbove) {
        double logSlice = logFrom + Math.log1p(-Math.exp(logAbove - logFrom));
        long needed = observed - bottom - (top - bottom) / 2;
        sum = Combinations.logSum(sum, logSlice + tail(one, fromOne, needed, logError - logSlice));
        logAbove = logFrom;
      }
    }
    return sum;
  }

  /** A binomial or hypergeometric tail: all hangs on how many of the highest score are taken. */
  private static double oneDimension(Urn urn, int draws, int shortfall) {
    int count = urn.counts[0];
    int least = (urn.byCoin ? count : Math.min(count, draws)) - shortfall;
    // Terms fall away from the mean, so sum the side that does not hold it.
    boolean upper = least >= urn.share(draws) * count;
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

  /** Counts the scores, or pairs of scores, that are drawn or else are left in the urn. */
  private static double oneOrTwoDraws(Urn urn, int draws, long observed) {
    int fewer = Math.min(draws, urn.size - draws);
    // The drawn reach the observed sum unless those left reach this one.
    long needed = fewer == draws ? observed : urn.most(urn.size) - observed + 1;
    double reaching = 0;
    double partners = 0;
    for (int k = urn.kinds - 1, passed = 0; k >= 0; k--) {
      while (fewer == 2 && passed < urn.kinds && urn.scores[k] + urn.scores[passed] >= needed) {
        partners += urn.counts[passed++];
      }
      int itself = fewer * urn.scores[k] >= needed ? 1 : 0;
      reaching += urn.counts[k] * (fewer == 2 ? partners - itself : itself);
    }
    double all = urn.size * (fewer == 2 ? urn.size - 1.0 : 1);
    return Math.log((fewer == draws ? reaching : all - reaching) / all);
  }
}
