package org.hlscan.engine.method;

import java.util.ArrayList;
import java.util.List;
import org.hlscan.Note;
import org.hlscan.Status;
import org.hlscan.engine.design.Comparison;
import org.hlscan.engine.design.Hypothesis;
import org.hlscan.engine.prepare.Adjuster;
import org.hlscan.engine.prepare.CovariateFit;
import org.hlscan.engine.result.Outcome;
import org.hlscan.engine.result.Tally;
import org.hlscan.kernel.clusters.ClusteredPairs;
import org.hlscan.kernel.clusters.ClusteredTest;

/**
 * Tests with all of each subject's values, for {@code combine=all}.
 *
 * @param fit null if there is nothing to adjust for
 */
record ClusteredProcedure(Hypothesis hypothesis, List<Comparison> comparisons, CovariateFit fit)
    implements Procedure {
  @Override
  public Tester newTester() {
    Adjuster adjuster = fit == null ? null : fit.newAdjuster();
    return (values, outcomes) -> {
      if (adjuster != null) {
        adjuster.fit(values);
      }
      for (int c = 0; c < outcomes.length; c++) {
        double[] adjusted = adjuster == null ? values : adjuster.values(c);
        ClusteredPairs pairs =
            start(comparisons.get(c), adjusted == null ? values : adjusted, outcomes[c]);
        if (pairs != null && adjusted != null) {
          test(pairs, adjuster == null ? 1 : adjuster.inflation(c), outcomes[c]);
        } else if (outcomes[c].status == Status.OK
            && outcomes[c].describe(pairs.split(hypothesis.nullValue()), hypothesis.nullValue())) {
          outcomes[c].giveUp(Status.NOT_ADJUSTABLE);
        }
      }
    };
  }

  /** Starts the outcome, and returns the pairs, or null if there are none. */
  private static ClusteredPairs start(Comparison comparison, double[] values, Outcome outcome) {
    double[][] x = comparison.x().present(values);
    double[][] y = comparison.y() == null ? new double[0][] : comparison.y().present(values);
    double[][] keptX = kept(x, x);
    double[][] keptY = kept(y, y);
    if (comparison.isPaired()) {
      double[][] matched = kept(x, y);
      outcome.start(comparison, keptX.length, keptY.length, matched.length);
      return matched.length == 0 ? null : ClusteredPairs.within(matched, kept(y, x));
    }
    outcome.start(comparison, keptX.length, keptY.length, 0);
    if (comparison.isOneSample()) {
      return keptX.length < 2 ? null : ClusteredPairs.averages(keptX);
    }
    return keptX.length == 0 || keptY.length == 0 ? null : ClusteredPairs.between(keptX, keptY);
  }

  /** Returns the subjects that have values both here and in {@code partners}. */
  private static double[][] kept(double[][] subjects, double[][] partners) {
    List<double[]> kept = new ArrayList<>();
    for (int s = 0; s < subjects.length; s++) {
      if (subjects[s].length > 0 && partners[s].length > 0) {
        kept.add(subjects[s]);
      }
    }
    return kept.toArray(double[][]::new);
  }

  private void test(ClusteredPairs pairs, double inflation, Outcome outcome) {
    double nullValue = hypothesis.nullValue();
    if (outcome.status == Status.TOO_FEW) {
      outcome.estimate = pairs.median(nullValue);
      outcome.auc = pairs.split(nullValue).auc();
      return;
    }
    Widening widening = new Widening(hypothesis, inflation);
    ClusteredTest test = new ClusteredTest(hypothesis.side(), widening.confLevel());
    outcome.set(widening.apply(test.test(pairs, nullValue)), nullValue);
  }

  @Override
  public List<Note> notes(Tally tally) {
    return AdjustedProcedure.refusals(
        tally, " With `combine=all`, tied features are not compared within strata.");
  }
}
