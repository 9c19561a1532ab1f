package org.hlscan.engine.method;

import org.hlscan.engine.design.Hypothesis;
import org.hlscan.kernel.Combinations;
import org.hlscan.kernel.Normal;
import org.hlscan.kernel.Side;
import org.hlscan.kernel.shift.Inference;

/**
 * Allows for estimated slopes by dividing a test's z score by c. The test stays at the null value,
 * so that pairs which tie there still count as half.
 */
record Widening(Hypothesis hypothesis, double c) {
  /** Returns the level at which to find the interval. */
  double confLevel() {
    double sides = hypothesis.side() == Side.TWO_SIDED ? 2 : 1;
    double z = Normal.upperQuantile(Math.log((1 - hypothesis.confLevel()) / sides));
    return c == 1
        ? hypothesis.confLevel()
        : Math.min(Math.nextDown(1.0), 1 - sides * Normal.tail(c * z));
  }

  /** Completes a test that was run at {@link #confLevel()}. */
  Inference apply(Inference plain) {
    if (c == 1) {
      return plain;
    }
    double twoSided =
        Math.min(0, shrunk(plain.twoSidedLogP() - Combinations.LOG_TWO) + Combinations.LOG_TWO);
    double logP = hypothesis.side() == Side.TWO_SIDED ? twoSided : shrunk(plain.logP());
    return new Inference(
        plain.estimate(), plain.low(), plain.high(), logP, twoSided, plain.split());
  }

  private double shrunk(double logTail) {
    return Normal.logTail(Normal.upperQuantile(logTail) / c);
  }
}
