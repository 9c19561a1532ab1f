package org.hlscan.kernel.rank;

import java.util.Arrays;
import org.hlscan.kernel.Combinations;

/**
 * The exact upper tail of an urn's W, by counting draws from the highest score down.
 *
 * <p>The state is the number of draws left and the shortfall: how far the best that can still come
 * lies under the largest W. A shortfall only grows, so one past the observed is dropped.
 */
final class UrnRecursion {
  /** More ways than this would overflow. */
  static final double LOG_MOST_WAYS = 700;

  private double[] ways = new double[0];
  private long[] sums = new long[0];

  /** Estimates the additions that a count takes; infinite if it cannot be made. */
  static double work(Urn urn, int draws, double shortfall) {
    double fewer = Math.min(draws, urn.size - draws);
    double passes = urn.byCoin ? urn.size : fewer * Math.min(urn.size, urn.kinds * fewer) / 4;
    // A pass costs about a hundred additions to set up.
    return urn.size < 5000 && urn.logWays(draws) < LOG_MOST_WAYS
        ? passes * (shortfall + 100)
        : Double.POSITIVE_INFINITY;
  }

  /** Returns log P(W &gt;= largest W - shortfall * span). */
  double logP(Urn urn, int draws, int shortfall) {
    long span = urn.span;
    int width = shortfall + 1;
    int fewer = Math.min(draws, urn.size - draws);
    int size = (urn.byCoin ? 1 : fewer + 1) * width;
    if (ways.length < size) {
      ways = new double[size];
    }
    Arrays.fill(ways, 0, size, 0);
    if (urn.byCoin) {
      flipCoins(urn, width, span);
    } else {
      // What stays in the urn exceeds its smallest sum by the shortfall, so count the fewer scores.
      draw(urn, fewer, fewer < draws, width);
    }
    double tail = 0;
    for (int d = 0; d < width; d++) {
      tail += ways[d];
    }
    return Math.min(0, Math.log(tail) - urn.logWays(draws));
  }

  private void flipCoins(Urn urn, int width, long span) {
    ways[0] = 1;
    long reached = 0;
    for (int k = urn.kinds - 1; k >= 0; k--) {
      long step = urn.scores[k] / span;
      for (int coin = 0; coin < urn.counts[k] && step < width; coin++) {
        reached = Math.min(width - 1L, reached + step);
        for (int d = (int) reached; d >= step; d--) {
          ways[d] += ways[d - (int) step];
        }
      }
    }
  }

  private void draw(Urn urn, int draws, boolean upwards, int width) {
    sumScores(urn, upwards);
    double[] w = ways;
    int[] first = new int[draws + 1];
    int[] last = new int[draws + 1];
    Arrays.fill(first, width);
    Arrays.fill(last, -1);
    w[draws * width] = 1;
    first[draws] = 0;
    last[draws] = 0;
    int passed = 0;
    for (int k = 0; k < urn.kinds; k++) {
      int count = urn.counts[upwards ? urn.kinds - 1 - k : k];
      int after = passed + count;
      // Going up, a row is read before it receives anything.
      for (int left = 1; left <= draws; left++) {
        for (int j = Math.min(count, left); j >= 0 && first[left] <= last[left]; j--) {
          int to = left - j;
          long cost =
              after + to > urn.size
                  ? width
                  : sums[passed + left] - sums[passed + j] - (sums[after + to] - sums[after]);
          int high = (int) Math.max(-1, Math.min(last[left], width - 1 - cost));
          if (j == 0) {
            shiftRow(left * width, first[left], last[left], high, (int) Math.min(cost, width));
            first[left] += (int) Math.min(cost, width);
            last[left] = high < 0 ? -1 : high + (int) cost;
          } else if (first[left] <= high) {
            double choices = Combinations.choose(count, j);
            int target = to * width + (int) cost;
            int source = left * width;
            for (int d = first[left]; d <= high; d++) {
              w[target + d] += choices * w[source + d];
            }
            boolean wasEmpty = first[to] > last[to];
            first[to] = Math.min(wasEmpty ? width : first[to], first[left] + (int) cost);
            last[to] = Math.max(wasEmpty ? -1 : last[to], high + (int) cost);
          }
        }
      }
      passed = after;
    }
  }

  /** Moves a row's entries up to {@code high} by the cost, and clears the rest. */
  private void shiftRow(int row, int first, int last, int high, int cost) {
    if (first <= high) {
      System.arraycopy(ways, row + first, ways, row + first + cost, high - first + 1);
    }
    Arrays.fill(ways, row + first, row + Math.min(last + 1, first + cost), 0);
  }

  /** Sums the scores from the top, or their negatives from the bottom, in steps of the lattice. */
  private void sumScores(Urn urn, boolean upwards) {
    if (sums.length <= urn.size) {
      sums = new long[urn.size + 1];
    }
    int at = 0;
    for (int step = 0; step < urn.kinds; step++) {
      int k = upwards ? urn.kinds - 1 - step : step;
      long score = (upwards ? -1 : 1) * (urn.scores[k] / urn.span);
      for (int i = 0; i < urn.counts[k]; i++, at++) {
        sums[at + 1] = sums[at] + score;
      }
    }
  }
}
