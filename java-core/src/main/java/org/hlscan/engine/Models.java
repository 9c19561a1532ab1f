package org.hlscan.engine;

import org.hlscan.Design;
import org.hlscan.FeatureTest;
import org.hlscan.Features;
import org.hlscan.engine.covariates.Covariates;

/** Fits the model of a design that has covariates or hidden factors. */
final class Models {
  private Models() {}

  /**
   * Checks the design's covariates, and estimates its hidden factors.
   *
   * @param features the transformed features; null, as {@code workers} is, if they will come one at
   *     a time, in which case the design has no hidden factors
   */
  static Model fit(
      FeatureTest options, Design design, Layout layout, Features features, Workers workers) {
    return Covariates.fit(options, design, layout, features, workers);
  }
}
