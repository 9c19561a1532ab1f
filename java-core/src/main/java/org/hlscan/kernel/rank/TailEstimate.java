package org.hlscan.kernel.rank;

import java.util.function.DoubleUnaryOperator;

/**
 * A log tail that came cheaply, and the sum of up to thousands of terms that would refine it.
 *
 * @param low the least that the sum may be
 * @param high the most that it may be
 * @param sum the refined log tail, given a floor under which it need not be accurate
 */
public record TailEstimate(double logP, double low, double high, DoubleUnaryOperator sum) {
  static TailEstimate of(double logP) {
    return new TailEstimate(logP, logP, logP, logFloor -> logP);
  }

  /** Returns the accurate log tail. */
  public double refined() {
    return above(Double.NEGATIVE_INFINITY);
  }

  /** Returns a log tail that is accurate unless it is under this floor. */
  public double above(double logFloor) {
    return high < logFloor ? logP : sum.applyAsDouble(logFloor);
  }

  /** Returns a log tail that is on the right side of a level, and accurate near it. */
  public double beside(double logLevel) {
    return low > logLevel ? logP : above(logLevel);
  }

  TailEstimate atLeast(double bound) {
    return new TailEstimate(
        Math.max(bound, logP),
        Math.max(bound, low),
        Math.max(bound, high),
        logFloor -> Math.max(bound, sum.applyAsDouble(logFloor)));
  }
}
