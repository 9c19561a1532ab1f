package org.hlscan.kernel.strata;

import org.apache.commons.math3.util.CombinatoricsUtils;

/**
 * The exact distribution of a stratum's S when the labels are shuffled.
 *
 * <p>It counts the subsets of the values outside the largest block by their size and their sum of
 * scores. The largest block then fills the group up, which is a binomial coefficient. Sparse counts
 * are therefore cheap, however many zeros they have.
 */
final class StrataConvolution {
  private StrataConvolution() {}

  /** Returns about how many additions {@link #distribution} takes. */
  static double work(StratumOrder order) {
    int largest = largestBlock(order);
    double others = order.size() - order.count(largest);
    double most = Math.min(others, Math.min(order.sizeX, order.sizeY));
    return others * most * most * scoreRange(order, largest) / 2 + 2.0 * order.pairs();
  }

  /** Returns P(S = s) at index s + pairs. */
  static double[] distribution(StratumOrder order) {
    int largest = largestBlock(order);
    int filler = order.count(largest);
    // The smaller group is the one to choose; the y's scores add up to -S.
    int chosen = Math.min(order.sizeX, order.sizeY);
    int sign = chosen == order.sizeX ? 1 : -1;
    int lowest = order.scores[largest == 0 && order.blocks > 1 ? 1 : 0];
    double[][] subsets = subsets(order, largest, Math.min(chosen, order.size() - filler), lowest);
    int pairs = Math.toIntExact(order.pairs());
    double[] distribution = new double[2 * pairs + 1];
    double logAll = CombinatoricsUtils.binomialCoefficientLog(order.size(), chosen);
    for (int k = Math.max(0, chosen - filler); k < subsets.length; k++) {
      double weight =
          Math.exp(CombinatoricsUtils.binomialCoefficientLog(filler, chosen - k) - logAll);
      int base = k * lowest + (chosen - k) * order.scores[largest];
      for (int s = 0; s < subsets[k].length; s++) {
        if (subsets[k][s] > 0) {
          distribution[pairs + sign * (base + s)] += weight * subsets[k][s];
        }
      }
    }
    return distribution;
  }

  /** Counts at [k][s] the subsets of k values whose scores exceed the lowest by s in all. */
  private static double[][] subsets(StratumOrder order, int largest, int most, int lowest) {
    double[][] subsets = new double[most + 1][];
    for (int k = 0; k <= most; k++) {
      subsets[k] = new double[k * scoreRange(order, largest) + 1];
    }
    subsets[0][0] = 1;
    int seen = 0;
    for (int b = 0; b < order.blocks; b++) {
      int score = order.scores[b] - lowest;
      for (int copy = 0; b != largest && copy < order.count(b); copy++) {
        for (int k = Math.min(++seen, most); k > 0; k--) {
          double[] fewer = subsets[k - 1];
          double[] more = subsets[k];
          // Scores ascend, so no sum so far exceeds this score times the size.
          for (int s = 0, end = (k - 1) * score; s <= end; s++) {
            more[s + score] += fewer[s];
          }
        }
      }
    }
    return subsets;
  }

  private static int largestBlock(StratumOrder order) {
    int largest = 0;
    for (int b = 1; b < order.blocks; b++) {
      largest = order.count(b) > order.count(largest) ? b : largest;
    }
    return largest;
  }

  private static int scoreRange(StratumOrder order, int largest) {
    int last = order.blocks - 1;
    return last == 0
        ? 0
        : order.scores[largest == last ? last - 1 : last] - order.scores[largest == 0 ? 1 : 0];
  }
}
