package org.hlscan.engine.method;

import org.hlscan.engine.result.Outcome;
import org.hlscan.kernel.pairs.Pairs;
import org.hlscan.kernel.shift.Inference;

/** A method's plain test, with an interval whose level may differ by feature. One per thread. */
@FunctionalInterface
public interface TailTest {
  /**
   * Tests a feature as a {@link ComparisonMethod} does, and may change the outcome's status.
   *
   * @param tail what the interval leaves out at each end that it has
   * @return null if the status is now one without a test
   */
  Inference test(double[] x, double[] y, Pairs pairs, double tail, Outcome outcome);
}
