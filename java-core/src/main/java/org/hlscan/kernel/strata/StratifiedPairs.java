package org.hlscan.kernel.strata;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoublePredicate;
import org.hlscan.kernel.pairs.Pairs;
import org.hlscan.kernel.pairs.Sample;
import org.hlscan.kernel.pairs.Split;

/** The differences x_i - y_j of samples that share a stratum. Not for use by several threads. */
public final class StratifiedPairs {
  private record Stratum(Sample x, Sample y, Pairs pairs) {}

  private record Middle(int stratum, long rank, double value, long weight) {}

  private final List<Stratum> strata = new ArrayList<>();

  /** Adds a stratum, unless it lacks one of the groups. */
  public void add(Sample x, Sample y) {
    if (x.size() > 0 && y.size() > 0) {
      strata.add(new Stratum(x, y, Pairs.differences(x, y)));
    }
  }

  /** Returns the number of x values that have a partner. */
  public int sizeX() {
    return strata.stream().mapToInt(stratum -> stratum.x.size()).sum();
  }

  /** Returns the number of y values that have a partner. */
  public int sizeY() {
    return strata.stream().mapToInt(stratum -> stratum.y.size()).sum();
  }

  /** Counts the pairs below t, tied with it and above it. */
  public Split split(double t) {
    long below = 0;
    long tied = 0;
    long above = 0;
    for (Stratum stratum : strata) {
      Split part = stratum.pairs.split(t);
      below += part.below();
      tied += part.tied();
      above += part.above();
    }
    return new Split(below, tied, above);
  }

  /** Returns the differences y_j - x_i. */
  StratifiedPairs mirrored() {
    StratifiedPairs mirrored = new StratifiedPairs();
    strata.forEach(stratum -> mirrored.add(stratum.y, stratum.x));
    return mirrored;
  }

  /** Returns each stratum's order at the shift t, or else just above t, where no pair ties. */
  List<StratumOrder> orders(double t, boolean justAbove) {
    List<StratumOrder> orders = new ArrayList<>();
    strata.forEach(stratum -> orders.add(new StratumOrder(stratum.x, stratum.y, t, justAbove)));
    return orders;
  }

  /** Returns the pair of this rank; the smallest has rank 0. */
  double select(long rank) {
    return first(
        t -> {
          Split split = split(t);
          return split.below() + split.tied() > rank;
        });
  }

  /**
   * Returns the smallest pair that passes a test which every larger pair passes too, or infinity.
   * Each round tries the weighted median of the strata's middle candidates, and so discards at
   * least a quarter of all candidates (Johnson and Mizoguchi).
   */
  double first(DoublePredicate passes) {
    long[] from = new long[strata.size()];
    long[] to = new long[strata.size()];
    Arrays.setAll(to, s -> strata.get(s).pairs.count());
    double best = Double.POSITIVE_INFINITY;
    for (Middle pivot = pivot(from, to); pivot != null; pivot = pivot(from, to)) {
      boolean passed = passes.test(pivot.value);
      best = passed ? pivot.value : best;
      for (int s = 0; s < from.length; s++) {
        Split split = strata.get(s).pairs.split(pivot.value);
        // The pivot itself goes whatever the tolerance for ties says, so the search must end.
        boolean own = s == pivot.stratum;
        if (passed) {
          to[s] = Math.min(own ? pivot.rank : to[s], Math.min(to[s], split.below()));
        } else {
          long atMost = split.below() + split.tied();
          from[s] = Math.max(own ? pivot.rank + 1 : from[s], Math.max(from[s], atMost));
        }
      }
    }
    return best;
  }

  private Middle pivot(long[] from, long[] to) {
    List<Middle> middles = new ArrayList<>();
    long total = 0;
    for (int s = 0; s < from.length; s++) {
      if (from[s] < to[s]) {
        long rank = (from[s] + to[s]) / 2;
        middles.add(new Middle(s, rank, strata.get(s).pairs.select(rank), to[s] - from[s]));
        total += to[s] - from[s];
      }
    }
    middles.sort(Comparator.comparingDouble(Middle::value));
    long seen = 0;
    for (Middle middle : middles) {
      seen += middle.weight;
      if (2 * seen >= total) {
        return middle;
      }
    }
    return null;
  }
}
