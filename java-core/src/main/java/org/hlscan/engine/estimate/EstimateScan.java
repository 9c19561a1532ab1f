package org.hlscan.engine.estimate;

import org.hlscan.*;

/** Estimates all features of a table. */
public record EstimateScan(FeatureTest options, boolean selfPairs, int permutations) {
  public static int checkPermutations(int permutations) {
    return permutations;
  }

  public HodgesLehmann.Result run(Features features, Design design, Monitor monitor) {
    throw new UnsupportedOperationException("Estimates are not written yet.");
  }
}
