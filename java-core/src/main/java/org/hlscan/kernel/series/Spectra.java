package org.hlscan.kernel.series;

import java.io.Serializable;

/** How common each spectral shape is among the features of a comparison. Immutable. */
public final class Spectra implements Serializable {
  private static final long serialVersionUID = 1L;

  private final double[] chances;

  private final Experience[] experiences;

  Spectra(double[] chances, Experience[] experiences) {
    this.experiences = experiences;
    this.chances = chances;
  }

  /** Returns the null distribution of a feature with these terms, from this many units. */
  public SeriesTail tail(CosineTerms terms, int units) {
    Shapes.Fit fit = Shapes.fit(terms);
    double own = fit.degrees();
    double most = Math.max(own, terms.worth * (terms.length - 1.0));
    double[] inflations = new double[chances.length];
    double[] degrees = new double[chances.length];
    for (int shape = 0; shape < chances.length; shape++) {
      inflations[shape] = experiences[shape].inflation(fit.inflations()[shape], own);
      degrees[shape] = Math.min(most, own + experiences[shape].added(own));
    }
    return new SeriesTail(fit.weigh(chances), inflations, degrees, units);
  }
}
