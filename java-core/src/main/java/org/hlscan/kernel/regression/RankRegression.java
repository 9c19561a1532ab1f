package org.hlscan.kernel.regression;

import java.util.List;
import org.hlscan.kernel.regression.Regressors.Direction;

/**
 * Jaeckel's rank regression with Wilcoxon scores: the slopes that minimise the sum of |r_i - r_j|
 * over pairs of residuals. One instance serves one thread.
 *
 * <p>The corner of the absolute value is rounded within a bandwidth. Newton's method then reaches
 * the minimum in a few steps, and the minimum is not a vertex, at which residuals tie and rounding
 * error would decide their ranks. With few slopes, that moves each by a few hundredths of its
 * standard error.
 */
public final class RankRegression {
  private static final int MOST_STEPS = 200;

  /** In a tiny sample, fit and bandwidth can chase each other; after these steps it is damped. */
  private static final int FREE_STEPS = 10;

  /** A step that moves no residual by this share of the bandwidth hardly changes the curvature. */
  private static final double ROUGH = 0.1;

  /** With this many slopes the curvature is most of the work, so it is kept while steps shrink. */
  private static final int MANY_SLOPES = 12;

  private static final double FALL = 0.75;

  /** Residuals within this share of the values' own spread are rounding error. */
  private static final double EXACT = 1e-11;

  /** Stands in for an infinite value, once the finite ones are scaled to under 2. */
  private static final double EXTREME = 1e6;

  private final double smoothing;
  private final double tolerance;

  private Regressors regressors;
  private Dispersion dispersion;
  private double[] residuals = new double[0];
  private Descent descent;
  private double[] coefficients = new double[0];
  private double unit;
  private double centre;
  private double width;

  /** A regression that converges until the order of the residuals no longer depends on the path. */
  public RankRegression() {
    this(1, 1e-8);
  }

  /**
   * A regression with other settings.
   *
   * @param smoothing multiplies the bandwidth; near 0 the fit is Jaeckel's exactly
   * @param tolerance the fit ends when a step moves no residual by this share of the bandwidth
   */
  RankRegression(double smoothing, double tolerance) {
    this.smoothing = smoothing;
    this.tolerance = tolerance;
  }

  /** A regression that stops well within its sampling error, for fits that are only a stage. */
  public static RankRegression rough() {
    return new RankRegression(1, ROUGH);
  }

  /**
   * Fits the values, one for each row and none NaN. An infinite value counts as an extreme one.
   *
   * @return false if most residuals are equal, so that the ranks say nothing of the noise
   */
  public boolean fit(Regressors on, double[] values) {
    start(on, values);
    double[][] basis = on.basis();
    int n = on.rows();
    // A fit can make one residual more than it has parameters equal, so the half must exceed that.
    int half = Math.min(n, (n + basis.length) / 2 + 1);
    double[][] curvature = new double[basis.length][basis.length];
    double[] step = new double[basis.length];
    double floor = EXACT * dispersion.shortestCover(half) + 4 * Math.ulp(centre);
    double share = smoothing * bandwidth(on);
    double h = 0;
    double before = Double.POSITIVE_INFINITY;
    boolean isSettling = false;
    for (int steps = 0; steps < MOST_STEPS; steps++) {
      width = dispersion.shortestCover(half);
      if (width <= floor) {
        return false;
      }
      double wanted = share * width;
      h = steps < FREE_STEPS || wanted < h / 2 ? wanted : (h + wanted) / 2;
      if (!isSettling) {
        descent.measureCurvature(basis, h, share, curvature);
      }
      double largest = descent.newtonStep(basis, h, curvature, step);
      if (largest <= tolerance * h) {
        break;
      }
      isSettling = basis.length >= MANY_SLOPES && largest < Math.min(ROUGH * h, FALL * before);
      before = largest;
      double length = descent.searchLine(h);
      Vectors.addScaled(coefficients, length, step);
      Vectors.addScaled(residuals, -length, descent.change);
    }
    return true;
  }

  /**
   * Returns the bandwidth as a share of the width of the residuals' shortest half.
   *
   * <p>Each slope of an unrounded fit ties two residuals. With many slopes they bunch, and a rank
   * test takes the noise for narrower than it is: with 40 slopes on 80 values, it rejected 15% of
   * nulls at 5%. A bandwidth that grows with the slopes keeps the residuals apart.
   */
  private static double bandwidth(Regressors on) {
    double crowding = (double) on.directions().size() / Math.max(1, on.residualDegrees());
    return Math.max(1 / Math.sqrt(on.rows()), Math.min(2, 4 * crowding));
  }

  /** Scales the values by a power of two, which is exact, and centres them on their median. */
  private void start(Regressors on, double[] values) {
    int n = on.rows();
    regressors = on;
    if (residuals.length != n) {
      descent = new Descent(n);
      residuals = descent.residuals;
      dispersion = descent.dispersion;
    }
    coefficients = new double[on.basis().length];
    double largest = Double.MIN_NORMAL;
    for (int i = 0; i < n; i++) {
      if (Math.abs(values[i]) > largest && Double.isFinite(values[i])) {
        largest = Math.abs(values[i]);
      }
    }
    unit = Math.scalb(1.0, Math.getExponent(largest));
    for (int i = 0; i < n; i++) {
      residuals[i] =
          Double.isFinite(values[i]) ? values[i] / unit : Math.copySign(EXTREME, values[i]);
    }
    descent.start();
    centre = (residuals[dispersion.row((n - 1) / 2)] + residuals[dispersion.row(n / 2)]) / 2;
    for (int i = 0; i < n; i++) {
      residuals[i] -= centre;
    }
    dispersion.moveTo(residuals, 0, descent.change);
  }

  /** The fitted effect of the covariates on a row, measured from where they are all 0. */
  public double covariatePart(int row) {
    List<Direction> directions = regressors.directions();
    int group = regressors.group(row);
    double sum = 0;
    for (int j = 0; j < directions.size(); j++) {
      Direction direction = directions.get(j);
      sum += coefficients[j] * (direction.within[row] + direction.means[group]);
    }
    return sum * unit;
  }

  /** The slope on each covariate; 0 for a redundant one. */
  public double[] slopes() {
    double[] slopes = new double[regressors.covariates()];
    List<Direction> directions = regressors.directions();
    for (int j = 0; j < directions.size(); j++) {
      Vectors.addScaled(slopes, coefficients[j] * unit, directions.get(j).weights);
    }
    return slopes;
  }

  /** The width of the shortest half of the residuals. */
  double spread() {
    return width * unit;
  }

  /** Wilcoxon scores of the residuals by row: the ranks, with mean 0 and variance about 1. */
  double[] rankScores() {
    double[] scores = dispersion.scores.clone();
    Vectors.scale(scores, Math.sqrt(3) / scores.length);
    return scores;
  }
}
