package org.hlscan.kernel.model;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hlscan.kernel.IndexSort;

/**
 * The score test of a term on a feature's mid-ranks, for values too tied to have slopes. Without
 * other terms it is Wilcoxon's, Kruskal and Wallis's or Spearman's statistic.
 *
 * <p>The spread of tied values follows their level, and so the other terms. The score's variance
 * therefore comes from the fit of the squared residuals on those terms.
 */
public final class RankScore {
  /** A linear fit of variances can go below 0, so each row keeps this share of an even weight. */
  private static final double LEAST_WEIGHT = 0.1;

  private final TermSpace term;
  private final double[] weights;

  public RankScore(TermSpace term) {
    this.term = term;
    // Weighing fitted squares by the shares is the same as weighing squares by the fitted shares.
    weights = term.shares();
    double[] unfitted = weights.clone();
    term.space().projectOut(term.nuisance(), unfitted);
    Arrays.setAll(weights, i -> Math.max(weights[i] - unfitted[i], LEAST_WEIGHT / weights.length));
  }

  /** Returns the ranks, with the mean of theirs for equal values. */
  public static double[] midRanks(double[] values) {
    int n = values.length;
    double[] sorted = values.clone();
    int[] order = IntStream.range(0, n).toArray();
    new IndexSort().sort(sorted, order, n);
    double[] ranks = new double[n];
    for (int first = 0, end = 0; first < n; first = end) {
      while (end < n && sorted[end] == sorted[first]) {
        end++;
      }
      for (int i = first; i < end; i++) {
        ranks[order[i]] = (first + end + 1) / 2.0;
      }
    }
    return ranks;
  }

  /**
   * Returns the statistic, signed for a single combination, or NaN if the other terms leave nothing
   * to explain. The ranks become their residuals from those terms.
   */
  public double statistic(double[] ranks) {
    term.space().projectOut(term.nuisance(), ranks);
    double variance = 0;
    for (int i = 0; i < ranks.length; i++) {
      variance += weights[i] * ranks[i] * ranks[i];
    }
    return variance < 1e-12
        ? Double.NaN
        : TermSpace.size(term.partsByRow(ranks)) / Math.sqrt(variance);
  }
}
