package org.hlscan.engine;

import java.util.Arrays;
import java.util.List;
import org.hlscan.Design;
import org.hlscan.FeatureTest;
import org.hlscan.Features;
import org.hlscan.Monitor;
import org.hlscan.TestResult;
import org.hlscan.engine.matrix.FeatureLoop;
import org.hlscan.engine.result.Columns;
import org.hlscan.engine.result.Outcome;
import org.hlscan.engine.result.ResultTable;
import org.hlscan.engine.result.Tally;
import org.hlscan.support.Version;
import org.hlscan.support.Workers;

/** Runs a plan over all features of a table, and adjusts each comparison's p-values. */
public final class Scan {
  private static final String STAGE = "Testing features";

  private final FeatureTest options;
  private final Features features;
  private final Workers workers;
  private final Plan plan;
  private final int featureCount;
  private final Columns columns;

  private Scan(FeatureTest options, Features features, Design design, Monitor monitor) {
    this.options = options;
    this.features = features;
    workers = new Workers(options.threads(), monitor);
    plan = Plan.of(options, design, features, workers);
    featureCount = features.featureCount();
    columns = new Columns(featureCount * plan.layout().comparisons().size());
  }

  public static TestResult run(
      FeatureTest options, Features features, Design design, Monitor monitor) {
    return new Scan(options, features, design, monitor).run();
  }

  private TestResult run() {
    List<RowWriter> writers =
        features.isSparse() && plan.takesNonZeros()
            ? FeatureLoop.forEachNonZeros(features, workers, STAGE, RowWriter::new)
            : FeatureLoop.forEach(features, workers, STAGE, RowWriter::new);
    Tally tally = plan.newTally();
    writers.forEach(writer -> tally.merge(writer.worker.tally()));
    long[] significant = new long[plan.layout().comparisons().size()];
    Arrays.setAll(significant, this::adjust);
    return new ResultTable(
        columns,
        plan.counts(tally, significant),
        plan.model().scores(),
        plan.notes(tally, significant),
        plan.settings(),
        Version.CURRENT);
  }

  /** Completes one comparison's rows, and returns how many are significant. */
  private long adjust(int comparison) {
    workers.checkCancelled();
    int from = comparison * featureCount;
    int to = from + featureCount;
    Arrays.fill(columns.comparison, from, to, plan.layout().comparisons().get(comparison).name());
    double[] adjusted = options.adjustment().apply(Arrays.copyOfRange(columns.pValue, from, to));
    long significant = 0;
    for (int row = from; row < to; row++) {
      columns.pAdjusted[row] = adjusted[row - from];
      columns.significant[row] = adjusted[row - from] <= options.alpha();
      significant += columns.significant[row] ? 1 : 0;
    }
    return significant;
  }

  private final class RowWriter implements FeatureLoop.Visitor, FeatureLoop.SparseVisitor {
    final Plan.Worker worker = plan.newWorker();

    @Override
    public void visit(int feature, double[] values) {
      String name = features.featureName(feature);
      write(feature, name, worker.test(name, values));
    }

    @Override
    public void visit(int feature, int[] samples, double[] values, int count) {
      String name = features.featureName(feature);
      write(feature, name, worker.test(name, samples, values, count));
    }

    private void write(int feature, String name, Outcome[] outcomes) {
      for (int c = 0; c < outcomes.length; c++) {
        columns.set(c * featureCount + feature, name, outcomes[c]);
      }
    }
  }
}
