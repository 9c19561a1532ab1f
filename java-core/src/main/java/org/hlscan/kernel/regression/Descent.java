package org.hlscan.kernel.regression;

import java.util.Arrays;

/**
 * Residuals on their way down the {@link Dispersion}, by Newton's steps and a search along each.
 */
final class Descent {
  private static final int MOST_TRIALS = 60;

  final Dispersion dispersion;
  final double[] residuals;

  /** The change in each fitted value under the last step. */
  final double[] change;

  Descent(int n) {
    dispersion = new Dispersion(n);
    residuals = new double[n];
    change = new double[n];
  }

  /** Sorts residuals that have been set anew. */
  void start() {
    Arrays.fill(change, 0);
    dispersion.start(residuals);
  }

  /** Finds the curvature here, and leaves its Cholesky factor in the lower triangle. */
  void measureCurvature(double[][] basis, double h, double share, double[][] factor) {
    dispersion.score(h);
    dispersion.curvature(basis, factor);
    // A thousandth of the usual curvature keeps the step finite where no pair is within h.
    double damping = 1e-3 * share * residuals.length;
    for (int j = 0; j < basis.length; j++) {
      factor[j][j] += damping;
    }
    Vectors.factor(factor);
  }

  /**
   * Finds the step and the {@link #change} in the fit, and returns the largest change. A curvature
   * from nearby serves too, and leads to the same minimum.
   */
  double newtonStep(double[][] basis, double h, double[][] factor, double[] step) {
    dispersion.score(h);
    Vectors.dots(dispersion.scores, residuals.length, basis, 0, basis.length, step);
    Vectors.scale(step, h);
    Vectors.substitute(factor, step);
    Arrays.fill(change, 0);
    for (int j = 0; j < basis.length; j++) {
      Vectors.addScaled(change, step[j], basis[j]);
    }
    double largest = 0;
    for (double value : change) {
      if (Math.abs(value) > largest) {
        largest = Math.abs(value);
      }
    }
    return largest;
  }

  /**
   * Moves along the step until the dispersion has nearly stopped falling, and returns how far. Only
   * slopes are compared, since one outlier can swamp every digit of the dispersion itself.
   */
  double searchLine(double h) {
    double initial = Vectors.dot(dispersion.scores, change);
    double low = 0;
    double fallAtLow = initial;
    double high = Double.POSITIVE_INFINITY;
    double fallAtHigh = 0;
    double length = 1;
    for (int trial = 1; ; trial++) {
      dispersion.moveTo(residuals, length, change);
      dispersion.score(h);
      double fall = Vectors.dot(dispersion.scores, change);
      // Less is allowed past the minimum, where the dispersion may have risen again.
      if ((fall <= 0.5 * initial && fall >= -0.2 * initial) || trial == MOST_TRIALS) {
        return length;
      }
      if (fall > 0) {
        low = length;
        fallAtLow = fall;
      } else {
        high = length;
        fallAtHigh = fall;
      }
      double secant = Math.max(0.1, Math.min(0.9, fallAtLow / (fallAtLow - fallAtHigh)));
      length = Double.isInfinite(high) ? 4 * low : low + secant * (high - low);
    }
  }
}
