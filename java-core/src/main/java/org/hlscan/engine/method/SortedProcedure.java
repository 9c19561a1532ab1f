package org.hlscan.engine.method;

import org.hlscan.engine.design.Hypothesis;
import org.hlscan.engine.prepare.CovariateFit;
import org.hlscan.engine.prepare.Prepared;
import org.hlscan.kernel.shift.Basis;

/** A procedure that brings each comparison down to sorted pairs, which any test can then take. */
interface SortedProcedure extends Procedure {
  /** Returns the one for these data. */
  static SortedProcedure of(Basis basis, Hypothesis hypothesis, Prepared prepared) {
    CovariateFit fit = prepared.model().fit();
    return fit == null
        ? new PairsProcedure(basis, hypothesis, prepared)
        : new AdjustedProcedure(basis, hypothesis, prepared.comparisons(), fit);
  }

  /** Returns its own test, which it also uses within strata. */
  Basis basis();

  /** Returns a tester for one thread that hands the pairs to these tests. */
  Tester newTester(SortedTests tests);

  @Override
  default Tester newTester() {
    return newTester(SortedTests.alone(basis()));
  }
}
