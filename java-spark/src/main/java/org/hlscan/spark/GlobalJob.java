package org.hlscan.spark;

import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.storage.StorageLevel;
import org.hlscan.FeatureTest;
import org.hlscan.GlobalResult;
import org.hlscan.GlobalResult.Interval;
import org.hlscan.Note;
import org.hlscan.Status;
import org.hlscan.TestResult.Counts;
import org.hlscan.engine.global.Evidence;
import org.hlscan.engine.global.GlobalPlan;
import org.hlscan.engine.global.Shift;
import org.hlscan.engine.global.Verdict;

/** The global test: partitions send the driver one maximum for each draw, and it decides. */
final class GlobalJob {
  private static final int EVIDENCE = 9;

  private record Finished(
      double statistic,
      double criticalValue,
      double pValue,
      Dataset<Row> intervals,
      Counts counts,
      List<Note> notes,
      Map<String, Object> settings)
      implements SparkTest.Global {}

  private GlobalJob() {}

  static SparkTest.Global run(FeatureTest options, Input input) {
    GlobalPlan first = GlobalPlan.of(input.drawing(options));
    JavaRDD<Feature> features = input.features().get();
    JavaRDD<Row> shifts = shifts(features, first);
    Evidence evidence = evidence(shifts, first);
    Optional<GlobalPlan> second = first.fallback(evidence);
    if (second.isPresent()) {
      shifts.unpersist();
      shifts = shifts(features, second.get());
      evidence = evidence(shifts, second.get());
    }
    Verdict verdict = second.orElse(first).decide(evidence);
    JavaRDD<Interval> intervals =
        shifts
            .filter(row -> row.isNullAt(EVIDENCE))
            .map(row -> verdict.interval(row.getString(0), shift(row)));
    GlobalResult result =
        verdict.result(List.of(), intervals.filter(Interval::significant).count());
    if (result.counts().features() == 0) {
      throw Matrix.noFeatures();
    }
    return new Finished(
        result.statistic(),
        result.criticalValue(),
        result.pValue(),
        input.spark().createDataFrame(intervals.map(Tables::interval), Tables.INTERVALS),
        result.counts(),
        input.notesAnd(result.notes()),
        result.settings());
  }

  /** Spark drops this cache by itself, once the intervals are out of use. */
  private static JavaRDD<Row> shifts(JavaRDD<Feature> features, GlobalPlan plan) {
    return features
        .mapPartitions(part -> new Drawing(plan, part))
        .persist(StorageLevel.MEMORY_AND_DISK());
  }

  private static Evidence evidence(JavaRDD<Row> shifts, GlobalPlan plan) {
    JavaRDD<byte[]> partials =
        shifts.filter(row -> !row.isNullAt(EVIDENCE)).map(row -> row.getAs(EVIDENCE));
    return Partial.total(partials, plan.newEvidence(), Evidence.class, Evidence::merge);
  }

  private static Row row(String feature, Shift s) {
    return RowFactory.create(
        feature,
        s.nX(),
        s.nY(),
        s.status().name(),
        s.estimate(),
        s.score(),
        s.unit(),
        s.low(),
        s.high(),
        null);
  }

  private static Shift shift(Row row) {
    return new Shift(
        row.getInt(1),
        row.getInt(2),
        Status.valueOf(row.getString(3)),
        row.getDouble(4),
        row.getDouble(5),
        row.getDouble(6),
        row.getDouble(7),
        row.getDouble(8));
  }

  private static final class Drawing extends Pass {
    private final GlobalPlan.Worker worker;

    Drawing(GlobalPlan plan, Iterator<Feature> features) {
      super(features, EVIDENCE + 1);
      worker = plan.newWorker();
    }

    @Override
    void add(Feature feature, Queue<Row> rows) {
      rows.add(row(feature.name(), worker.add(feature.name(), feature.values())));
    }

    @Override
    Serializable tally() {
      return worker.evidence();
    }
  }
}
