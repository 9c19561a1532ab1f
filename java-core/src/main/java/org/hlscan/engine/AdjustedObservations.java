package org.hlscan.engine;

import org.hlscan.engine.method.Procedure;
import org.hlscan.engine.prepare.Adjuster;
import org.hlscan.engine.prepare.CovariateFit;
import org.hlscan.engine.prepare.Observations;
import org.hlscan.engine.result.Outcome;

/**
 * A feature's observations less the effect of any covariates, for analyses other than the test of
 * each feature. One thread reuses it for all features.
 */
public final class AdjustedObservations {
  private final Observations[] observations;

  private final boolean keepsRepeats;

  /** Both null if there is nothing to adjust for, but that repeats need the tester. */
  private final Adjuster adjuster;

  private final Procedure.Tester tester;

  public AdjustedObservations(Plan plan) {
    observations = Observations.of(plan.layout().comparisons());
    CovariateFit fit = plan.prepared().model().fit();
    keepsRepeats = plan.prepared().keepsRepeats();
    adjuster = fit == null || keepsRepeats ? null : fit.newAdjuster();
    tester = fit == null && !keepsRepeats ? null : plan.newTester();
  }

  /**
   * Takes the next feature's transformed values. If regression cannot adjust them for some
   * comparison, the outcomes are filled in by the full test, which knows what else can be done.
   */
  public void read(double[] values, Outcome[] outcomes) {
    if (adjuster != null) {
      adjuster.fit(values);
    }
    boolean all = true;
    for (int c = 0; c < observations.length; c++) {
      if (in(c) == null) {
        all = false;
      } else {
        observations[c].read(adjuster == null ? values : adjuster.values(c));
      }
    }
    if (!all) {
      tester.test(values, outcomes);
    }
  }

  /** Returns a comparison's observations, or null if they keep repeats or cannot be adjusted. */
  public Observations in(int comparison) {
    return keepsRepeats || (adjuster != null && adjuster.values(comparison) == null)
        ? null
        : observations[comparison];
  }

  /** Returns how many times more uncertain the estimate is than its observations suggest. */
  public double inflation(int comparison) {
    return adjuster == null ? 1 : adjuster.inflation(comparison);
  }
}
