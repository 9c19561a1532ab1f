package org.hlscan.simulate;

import java.util.SplittableRandom;

/**
 * The noise of the paper's simulations. "a F + b G" there is a weighted sum of independent draws.
 * Sigma has the entries 0.7^|c - d|.
 */
enum PaperNoise {
  /** 0.3 t(3). */
  T3,
  /** 0.3 t(1). */
  CAUCHY,
  /** The difference of two draws from 0.2 Pareto(2) + 0.8 N(0, 1). */
  PARETO_SUM,
  /** 0.2 N(0, 10 Sigma) + 0.8 N(0, Sigma), which is N(0, 1.04 Sigma). */
  GAUSSIAN_SUM,
  /** N(0, 1.5 Sigma). */
  WIDE_GAUSSIAN,
  /** N(0, Sigma). */
  GAUSSIAN;

  private static final double CORRELATION = 0.7;

  /** Writes one sample's noise in every feature to {@code values[feature][sample]}. */
  void fill(double[][] values, int sample, SplittableRandom random) {
    double previous = 0;
    for (int feature = 0; feature < values.length; feature++) {
      previous =
          switch (this) {
            case T3 -> 0.3 * Student.draw(random, 3);
            case CAUCHY -> 0.3 * Student.draw(random, 1);
            case PARETO_SUM -> {
              double first = paretoSum(random);
              yield first - paretoSum(random);
            }
            case GAUSSIAN_SUM -> next(random, feature, previous, 0.2 * 0.2 * 10 + 0.8 * 0.8);
            case WIDE_GAUSSIAN -> next(random, feature, previous, 1.5);
            case GAUSSIAN -> next(random, feature, previous, 1);
          };
      values[feature][sample] = previous;
    }
  }

  /** The next value of a stationary AR(1) series, whose covariance is variance times Sigma. */
  private static double next(
      SplittableRandom random, int feature, double previous, double variance) {
    double fresh = feature == 0 ? 1 : 1 - CORRELATION * CORRELATION;
    return CORRELATION * previous + Math.sqrt(variance * fresh) * Student.normal(random);
  }

  private static double paretoSum(SplittableRandom random) {
    return 0.2 / Math.sqrt(1 - random.nextDouble()) + 0.8 * Student.normal(random);
  }
}
