package org.hlscan.spark;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.hlscan.Design;
import org.hlscan.FeatureTest;
import org.hlscan.GlobalResult;
import org.hlscan.InvalidInputException;
import org.hlscan.ModelTest;
import org.hlscan.Note;
import org.hlscan.TestResult;

/**
 * Runs hlscan's tests on a DataFrame, with exactly the numbers that one machine gives. Immutable.
 *
 * <p>The data are wide, with the columns {@code feature} and {@code values} (an array in the order
 * of the design's labels), or long, with {@code feature}, {@code sample} and {@code value}. Null,
 * NaN and an absent cell are missing. The values never come to the driver.
 *
 * <pre>{@code
 * SparkTest.Result result =
 *     SparkTest.of(FeatureTest.withDefaults())
 *         .test(spark.read().parquet("voxels"), Design.groups(labels).withReference("control"));
 * result.table().where("significant").write().parquet("discoveries");
 * }</pre>
 *
 * <p>Each method runs its Spark jobs before it returns. It throws {@link InvalidInputException} for
 * a mistake in the data or the design, and for what needs all features at once: hidden factors and
 * the size factors of log-counts, unless the design gives them.
 */
public final class SparkTest {
  /** What a test of each feature found. Only hlscan implements this, and it may gain methods. */
  public interface Result {
    /**
     * Returns hlscan's usual columns, with null for a missing number. Rows are sorted by
     * comparison, p-value and feature. Reading them does not test the features again.
     */
    Dataset<Row> table();

    /** Returns the totals of each comparison. */
    List<TestResult.Counts> counts();

    /** Returns what was left out, and what else the reader should know. */
    List<Note> notes();

    /** Returns the resolved options, as {@link TestResult#settings()} does. */
    Map<String, Object> settings();
  }

  /** What a global test found. Only hlscan implements this, and it may gain methods. */
  public interface Global {
    /** See {@link GlobalResult#statistic()}. */
    double statistic();

    /** See {@link GlobalResult#criticalValue()}. */
    double criticalValue();

    /** Returns the p-value of the null that no feature is shifted. */
    double pValue();

    /** Returns the simultaneous intervals, with the columns of {@link GlobalResult.Interval}. */
    Dataset<Row> intervals();

    /** Returns the totals of the comparison. */
    TestResult.Counts counts();

    /** Returns what was left out, and what else the reader should know. */
    List<Note> notes();

    /** Returns the resolved options, as {@link GlobalResult#settings()} does. */
    Map<String, Object> settings();
  }

  private final FeatureTest options;

  private SparkTest(FeatureTest options) {
    this.options = options;
  }

  /**
   * Returns the tests with these options. Their threads play no part: Spark's tasks replace them.
   */
  public static SparkTest of(FeatureTest options) {
    return new SparkTest(Objects.requireNonNull(options, "options"));
  }

  /** Tests each feature of wide data. */
  public Result test(Dataset<Row> data, Design design) {
    Input input = Input.of(data, design);
    return FeatureJob.run(input.plan(options), input);
  }

  /**
   * Tests each feature of long or wide data.
   *
   * @param samples the samples' names, in the order of the design's labels. Other samples in long
   *     data are left out, with a note.
   */
  public Result test(Dataset<Row> data, Design design, List<String> samples) {
    Input input = Input.of(data, design, List.copyOf(samples));
    return FeatureJob.run(input.plan(options), input);
  }

  /** Tests a model in each feature, with names as in {@link #test(Dataset, Design, List)}. */
  public static Result model(
      ModelTest model, Dataset<Row> data, Design design, List<String> samples) {
    Input input = Input.of(data, design, List.copyOf(samples));
    return FeatureJob.run(input.plan(model), input);
  }

  /** Tests whether any feature of wide data is shifted. */
  public Global globalTest(Dataset<Row> data, Design design) {
    return GlobalJob.run(options, Input.of(data, design));
  }

  /** Does the same for long or wide data, with names as in {@link #test(Dataset, Design, List)}. */
  public Global globalTest(Dataset<Row> data, Design design, List<String> samples) {
    return GlobalJob.run(options, Input.of(data, design, List.copyOf(samples)));
  }
}
