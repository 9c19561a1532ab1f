package org.hlscan.kernel.series;

import java.io.Serializable;
import java.util.Arrays;

/** How common each spectral shape is among the features of a comparison. Immutable. */
public final class Spectra implements Serializable {
  private static final long serialVersionUID = 1L;

  private final double[] chances;

  Spectra(double[] chances) {
    this.chances = chances;
  }

  /** Returns the null distribution of a feature with these terms, from this many units. */
  public SeriesTail tail(CosineTerms terms, int units) {
    Shapes.Fit fit = Shapes.fit(terms);
    double[] weights = fit.likelihoods();
    Arrays.setAll(weights, shape -> weights[shape] * chances[shape]);
    double sum = Arrays.stream(weights).sum();
    Arrays.setAll(weights, shape -> weights[shape] / sum);
    return new SeriesTail(weights, fit.inflations(), fit.degrees(), units);
  }
}
