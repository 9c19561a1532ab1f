package org.hlscan.kernel.regression;

import java.util.Arrays;

/**
 * The slope and curvature of Jaeckel's dispersion, the sum over i &lt; j of |r_i - r_j|, with the
 * corner of the absolute value rounded to a parabola within a bandwidth h of 0.
 *
 * <p>Neither needs the pairs: in sorted order the residuals within h of r_i are a sliding window.
 */
final class Dispersion {
  private final IndexSort sorter = new IndexSort();
  private final int n;

  /** The rows in order of their residuals; kept between calls, since it changes little. */
  private final int[] order;

  private final double[] sorted;

  /** The window of sorted position i is from {@code first[i]} to {@code last[i]}, inclusive. */
  private final int[] first;

  private final int[] last;
  private final double[] prefix;
  private final double[] pull;

  /** By row: the sum over j of (r_i - r_j)/h cut off at 1 and -1, so about twice a centred rank. */
  final double[] scores;

  Dispersion(int n) {
    this.n = n;
    order = new int[n];
    sorted = new double[n];
    first = new int[n];
    last = new int[n];
    prefix = new double[n + 1];
    pull = new double[n];
    scores = new double[n];
  }

  /** Forgets the last fit's order, on which the order of tied residuals would otherwise depend. */
  void reset() {
    Arrays.setAll(order, i -> i);
  }

  /** Moves to the residuals {@code residuals - step * direction}. */
  void moveTo(double[] residuals, double step, double[] direction) {
    for (int i = 0; i < n; i++) {
      sorted[i] = residuals[order[i]] - step * direction[order[i]];
    }
    sorter.sort(sorted, order, n);
  }

  /** The row with the given rank, from 0. */
  int row(int rank) {
    return order[rank];
  }

  /** The residuals in ascending order. They are not to be changed. */
  double[] sorted() {
    return sorted;
  }

  /** The number of pairs within the bandwidth of the last call of {@link #score}. */
  long closePairs() {
    long pairs = 0;
    for (int i = 0; i < n; i++) {
      pairs += i - first[i];
    }
    return pairs;
  }

  /** The width of the shortest interval that holds {@code count} residuals. */
  double shortestCover(int count) {
    double width = Double.POSITIVE_INFINITY;
    for (int i = 0; i + count <= n; i++) {
      double candidate = sorted[i + count - 1] - sorted[i];
      if (candidate < width) {
        width = candidate;
      }
    }
    return width;
  }

  /** Computes the scores and the windows. */
  void score(double h) {
    // The running sums hold distances within the window, never residuals, so that an outlier
    // cannot cancel their digits.
    double distances = 0;
    for (int i = 0, from = 0; i < n; i++) {
      for (; sorted[i] - sorted[from] >= h; from++) {
        distances -= sorted[i - 1] - sorted[from];
      }
      distances = from == i ? 0 : distances + (i - from) * (sorted[i] - sorted[i - 1]);
      first[i] = from;
      pull[i] = distances;
    }
    for (int i = n - 1, to = n - 1; i >= 0; i--) {
      for (; first[to] > i; to--) {
        distances -= sorted[to] - sorted[i + 1];
      }
      distances = to == i ? 0 : distances + (to - i) * (sorted[i + 1] - sorted[i]);
      last[i] = to;
      scores[order[i]] = first[i] - (n - 1 - to) + (pull[i] - distances) / h;
    }
  }

  /**
   * Fills the lower triangle with h times the curvature along the basis: the sum of (b_i - b_j)(b_i
   * - b_j)' over the pairs within the bandwidth of the last call of {@link #score}.
   */
  void curvature(double[][] basis, double[][] matrix) {
    for (int j = 0; j < basis.length; j++) {
      double[] vector = basis[j];
      for (int i = 0; i < n; i++) {
        prefix[i + 1] = prefix[i] + vector[order[i]];
      }
      for (int i = 0; i < n; i++) {
        int end = last[i] + 1;
        pull[order[i]] = (end - first[i]) * vector[order[i]] - (prefix[end] - prefix[first[i]]);
      }
      Vectors.dots(pull, n, basis, 0, j + 1, matrix[j]);
    }
  }
}
