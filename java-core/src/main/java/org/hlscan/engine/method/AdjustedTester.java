package org.hlscan.engine.method;

import java.util.Arrays;
import java.util.List;
import org.hlscan.Status;
import org.hlscan.engine.design.Comparison;
import org.hlscan.engine.design.Hypothesis;
import org.hlscan.engine.prepare.Adjuster;
import org.hlscan.engine.prepare.CovariateFit;
import org.hlscan.engine.prepare.Observations;
import org.hlscan.engine.prepare.TieRule;
import org.hlscan.engine.result.Outcome;
import org.hlscan.engine.result.Remark;
import org.hlscan.kernel.pairs.Pairs;
import org.hlscan.kernel.pairs.Split;
import org.hlscan.kernel.shift.Basis;
import org.hlscan.kernel.shift.Inference;
import org.hlscan.kernel.shift.SortedTest;
import org.hlscan.kernel.strata.StratifiedPairs;
import org.hlscan.kernel.strata.StratifiedTest;

/** Tests one feature at a time: after regression if it can, else within strata, else not at all. */
final class AdjustedTester implements Procedure.Tester {
  private final Adjuster adjuster;
  private final List<Comparison> comparisons;
  private final CovariateFit fit;
  private final Observations[] observations;
  private final SortedTest[] tests;
  private final StratifiedTest stratifiedTest;
  private final double nullValue;
  private final SortedTests source;
  private final Hypothesis hypothesis;

  /** The last widening; features without missing values all share one. */
  private Widening widening;

  AdjustedTester(
      SortedTests source,
      Basis basis,
      Hypothesis hypothesis,
      List<Comparison> comparisons,
      CovariateFit fit) {
    this.comparisons = comparisons;
    this.fit = fit;
    this.source = source;
    this.hypothesis = hypothesis;
    adjuster = fit.newAdjuster();
    observations = Observations.of(comparisons);
    tests = new SortedTest[comparisons.size()];
    Arrays.setAll(tests, c -> source.in(c, hypothesis));
    stratifiedTest = new StratifiedTest(basis, hypothesis.side(), hypothesis.confLevel());
    nullValue = hypothesis.nullValue();
  }

  @Override
  public void test(double[] values, Outcome[] outcomes) {
    adjuster.fit(values);
    for (int c = 0; c < outcomes.length; c++) {
      double[] adjusted = adjuster.values(c);
      observations[c].read(adjusted == null ? values : adjusted);
      // With too few values there is no estimate either: one value cannot be told from a slope.
      if (!observations[c].start(outcomes[c])) {
        continue;
      }
      if (adjusted != null) {
        outcomes[c].set(widened(c, observations[c].pairs(), adjuster.inflation(c)), nullValue);
      } else if (!adjuster.isTooTied(c)
          || fit.strata(c) == null
          || !withinStrata(c, values, outcomes[c])) {
        giveUp(c, values, outcomes[c]);
      }
    }
  }

  /** Tests at est - (est - null)/c, and widens the interval c times about the estimate. */
  private Inference widened(int comparison, Pairs pairs, double c) {
    double estimate = pairs.median();
    if (c == 1 || Double.isInfinite(estimate)) {
      return tests[comparison].test(pairs, nullValue);
    }
    Split split = pairs.split(nullValue);
    if (TieRule.areFelt(pairs, split)) {
      return widenedAtNull(comparison, pairs, c);
    }
    double nearer = estimate - (estimate - nullValue) / c;
    Inference inner = tests[comparison].test(pairs, nearer);
    // The same as est + c (end - est), but rounding cannot carry an end across the null.
    double low = nullValue + c * (inner.low() - nearer);
    double high = nullValue + c * (inner.high() - nearer);
    return new Inference(
        estimate,
        Math.min(low, estimate),
        Math.max(high, estimate),
        inner.logP(),
        inner.twoSidedLogP(),
        split);
  }

  /** Any step away from the null value would count all the pairs that tie with it as against. */
  private Inference widenedAtNull(int comparison, Pairs pairs, double c) {
    if (widening == null || widening.c() != c) {
      widening = new Widening(hypothesis, c);
    }
    SortedTest test = source.in(comparison, hypothesis.atLevel(widening.confLevel()));
    return widening.apply(test.test(pairs, nullValue));
  }

  /** Tests on pairs within strata, unless too few values have a partner in theirs. */
  private boolean withinStrata(int c, double[] values, Outcome outcome) {
    if (comparisons.get(c).isPaired()) {
      observations[c].read(fit.strata(c).withoutMixedPairs(values));
      if (!observations[c].start(outcome)) {
        return false;
      }
      outcome.set(tests[c].test(observations[c].pairs(), nullValue), nullValue);
    } else {
      StratifiedPairs pairs = fit.strata(c).pairs(observations[c].x(), observations[c].y());
      if (Math.min(pairs.sizeX(), pairs.sizeY()) < 2) {
        return false;
      }
      outcome.nX = pairs.sizeX();
      outcome.nY = pairs.sizeY();
      outcome.set(stratifiedTest.test(pairs, nullValue), nullValue);
    }
    if (outcome.status.isTested()) {
      outcome.mark(Remark.STRATIFIED);
    }
    return true;
  }

  /** A feature whose pairs all equal the null is constant, with covariates as without. */
  private void giveUp(int c, double[] values, Outcome outcome) {
    observations[c].read(values);
    observations[c].start(outcome);
    if (outcome.describe(observations[c].pairs().split(nullValue), nullValue)) {
      outcome.giveUp(Status.NOT_ADJUSTABLE);
    }
  }
}
