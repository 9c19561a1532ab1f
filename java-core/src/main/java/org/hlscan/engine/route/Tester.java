package org.hlscan.engine.route;

import org.hlscan.engine.result.Outcome;

/** Turns a feature's transformed values into its rows. One thread uses it. */
@FunctionalInterface
public interface Tester {
  /** Fills an outcome for each comparison from the value of each sample, and may change them. */
  void test(double[] values, Outcome[] outcomes);
}
