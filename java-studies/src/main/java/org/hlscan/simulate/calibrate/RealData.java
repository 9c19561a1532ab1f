package org.hlscan.simulate.calibrate;

import org.hlscan.Features;
import org.hlscan.InvalidInputException;
import org.hlscan.Transform;
import org.hlscan.engine.prepare.Prepared;

/**
 * Real samples that do not differ by design, and the transform that an analysis would give them.
 */
public record RealData(Features features, Transform transform) {
  /** Checks that two groups can be made. */
  public RealData {
    Prepared.checkSize(features);
    if (features.sampleCount() < 4) {
      throw new InvalidInputException(
          "Two groups take at least 4 samples, but there are " + features.sampleCount() + ".");
    }
  }
}
