package org.hlscan.engine.formula;

import java.util.Arrays;

/**
 * A basis of the natural cubic splines, without the constant. The knots are evenly spaced quantiles
 * of the distinct values, so that replicates of a time point cannot make two coincide. Every column
 * is 0 at the lowest value.
 */
final class NaturalSpline {
  private NaturalSpline() {}

  /** Returns the columns for values of which more than {@code degrees} are distinct. */
  static double[][] columns(double[] values, int degrees) {
    double[] distinct = Arrays.stream(values).sorted().distinct().toArray();
    double low = distinct[0];
    double range = distinct[distinct.length - 1] - low;
    double[] knots = new double[degrees + 1];
    Arrays.setAll(knots, k -> (quantile(distinct, (double) k / degrees) - low) / range);
    double[][] columns = new double[degrees][values.length];
    for (int i = 0; i < values.length; i++) {
      double x = (values[i] - low) / range;
      columns[0][i] = values[i] - low;
      for (int k = 1; k < degrees; k++) {
        columns[k][i] = cubic(x, knots[k - 1]) - cubic(x, knots[degrees - 1]);
      }
    }
    return columns;
  }

  /** The second derivative is 6 at x = 1 for every knot, so a difference of two has none there. */
  private static double cubic(double x, double knot) {
    double past = Math.max(0, x - knot);
    return past * past * past / (1 - knot);
  }

  private static double quantile(double[] sorted, double share) {
    double place = share * (sorted.length - 1);
    int below = Math.min((int) place, sorted.length - 2);
    return sorted[below] + (place - below) * (sorted[below + 1] - sorted[below]);
  }
}
