package org.hlscan.engine.method;

import org.hlscan.engine.design.Hypothesis;
import org.hlscan.kernel.shift.Basis;
import org.hlscan.kernel.shift.ShiftTest;
import org.hlscan.kernel.shift.SortedTest;

/** Makes the tests of sorted pairs that one thread uses. */
@FunctionalInterface
interface SortedTests {
  /** Returns a test for a comparison. */
  SortedTest in(int comparison, Hypothesis hypothesis);

  /** Returns tests that need nothing but the pairs, so that one serves all comparisons. */
  static SortedTests alone(Basis basis) {
    return new SortedTests() {
      private Hypothesis last;
      private SortedTest test;

      @Override
      public SortedTest in(int comparison, Hypothesis hypothesis) {
        if (!hypothesis.equals(last)) {
          last = hypothesis;
          test = new ShiftTest(basis, hypothesis.side(), hypothesis.confLevel());
        }
        return test;
      }
    };
  }
}
