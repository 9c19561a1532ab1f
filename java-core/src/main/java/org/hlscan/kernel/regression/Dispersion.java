package org.hlscan.kernel.regression;

import java.util.Arrays;
import org.hlscan.kernel.IndexSort;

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
  private final int[] starts;

  /** The bandwidth of the scores and windows, or NaN if the residuals have moved since. */
  private double scoredAt = Double.NaN;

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
    starts = new int[2 * n + 2];
    scores = new double[n];
  }

  /**
   * Moves to new residuals. It forgets the last order, on which that of ties would otherwise
   * depend, and deals the rows into buckets, which leaves the sort little to do.
   */
  void start(double[] residuals) {
    double mean = 0;
    for (double residual : residuals) {
      mean += residual / n;
    }
    double width = Double.MIN_NORMAL;
    for (double residual : residuals) {
      width += 2 * Math.abs(residual - mean) / n;
    }
    int[] buckets = first;
    Arrays.fill(starts, 0);
    for (int i = 0; i < n; i++) {
      double distance = residuals[i] - mean;
      buckets[i] = (int) (n * (1 + distance / (width + Math.abs(distance))));
      starts[buckets[i] + 1]++;
    }
    for (int bucket = 1; bucket < starts.length; bucket++) {
      starts[bucket] += starts[bucket - 1];
    }
    for (int i = 0; i < n; i++) {
      int place = starts[buckets[i]]++;
      order[place] = i;
      sorted[place] = residuals[i];
    }
    sort();
  }

  /** Moves to the residuals {@code residuals - step * direction}. */
  void moveTo(double[] residuals, double step, double[] direction) {
    for (int i = 0; i < n; i++) {
      sorted[i] = residuals[order[i]] - step * direction[order[i]];
    }
    sort();
  }

  private void sort() {
    sorter.sort(sorted, order, n);
    scoredAt = Double.NaN;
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
    if (h == scoredAt) {
      return;
    }
    scoredAt = h;
    // Places are in bandwidths, with wider gaps closed up, so that no outlier cancels their digits.
    double[] places = pull;
    double place = 0;
    double inverse = 1 / h;
    Arrays.fill(last, 0);
    for (int i = 0, from = 0; i < n; i++) {
      while (from < i && sorted[i] - sorted[from] >= h) {
        from++;
      }
      place += from == i ? 0 : (sorted[i] - sorted[i - 1]) * inverse;
      places[i] = place;
      prefix[i + 1] = prefix[i] + place;
      first[i] = from;
      last[from] = i;
    }
    for (int i = 0, to = 0; i < n; i++) {
      to = Math.max(to, last[i]);
      last[i] = to;
      double within = (to + 1 - first[i]) * places[i] - (prefix[to + 1] - prefix[first[i]]);
      scores[order[i]] = first[i] - (n - 1 - to) + within;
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
