package org.hlscan.engine.prepare;

import org.hlscan.engine.design.Comparison;
import org.hlscan.kernel.joint.Influence;

/** Reads each unit's part in the error of a feature's estimate, on one thread. */
public final class UnitScores {
  private final Influence influence;
  private final boolean ofMeans;

  public UnitScores(Comparison comparison, boolean ofMeans) {
    influence =
        new Influence(comparison.sizeX(), comparison.isOneSample() ? 0 : comparison.sizeY());
    this.ofMeans = ofMeans;
  }

  /** Returns the scores of each group, until the next call. {@code y} is null for one sample. */
  public double[][] of(double[] x, double[] y, double estimate) {
    return ofMeans ? influence.ofMeans(x, y) : influence.ofPairs(x, y, estimate);
  }

  /** Does the same where the estimate is not yet known. */
  public double[][] of(Observations observations) {
    return of(observations.x(), observations.y(), ofMeans ? 0 : observations.pairs().median());
  }
}
