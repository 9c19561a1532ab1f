package org.hlscan.kernel.rank;

import java.util.Arrays;

/**
 * A few weighted scores that stand for an urn's thousands in any sum of a smooth function. The
 * range of scores is cut into panels, and in each the function is interpolated at Chebyshev's
 * points. A saddlepoint then costs the same however many cells a data set has.
 */
final class Quadrature {
  /** With an exponent that changes by at most this in a panel, sums are right to about 1e-11. */
  private static final double MOST_CHANGE = 4;

  private static final int POINTS = 20;
  private static final double[] ROOTS = new double[POINTS];

  static {
    Arrays.setAll(ROOTS, point -> Math.cos(Math.PI * (point + 0.5) / POINTS));
  }

  final double[] scores;
  final double[] weights;
  int length;

  /**
   * Returns the panels that this tilt takes, or 0 if the scores may as well speak for themselves.
   */
  static int panels(Urn urn, double lambda) {
    double needed = Math.abs(lambda) * (double) urn.range() / MOST_CHANGE;
    return 4 * POINTS * Math.max(1, needed) < urn.kinds
        ? Math.max(2, 2 * Integer.highestOneBit((int) needed))
        : 0;
  }

  Quadrature(Urn urn, int panels) {
    scores = new double[panels == 0 ? urn.kinds : panels * POINTS];
    weights = new double[scores.length];
    if (panels == 0) {
      addScores(urn, 0, urn.kinds);
    }
    for (int panel = 1, from = 0, to = 0; panel <= panels; panel++, from = to) {
      long lowest = urn.highestScore - urn.range() * panel / panels;
      while (to < urn.kinds && urn.scores[to] >= lowest) {
        to++;
      }
      addPanel(urn, from, to);
    }
  }

  private void addScores(Urn urn, int from, int to) {
    for (int kind = from; kind < to; kind++) {
      scores[length] = (double) urn.scores[kind];
      weights[length++] = urn.counts[kind];
    }
  }

  private void addPanel(Urn urn, int from, int to) {
    if (to - from <= POINTS) {
      addScores(urn, from, to);
      return;
    }
    double top = (double) urn.scores[from];
    double half = (top - (double) urn.scores[to - 1]) / 2;
    double[] moments = new double[POINTS];
    for (int kind = from; kind < to; kind++) {
      double place = 1 + ((double) urn.scores[kind] - top) / half;
      double earlier = urn.counts[kind] * place;
      double term = urn.counts[kind];
      for (int degree = 0; degree < POINTS; degree++) {
        moments[degree] += term;
        double next = 2 * place * term - earlier;
        earlier = term;
        term = next;
      }
    }
    for (double root : ROOTS) {
      double sum = -moments[0] / 2;
      double earlier = root;
      double term = 1;
      for (double moment : moments) {
        sum += moment * term;
        double next = 2 * root * term - earlier;
        earlier = term;
        term = next;
      }
      scores[length] = top + (root - 1) * half;
      weights[length++] = 2 * sum / POINTS;
    }
  }
}
