package org.hlscan.engine.method;

import java.util.Arrays;
import org.hlscan.Status;
import org.hlscan.engine.design.Hypothesis;
import org.hlscan.engine.result.Outcome;
import org.hlscan.kernel.pairs.Pairs;
import org.hlscan.kernel.shift.SortedTest;

/** Tests sorted pairs, on one thread. */
final class PairsTester {
  private final SortedTest[] tests;
  private final double nullValue;

  PairsTester(SortedTests source, Hypothesis hypothesis, int comparisons) {
    tests = new SortedTest[comparisons];
    Arrays.setAll(tests, c -> source.in(c, hypothesis));
    nullValue = hypothesis.nullValue();
  }

  /** Completes an outcome that has been started. */
  void test(int comparison, Pairs pairs, Outcome outcome) {
    if (outcome.status == Status.TOO_FEW) {
      estimateOnly(pairs, nullValue, outcome);
    } else {
      outcome.set(tests[comparison].test(pairs, nullValue), nullValue);
    }
  }

  /** One value against others gives no test, but still a shift. */
  static void estimateOnly(Pairs pairs, double nullValue, Outcome outcome) {
    if (pairs.count() > 0) {
      outcome.estimate = pairs.median();
      outcome.auc = pairs.split(nullValue).auc();
    }
  }
}
