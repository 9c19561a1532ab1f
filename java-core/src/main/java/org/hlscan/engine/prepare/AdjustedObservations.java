package org.hlscan.engine.prepare;

import org.hlscan.engine.result.Settings;

/**
 * A feature's observations less the effect of any covariates, for the global test and for
 * estimates. One thread reuses it for all features.
 */
public final class AdjustedObservations {
  private final Prepared prepared;
  private final int index;
  private final boolean ofMeans;
  private final Observations observations;
  private double inflation = 1;

  public AdjustedObservations(Settings settings, Prepared prepared, int comparison) {
    this.prepared = prepared;
    index = comparison;
    ofMeans = settings.comparesMeans();
    observations = new Observations(prepared.groups(comparison));
  }

  /**
   * Takes the next feature's transformed values. It returns null if no one value stands for a unit,
   * or a fit cannot adjust them; only the feature's own test then knows what to do.
   */
  public Observations read(double[] values) {
    if (prepared.keepsRepeats() || !prepared.adjusts(index)) {
      return prepared.keepsRepeats() ? null : observations.read(values);
    }
    FeatureFit reading = prepared.question(index).read(values, ofMeans);
    TieProfile ties = reading.ties();
    if (!reading.canBeFitted()
        || (ofMeans ? reading.hasInfinite() : ties.isMostlyTied() || ties.mustStayTied())
        || reading.fit().isExplained(reading.response().bulk())) {
      return null;
    }
    inflation = reading.inflation();
    return observations.read(reading.adjusted(reading.fit()));
  }

  /** Returns how many times more uncertain the last estimate is than its observations suggest. */
  public double inflation() {
    return inflation;
  }
}
