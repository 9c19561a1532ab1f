package org.hlscan.kernel.series;

import java.io.Serializable;

/** What the features that have one spectral shape show about its estimate of the inflation. */
final class Experience implements Serializable {
  private static final long serialVersionUID = 1L;

  /** A shape is taken to be right until more slow terms than this say otherwise. */
  private static final double TRUSTED_TERMS = 100;

  /**
   * Up to this inflation the plain variance has nearly all its degrees of freedom, so features can
   * share their ratios to it.
   */
  private static final double NEARLY_INDEPENDENT = 1.5;

  // Sums over the features, each weighted by how far it has this shape and is independent news.
  private double features;
  private double inflations;
  private double squares;
  private double noise;
  private double slowSeen = TRUSTED_TERMS;
  private double slowExpected = TRUSTED_TERMS;

  void add(int shape, CosineTerms terms, Shapes.Fit fit, double weight) {
    double inflation = fit.inflations()[shape];
    features += weight;
    inflations += weight * inflation;
    squares += weight * inflation * inflation;
    // All the terms together would have a variance of exactly 1.
    noise += weight * 2 / fit.degrees() * (1 - (double) terms.values.length / terms.length);
    for (int j = 0; j < terms.values.length; j++) {
      double term = terms.values[j];
      if (!Double.isNaN(term)) {
        double height = Shapes.height(shape, j);
        slowSeen += weight * height * term * term / inflation;
        slowExpected += weight * height * height;
      }
    }
  }

  /**
   * Returns a feature's inflation. It is raised if the slow terms of the features exceed what the
   * shape expects, as when the fast ones fit badly; and it is drawn towards theirs by {@link
   * #added}.
   */
  double inflation(double own, double degrees) {
    double added = added(degrees);
    double drawn =
        added == 0 ? own : (degrees * own + added * inflations / features) / (degrees + added);
    return drawn * Math.max(1, slowSeen / slowExpected);
  }

  /** Returns the degrees of freedom that the other features add to a feature's own. */
  double added(double degrees) {
    double mean = inflations / features;
    if (!(features > 2 && mean <= NEARLY_INDEPENDENT)) {
      return 0;
    }
    double spread = (squares / features / (mean * mean) - 1) * features / (features - 1);
    double between = Math.max(0, spread - noise / features);
    return 2 / (between + 2 / (degrees * (features - 1)));
  }
}
