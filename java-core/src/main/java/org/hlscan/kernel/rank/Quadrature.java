package org.hlscan.kernel.rank;

import java.util.Arrays;

/**
 * A few weighted scores that stand for an urn's thousands in any sum of a smooth function. The
 * range of scores is cut into panels, and in each the function is interpolated at Chebyshev's
 * points. A saddlepoint then costs the same however many cells a data set has.
 */
final class Quadrature {
  static final int FEWEST_KINDS = 1000;
  static final int MOST_PANELS = 32;

  /** With an exponent that changes by at most this in a panel, sums are right to about 1e-11. */
  static final double MOST_CHANGE = 4;

  private static final int POINTS = 20;
  private static final double[] ROOTS = new double[POINTS];

  static {
    Arrays.setAll(ROOTS, point -> Math.cos(Math.PI * (point + 0.5) / POINTS));
  }

  final double[] scores;
  final double[] weights;
  int length;

  Quadrature(Urn urn, int panels) {
    scores = new double[panels * POINTS];
    weights = new double[scores.length];
    int[] kinds = new int[urn.kindsLeft];
    for (int k = 0, at = 0; at < kinds.length; k++) {
      kinds[at] = k;
      at += urn.counts[k] > 0 ? 1 : 0;
    }
    for (int panel = 1, from = 0, to = 0; panel <= panels; panel++, from = to) {
      long lowest = urn.highestScore - urn.range() * panel / panels;
      while (to < kinds.length && urn.scores[kinds[to]] >= lowest) {
        to++;
      }
      addPanel(urn, Arrays.copyOfRange(kinds, from, to));
    }
  }

  private void addPanel(Urn urn, int[] kinds) {
    if (kinds.length <= POINTS) {
      for (int kind : kinds) {
        scores[length] = (double) urn.scores[kind];
        weights[length++] = urn.counts[kind];
      }
      return;
    }
    double top = (double) urn.scores[kinds[0]];
    double half = (top - (double) urn.scores[kinds[kinds.length - 1]]) / 2;
    double[] moments = new double[POINTS];
    for (int kind : kinds) {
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
