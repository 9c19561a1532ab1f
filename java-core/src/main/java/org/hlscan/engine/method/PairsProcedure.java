package org.hlscan.engine.method;

import org.hlscan.engine.design.Comparison;
import org.hlscan.engine.design.Hypothesis;
import org.hlscan.engine.prepare.Observations;
import org.hlscan.engine.prepare.Prepared;
import org.hlscan.kernel.shift.Basis;

/** Tests the pairs of the values as they are, with no adjustment for covariates. */
record PairsProcedure(Basis basis, Hypothesis hypothesis, Prepared prepared)
    implements SortedProcedure {
  @Override
  public boolean takesNonZeros() {
    return prepared.layout().comparesWholeLevels() && prepared.design().subjectLabels().isEmpty();
  }

  @Override
  public Tester newTester(SortedTests tests) {
    PairsTester tester = new PairsTester(tests, hypothesis, prepared.comparisons().size());
    if (prepared.layout().comparesWholeLevels()) {
      return prepared.comparisons().get(0).levelY() == Comparison.REST
          ? new RestTester(tester, prepared.layout())
          : new LevelTester(tester, prepared.layout());
    }
    Observations[] observations = Observations.of(prepared.comparisons());
    return (values, outcomes) -> {
      for (int c = 0; c < outcomes.length; c++) {
        observations[c].read(values);
        observations[c].start(outcomes[c]);
        tester.test(c, observations[c].pairs(), outcomes[c]);
      }
    };
  }
}
