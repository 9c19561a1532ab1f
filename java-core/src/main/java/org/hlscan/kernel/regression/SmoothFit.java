package org.hlscan.kernel.regression;

/**
 * {@link RankRegression}'s fit for a caller that knows the scale of the noise: the corner is
 * rounded within a given bandwidth, and the fit starts from given slopes. One instance serves one
 * thread.
 */
public final class SmoothFit {
  private static final int MOST_STEPS = 100;

  /** After a step of under this share of the bandwidth, the curvature is kept for two more. */
  private static final double NEARBY = 0.3;

  private final double tolerance;
  private Descent descent = new Descent(0);

  /** Takes the share of the bandwidth by which the last step may move a residual. */
  public SmoothFit(double tolerance) {
    this.tolerance = tolerance;
  }

  /** Moves the slopes along an orthonormal basis, and their residuals, to the minimum. */
  public void refine(double[][] basis, double[] slopes, double[] residuals, double h) {
    int n = residuals.length;
    if (descent.residuals.length != n) {
      descent = new Descent(n);
    }
    System.arraycopy(residuals, 0, descent.residuals, 0, n);
    descent.start();
    double[][] curvature = new double[basis.length][basis.length];
    double[] step = new double[basis.length];
    double largest = 0;
    boolean close = basis.length == 0;
    for (int steps = 0; steps < MOST_STEPS && !close; steps++) {
      if (largest > NEARBY * h || steps % 3 == 0) {
        descent.measureCurvature(basis, h, 1, curvature);
      }
      largest = descent.newtonStep(basis, h, curvature, step);
      close = largest <= tolerance * h;
      double length = close ? 1 : descent.searchLine(h);
      Vectors.addScaled(slopes, length, step);
      Vectors.addScaled(descent.residuals, -length, descent.change);
    }
    descent.dispersion.moveTo(descent.residuals, 0, descent.change);
    System.arraycopy(descent.residuals, 0, residuals, 0, n);
  }

  /** Returns the median of the last fit's residuals. */
  public double median() {
    double[] sorted = descent.dispersion.sorted();
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }

  /**
   * Returns the variance of a slope along a unit vector, from the last fit's residuals: that of
   * their scores, over the square of the mean curvature. It follows the shape of the noise.
   */
  public double slopeVariance(double h, int degrees) {
    Dispersion dispersion = descent.dispersion;
    dispersion.score(h);
    double curvature =
        2.0 * Math.max(1, dispersion.closePairs()) / (dispersion.scores.length - 1) / h;
    return Vectors.dot(dispersion.scores, dispersion.scores) / degrees / (curvature * curvature);
  }
}
