package org.hlscan.engine.method;

import org.hlscan.engine.result.Outcome;
import org.hlscan.kernel.pairs.Pairs;

/** A method that needs each unit's value, not only the sorted pairs. One thread uses it. */
@FunctionalInterface
interface ComparisonMethod {
  /**
   * Sets the outcome's estimate, interval, p-value and statistic. Its sizes, auc and status are
   * already set, and may be changed. Features that are constant or have too few values never come.
   *
   * @param x each unit's value or each pair's difference, NaN if it is missing; not to be changed
   * @param y the same for the group subtracted, or null for a one-sample test
   */
  void test(double[] x, double[] y, Pairs pairs, Outcome outcome);
}
