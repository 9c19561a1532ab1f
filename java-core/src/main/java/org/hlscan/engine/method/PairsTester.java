package org.hlscan.engine.method;

import org.hlscan.Status;
import org.hlscan.engine.design.Hypothesis;
import org.hlscan.engine.result.Outcome;
import org.hlscan.kernel.pairs.Pairs;
import org.hlscan.kernel.shift.Basis;
import org.hlscan.kernel.shift.ShiftTest;

/** Tests sorted pairs, on one thread. */
final class PairsTester {
  private final ShiftTest test;
  private final double nullValue;

  PairsTester(Basis basis, Hypothesis hypothesis) {
    test = new ShiftTest(basis, hypothesis.side(), hypothesis.confLevel());
    nullValue = hypothesis.nullValue();
  }

  /** Completes an outcome that has been started. */
  void test(Pairs pairs, Outcome outcome) {
    if (outcome.status == Status.TOO_FEW) {
      estimateOnly(pairs, nullValue, outcome);
    } else {
      outcome.set(test.test(pairs, nullValue), nullValue);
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
