package org.hlscan.kernel.fit;

import java.util.Arrays;
import org.hlscan.kernel.regression.Vectors;

/**
 * One feature's linear fit. Its arrays are not to be changed.
 *
 * @param coefficients by column of the term
 * @param residuals by row of the term
 * @param scale the standard deviation of the noise; about 0 if most rows are fitted exactly
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Fit(Term term, double[] coefficients, double[] residuals, double scale) {
  /** Huber's limit, in standard deviations. It is 95% efficient on normal noise, as ranks are. */
  private static final double LIMIT = 1.345;

  /** The median size of a standard normal value. */
  public static final double MEDIAN_SIZE = 0.6745;

  /** A scale under this share of the values' own is the rounding error of an exact fit. */
  public static final double EXACT = 1e-9;

  /** A smaller weight would be lost in X'WX. It bounds only the length of a step, not its end. */
  public static final double LEAST_WEIGHT = 1e-9;

  private static final int MOST_STEPS = 200;

  /**
   * What is known of a feature's noise before its own residuals are seen.
   *
   * @param deviation the usual standard deviation
   * @param degrees how many observations that is worth
   * @param least what the standard deviation cannot be under
   */
  public record Belief(double deviation, double degrees, double least) {
    public static final Belief NONE = new Belief(0, 0, 0);

    /** Returns the standard deviation, given a feature's own on so many degrees of freedom. */
    public double moderate(double own, double freedom) {
      double both = degrees * deviation * deviation + freedom * own * own;
      return Math.max(least, degrees == 0 ? own : Math.sqrt(both / (degrees + freedom)));
    }
  }

  /** Returns the fit of a feature by itself, precise enough to be reported. */
  public static Fit robust(Response feature) {
    Term term = feature.term();
    double[] even = Vectors.filled(term.size(), 1);
    return robust(new LeastSquares(term), feature, even, Belief.NONE, 1e-8);
  }

  /**
   * Returns Huber's (1964) regression, by reweighted least squares, with the scale taken from the
   * median residual at each step. It starts from the values' median, so an outlier never enters,
   * however large it is.
   *
   * @param spreads how wide each row's noise is, against the scale
   * @param tolerance it ends when a step moves no fitted value by this share of the scale
   */
  public static Fit robust(
      LeastSquares solver, Response feature, double[] spreads, Belief belief, double tolerance) {
    Term term = feature.term();
    int n = term.size();
    int degrees = term.degrees();
    // Many slopes make the residuals bunch, as each can fit a row; a wider limit keeps them apart.
    double limit = LIMIT * (1 + Math.min(1, (double) term.adjusting() / degrees));
    double[] residuals = feature.values().clone();
    double[] coefficients = new double[term.columns()];
    coefficients[coefficients.length - 1] = term.blockOf == null ? feature.median() : 0;
    for (int i = 0; i < n; i++) {
      residuals[i] -= feature.median();
    }
    double[] weights = new double[n];
    double[] step = new double[n];
    double scale = 0;
    for (int steps = 0; steps < MOST_STEPS; steps++) {
      for (int i = 0; i < n; i++) {
        step[i] = Math.abs(residuals[i]) / spreads[i];
      }
      // The fit can make one residual 0 for each coefficient, so this is the median of the others.
      double own = Vectors.smallest(step, n, n - 1 - degrees / 2) / MEDIAN_SIZE;
      scale = Math.max(EXACT / 2 * feature.bulk(), belief.moderate(own, degrees));
      for (int i = 0; i < n; i++) {
        double most = limit * scale * spreads[i];
        double size = Math.abs(residuals[i]);
        double weight = size > most ? most / size : 1;
        double precision = 1 / (spreads[i] * spreads[i]);
        weights[i] = (weight > LEAST_WEIGHT ? weight : LEAST_WEIGHT) * precision;
        step[i] = weight * precision * residuals[i];
      }
      Vectors.addScaled(coefficients, 1, solver.weigh(weights).solve(step, term.columns(), step));
      Vectors.addScaled(residuals, -1, step);
      if (Vectors.largest(step) <= tolerance * scale + 1e-14 * feature.bulk()) {
        break;
      }
    }
    return new Fit(term, coefficients, residuals, scale);
  }

  /** Returns the least-squares fit of values, with their root mean square residual. */
  public static Fit leastSquares(Term term, double[] values) {
    // Measured from one of the values, a large common level costs no digits.
    double origin = term.blockOf == null ? 0 : values[0];
    double[] residuals = Arrays.stream(values).map(value -> value - origin).toArray();
    double[] fitted = new double[values.length];
    double[] coefficients = LeastSquares.unweighted(term).solve(residuals, term.columns(), fitted);
    Vectors.addScaled(residuals, -1, fitted);
    return new Fit(
        term, coefficients, residuals, Vectors.length(residuals) / Math.sqrt(term.degrees()));
  }

  /** Returns the effect of a single term. */
  public double estimate() {
    return coefficients[coefficients.length - 1];
  }

  /** Returns the part of each row's fitted value that is due to a range of columns. */
  public double[] part(int from, int to) {
    double[] part = new double[term.size()];
    for (int i = 0; i < part.length; i++) {
      for (int e = term.starts[i]; e < term.starts[i + 1]; e++) {
        int column = term.indices[e];
        part[i] += column >= from && column < to ? coefficients[column] * term.entries[e] : 0;
      }
    }
    return part;
  }

  /** Returns the part that is due to all other variables than the term's, given the values. */
  public double[] others(double[] values) {
    double[] others = part(0, term.matrix.adjusting());
    double[] all = part(0, term.columns());
    for (int[] block : term.blocks()) {
      // One row gives the block's level to all, so that values which tie in it stay tied.
      int least = block[0];
      for (int i : block) {
        least = Math.abs(residuals[i]) < Math.abs(residuals[least]) ? i : least;
      }
      for (int i : block) {
        others[i] += values[least] - residuals[least] - all[least];
      }
    }
    return others;
  }

  /** Tells whether the other terms fit values of this size exactly, and leave nothing to test. */
  public boolean isExplained(double size) {
    return Vectors.largest(residuals) <= EXACT * size
        && Vectors.largest(part(term.nuisance(), term.columns())) <= EXACT * size;
  }
}
