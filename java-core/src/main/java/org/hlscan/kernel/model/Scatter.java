package org.hlscan.kernel.model;

import org.hlscan.kernel.moderated.Clipped;
import org.hlscan.kernel.moderated.VariancePrior;

/**
 * The centre and moderated variance of residuals, each in units of its row's spread and clipped as
 * in {@link Clipped}. It is work space.
 */
final class Scatter {
  private static final int FEWEST_CLIPPINGS = 3;
  private static final int MOST_CLIPPINGS = 200;

  /** A limit that hardly touches normal noise, and so measures its spread more precisely. */
  private static final double LOOSE_LIMIT = 3;

  double centre;

  /** The feature's own variance. */
  double raw;

  double variance;

  double usual;

  private double least;
  private double usualDegrees;
  private int degrees;

  /** Starts from the mean absolute residual. */
  void start(double[] residuals, Response feature, VariancePrior prior) {
    usual = prior.at(feature.level());
    usualDegrees = prior.degrees();
    degrees = feature.space().degrees();
    // Most of a tied feature can be fitted exactly, which says nothing finer than its steps.
    least = Math.max(feature.grain(), VariancePrior.TINY * VariancePrior.TINY * usual);
    double[] spreads = feature.space().residualSpreads();
    double sizes = 0;
    for (int i = 0; i < residuals.length; i++) {
      sizes += Math.abs(residuals[i]) / spreads[i];
    }
    moderate(Math.PI / 2 * sizes * sizes / residuals.length);
  }

  /** Starts from where another has got to. */
  void start(Scatter other) {
    usual = other.usual;
    least = other.least;
    usualDegrees = other.usualDegrees;
    degrees = other.degrees;
    centre = other.centre;
    raw = other.raw;
    variance = other.variance;
  }

  /**
   * Clips from above, and stops once the variance falls slowly. It does when many residuals are
   * wild, and those can carry the estimate away too, so the spread had better stay wide.
   */
  void clip(double[] residuals, double[] spreads, double median) {
    centre = median;
    for (int step = 0; step < MOST_CLIPPINGS; step++) {
      double before = variance;
      centre = centre(residuals, spreads, centre, Math.sqrt(variance));
      moderate(squares(residuals, spreads, Clipped.LIMIT));
      if (step + 1 >= FEWEST_CLIPPINGS && variance > before / 2) {
        break;
      }
    }
  }

  /** Clips once more, at a wider limit. */
  void loosen(double[] residuals, double[] spreads) {
    moderate(squares(residuals, spreads, LOOSE_LIMIT));
  }

  private double squares(double[] residuals, double[] spreads, double limit) {
    double most = limit * limit * variance;
    double squares = 0;
    for (int i = 0; i < residuals.length; i++) {
      double levelled = (residuals[i] - centre) / spreads[i];
      squares += Math.min(levelled * levelled, most);
    }
    return squares;
  }

  /** Takes one of Huber's steps from a centre. */
  static double centre(double[] residuals, double[] spreads, double from, double deviation) {
    double pull = 0;
    int inside = 0;
    for (int i = 0; i < residuals.length; i++) {
      double limit = Clipped.LIMIT * deviation * spreads[i];
      double distance = residuals[i] - from;
      if (Math.abs(distance) < limit) {
        pull += distance;
        inside++;
      } else {
        pull += Math.copySign(limit, distance);
      }
    }
    return from + pull / Math.max(inside, residuals.length / 2.0);
  }

  /** Returns the residuals about the centre, clipped. */
  double[] clipped(double[] residuals, double[] spreads) {
    double limit = Clipped.LIMIT * Math.sqrt(variance);
    double[] clipped = new double[residuals.length];
    for (int i = 0; i < clipped.length; i++) {
      double most = limit * spreads[i];
      clipped[i] = Math.max(-most, Math.min(most, residuals[i] - centre));
    }
    return clipped;
  }

  private void moderate(double squares) {
    raw = squares / degrees;
    variance = (usualDegrees * usual + squares) / (usualDegrees + degrees);
    variance = Math.max(variance, least);
  }
}
