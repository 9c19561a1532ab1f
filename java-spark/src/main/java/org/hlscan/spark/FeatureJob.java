package org.hlscan.spark;

import static org.apache.spark.sql.functions.col;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.hlscan.Adjustment;
import org.hlscan.InvalidInputException;
import org.hlscan.Note;
import org.hlscan.TestResult.Counts;
import org.hlscan.engine.Plan;
import org.hlscan.engine.design.Comparison;
import org.hlscan.engine.family.Multiplicity;
import org.hlscan.engine.result.Outcome;
import org.hlscan.engine.result.ResultColumn;
import org.hlscan.engine.result.Tally;

/** The per-feature test: one pass over the data, then a sort of its rows for the adjustment. */
final class FeatureJob {
  private record Finished(
      Dataset<Row> table, List<Counts> counts, List<Note> notes, Map<String, Object> settings)
      implements SparkTest.Result {}

  private FeatureJob() {}

  static SparkTest.Result run(Plan plan, Input input) {
    if (plan.settings().drawsJointly()) {
      throw new InvalidInputException(
          plan.settings().jointOption()
              + " draws all features together and in order of strength, which is not possible on"
              + " Spark. Use `adjust=holm`, or test on one machine.");
    }
    SparkSession spark = input.spark();
    TestRows layout = new TestRows(ResultColumn.of(plan.settings()));
    JavaRDD<Row> outcomes =
        input.features().get().mapPartitions(part -> new Testing(plan, layout, part));
    // The tally, the sort's sample and the sort itself each read these rows.
    Dataset<Row> unadjusted = spark.createDataFrame(outcomes, layout.unadjusted()).persist();
    try {
      Tally tally = tally(unadjusted, plan);
      // Whole rows are sorted, since a recomputed partition need not repeat the order of its rows.
      JavaRDD<Row> sorted =
          unadjusted
              .where(col("tally").isNull())
              .orderBy(col(layout.family().key()), col("p_value").asc_nulls_last(), col("feature"))
              .javaRDD();
      String[] comparisons =
          plan.layout().comparisons().stream().map(Comparison::name).toArray(String[]::new);
      Multiplicity[] families = new Multiplicity[comparisons.length];
      Arrays.setAll(families, c -> plan.multiplicity(tally, c));
      JavaRDD<double[][]> adjusted = SortedPValues.adjust(sorted, families);
      if (plan.settings().adjustment() == Adjustment.HIERARCHICAL) {
        adjusted = SortedPValues.acrossComparisons(adjusted);
      }
      double alpha = plan.settings().alpha();
      long[] significant = significant(adjusted, alpha);
      JavaRDD<Row> rows =
          sorted.zipPartitions(
              adjusted, (part, p) -> complete(layout, part, p.next(), comparisons, alpha));
      return new Finished(
          spark.createDataFrame(rows, layout.adjusted()),
          List.copyOf(plan.counts(tally, significant)),
          input.notesAnd(plan.notes(tally, significant)),
          plan.resolved().named());
    } finally {
      // From here on the rows come from the sort's files.
      unadjusted.unpersist();
    }
  }

  private static Tally tally(Dataset<Row> unadjusted, Plan plan) {
    JavaRDD<byte[]> partials =
        unadjusted
            .select("tally")
            .where(col("tally").isNotNull())
            .javaRDD()
            .map(row -> row.getAs(0));
    Tally tally = Partial.total(partials, plan.newTally(), Tally.class, Tally::merge);
    if (tally.features() == 0) {
      throw Matrix.noFeatures();
    }
    return tally;
  }

  private static long[] significant(JavaRDD<double[][]> adjusted, double alpha) {
    return adjusted
        .map(
            part ->
                Arrays.stream(part)
                    .mapToLong(values -> Arrays.stream(values).filter(p -> p <= alpha).count())
                    .toArray())
        .reduce((a, b) -> IntStream.range(0, a.length).mapToLong(c -> a[c] + b[c]).toArray());
  }

  private static Iterator<Row> complete(
      TestRows layout,
      Iterator<Row> rows,
      double[][] adjusted,
      String[] comparisons,
      double alpha) {
    int[] used = new int[comparisons.length];
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return rows.hasNext();
      }

      @Override
      public Row next() {
        Row row = rows.next();
        int c = row.getInt(TestRows.COMPARISON);
        double p = row.isNullAt(TestRows.P_VALUE) ? Double.NaN : adjusted[c][used[c]++];
        return layout.adjusted(row, comparisons[c], p, p <= alpha);
      }
    };
  }

  private static final class Testing extends Pass {
    private final Plan.Worker worker;

    private final TestRows layout;

    Testing(Plan plan, TestRows layout, Iterator<Feature> features) {
      super(features, layout.unadjusted().length());
      this.layout = layout;
      worker = plan.newWorker();
    }

    @Override
    void add(Feature feature, Queue<Row> rows) {
      Outcome[] outcomes = worker.test(feature.name(), feature.values());
      for (int c = 0; c < outcomes.length; c++) {
        rows.add(layout.unadjusted(feature.name(), c, outcomes[c]));
      }
    }

    @Override
    Serializable tally() {
      return worker.tally();
    }
  }
}
