package org.hlscan.engine.method;

import java.util.List;
import java.util.function.Supplier;
import org.hlscan.FeatureTest;
import org.hlscan.Method;
import org.hlscan.engine.design.Layout;
import org.hlscan.engine.prepare.Observations;
import org.hlscan.engine.result.Outcome;
import org.hlscan.kernel.pairs.Pairs;

/** Tests the values as they are, with no adjustment for covariates. */
public final class PlainProcedure implements Procedure {
  private static final long serialVersionUID = 1L;

  private final FeatureTest options;
  private final Layout layout;

  /** For each comparison, what its threads share. Made again from the seed after a transfer. */
  private transient List<Supplier<ComparisonMethod>> methods;

  public PlainProcedure(FeatureTest options, Layout layout) {
    this.options = options;
    this.layout = layout;
  }

  @Override
  public Tester newTester() {
    if (!PairsTester.covers(options)) {
      return byUnit();
    }
    return layout.comparesWholeLevels() ? new LevelTester(options, layout) : byComparison();
  }

  private Tester byComparison() {
    Observations[] observations = observations();
    PairsTester tester = new PairsTester(options);
    return (values, outcomes) -> {
      for (int c = 0; c < outcomes.length; c++) {
        observations[c].read(values);
        observations[c].start(outcomes[c]);
        tester.test(observations[c].pairs(), outcomes[c]);
      }
    };
  }

  private Tester byUnit() {
    Observations[] observations = observations();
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
    double nullValue = options.nullValue();
    if (!observations.start(outcome)) {
      if (options.method() != Method.MEAN) {
        PairsTester.estimateOnly(pairs, nullValue, outcome);
      }
    } else if (outcome.describe(pairs.split(nullValue), nullValue)) {
      method.test(observations.x(), observations.y(), pairs, outcome);
    }
  }

  private Observations[] observations() {
    return layout.comparisons().stream().map(Observations::new).toArray(Observations[]::new);
  }

  private synchronized List<Supplier<ComparisonMethod>> methods() {
    if (methods == null) {
      methods =
          layout.comparisons().stream()
              .map(comparison -> UnitMethods.prepare(options, layout, comparison))
              .toList();
    }
    return methods;
  }
}
