package org.hlscan.engine.method;

import java.io.Serializable;
import java.util.List;
import java.util.function.Supplier;
import org.hlscan.engine.design.Comparison;
import org.hlscan.engine.prepare.Observations;
import org.hlscan.engine.result.Outcome;
import org.hlscan.kernel.pairs.Pairs;

/** Runs a method that needs each unit's value, with no adjustment for covariates. */
final class UnitProcedure implements Procedure {
  private static final long serialVersionUID = 1L;

  /** Prepares what all threads share for one comparison; each then gets its own method. */
  @FunctionalInterface
  interface Preparation extends Serializable {
    Supplier<ComparisonMethod> prepare(Comparison comparison);
  }

  private final double nullValue;
  private final List<Comparison> comparisons;
  private final boolean estimatesFromOne;
  private final Preparation preparation;

  /** For each comparison, what its threads share. Made again from the seed after a transfer. */
  private transient List<Supplier<ComparisonMethod>> methods;

  /** With {@code estimatesFromOne}, a group of one value still gets the median of its pairs. */
  UnitProcedure(
      double nullValue,
      List<Comparison> comparisons,
      boolean estimatesFromOne,
      Preparation preparation) {
    this.nullValue = nullValue;
    this.comparisons = comparisons;
    this.estimatesFromOne = estimatesFromOne;
    this.preparation = preparation;
  }

  @Override
  public Tester newTester() {
    Observations[] observations = Observations.of(comparisons);
    List<ComparisonMethod> own = methods().stream().map(Supplier::get).toList();
    return (values, outcomes) -> {
      for (int c = 0; c < outcomes.length; c++) {
        observations[c].read(values);
        test(own.get(c), observations[c], outcomes[c]);
      }
    };
  }

  private void test(ComparisonMethod method, Observations observations, Outcome outcome) {
    Pairs pairs = observations.pairs();
    if (!observations.start(outcome)) {
      if (estimatesFromOne) {
        PairsTester.estimateOnly(pairs, nullValue, outcome);
      }
    } else if (outcome.describe(pairs.split(nullValue), nullValue)) {
      method.test(observations.x(), observations.y(), pairs, outcome);
    }
  }

  private synchronized List<Supplier<ComparisonMethod>> methods() {
    if (methods == null) {
      methods = comparisons.stream().map(preparation::prepare).toList();
    }
    return methods;
  }
}
