package org.hlscan.kernel.clusters;

import org.hlscan.kernel.pairs.Ties;

/**
 * All differences x_i - y_j, with weights that sum to 1. They are never stored: {@link #cut} places
 * a candidate shift among them in one pass, and the other methods describe the last cut.
 */
final class WeightedDifferences {
  final Repeats x;
  final Repeats y;

  /** For each x, how many of the y give a difference above the cut, and above it or tied. */
  private final int[] above;

  private final int[] notBelow;

  WeightedDifferences(Repeats x, Repeats y) {
    this.x = x;
    this.y = y;
    above = new int[x.values.length];
    notBelow = new int[x.values.length];
  }

  void cut(double t) {
    int m = y.values.length;
    for (int i = 0, first = 0, last = 0; i < above.length; i++) {
      while (first < m && Ties.compareDifference(x.values[i], y.values[first], t) > 0) {
        first++;
      }
      last = Math.max(first, last);
      while (last < m && Ties.compareDifference(x.values[i], y.values[last], t) >= 0) {
        last++;
      }
      above[i] = first;
      notBelow[i] = last;
    }
  }

  double weightAbove() {
    return weight(above);
  }

  double weightNotBelow() {
    return weight(notBelow);
  }

  private double weight(int[] edges) {
    double sum = 0;
    for (int i = 0; i < edges.length; i++) {
      sum += (x.before[i + 1] - x.before[i]) * y.before[edges[i]];
    }
    return sum;
  }

  /** Returns the largest difference that is not above the cut, or minus infinity. */
  double previous() {
    double largest = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < above.length && above[i] < y.values.length; i++) {
      largest = Math.max(largest, Ties.difference(x.values[i], y.values[above[i]]));
    }
    return largest;
  }

  /** Returns the smallest difference above the cut, or infinity. */
  double next() {
    double smallest = Double.POSITIVE_INFINITY;
    for (int i = above.length - 1; i >= 0 && above[i] > 0; i--) {
      smallest = Math.min(smallest, Ties.difference(x.values[i], y.values[above[i] - 1]));
    }
    return smallest;
  }

  /** Returns for each x the mean sign of its differences, where a tie has {@code tieSign}. */
  double[] signsOfX(int tieSign) {
    double[] signs = new double[above.length];
    for (int i = 0; i < signs.length; i++) {
      signs[i] = meanSign(y.before[above[i]], y.before[notBelow[i]], tieSign);
    }
    return signs;
  }

  /** Returns the same for each y. */
  double[] signsOfY(int tieSign) {
    double[] signs = new double[y.values.length];
    for (int j = 0, below = 0, notAbove = 0; j < signs.length; j++) {
      while (below < above.length && notBelow[below] <= j) {
        below++;
      }
      while (notAbove < above.length && above[notAbove] <= j) {
        notAbove++;
      }
      signs[j] = meanSign(1 - x.before[notAbove], 1 - x.before[below], tieSign);
    }
    return signs;
  }

  private static double meanSign(double above, double notBelow, int tieSign) {
    return above - (1 - notBelow) + tieSign * (notBelow - above);
  }
}
