package org.hlscan.spark;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.hlscan.Design;
import org.hlscan.FeatureTest;
import org.hlscan.InvalidInputException;
import org.hlscan.Monitor;
import org.hlscan.Note;
import org.hlscan.TestResult.Counts;
import org.hlscan.bridge.Requests;
import org.hlscan.engine.Plan;
import org.hlscan.io.write.Documents;
import org.hlscan.io.write.Json;
import org.hlscan.io.write.JsonObject;
import org.hlscan.request.Analyses;
import org.hlscan.request.Arguments;
import org.hlscan.request.Option;
import org.hlscan.study.SampleDesign;
import org.hlscan.study.StudyOptions;
import org.hlscan.support.Version;

/** Answers hlscan.spark's calls. They are the bridge's requests, with a DataFrame in place of x. */
final class PythonBridge {
  /** Returns the bridge's description of its functions, as JSON. */
  public String describe() {
    return Json.text(Requests.describe());
  }

  /**
   * Returns the reply's JSON, and the table or null. Spark's own failures are thrown, so that
   * PySpark reports them as it does any others.
   */
  public Object[] run(Dataset<Row> data, String request) {
    Arguments arguments;
    try {
      arguments = Requests.arguments(request);
    } catch (RuntimeException badCall) {
      return new Object[] {Requests.failed(badCall), null};
    }
    try {
      return run(data, Json.parse(request), arguments);
    } catch (InvalidInputException mistake) {
      return new Object[] {Requests.failed(mistake), null};
    }
  }

  private static Object[] run(Dataset<Row> data, JsonObject request, Arguments arguments) {
    refuse(arguments, Option.Y, "Put all samples in x, and tell them apart with `group`.");
    refuse(arguments, Option.FEATURES_IN, "Each row belongs to one feature.");
    refuse(arguments, Option.ID, "Rename the column of names to \"feature\".");
    for (Option option : List.of(Option.NAMES_FROM, Option.VALUES_FROM)) {
      refuse(arguments, option, "Rename a long table's columns to feature, sample and value.");
    }
    for (Option option : List.of(Option.ANNOTATIONS, Option.ANNOTATIONS_SHEET)) {
      refuse(arguments, option, "Join your table to the result by the column \"feature\".");
    }
    for (Option option : List.of(Option.FEATURE_TYPE, Option.LAYER)) {
      refuse(arguments, option, "Select the rows and the column to test in Spark.");
    }
    refuse(arguments, Option.THREADS, "Spark runs a task for each partition of the data.");
    Analyses analyses = new Analyses(arguments, Monitor.NONE);
    FeatureTest options = analyses.featureTest();
    Input input = input(data, arguments, analyses);
    if (!request.text("function").equals("global_test")) {
      Plan plan =
          request.text("function").equals("model")
              ? input.plan(analyses.modelTest())
              : input.plan(options);
      SparkTest.Result result = FeatureJob.run(plan, input);
      return done(result.table(), meta(result.settings(), result.counts(), result.notes()));
    }
    SparkTest.Global result = GlobalJob.run(options, input);
    Map<String, Object> meta = meta(result.settings(), List.of(result.counts()), result.notes());
    meta.put("statistic", result.statistic());
    meta.put("critical_value", result.criticalValue());
    meta.put("p_value", result.pValue());
    return done(result.intervals(), meta);
  }

  private static Input input(Dataset<Row> data, Arguments arguments, Analyses analyses) {
    List<String> excluded = arguments.list(Option.EXCLUDE, String.class);
    Matrix matrix = Matrix.of(data).without(excluded);
    StudyOptions options = analyses.studyOptions().exclude(List.of());
    boolean hasSheet = arguments.has(Option.SAMPLES);
    SampleDesign samples;
    Supplier<JavaRDD<Feature>> features;
    if (matrix.isWide()) {
      int length = hasSheet ? sheetNames(options).size() : matrix.firstLength();
      samples = SampleDesign.of(null, length, options);
      features = () -> matrix.features(length, samples.positions());
    } else {
      if (!hasSheet
          && Arrays.stream(Option.values()).filter(Option::isPerSample).anyMatch(arguments::has)) {
        throw new InvalidInputException(
            "Long data have no order of samples, so their labels must be in `samples`: a sheet"
                + " with a \"sample\" column, such as x.select(\"sample\", \"group\").distinct().");
      }
      List<String> sheet = hasSheet ? sheetNames(options) : List.of();
      List<String> names = matrix.sampleNames(sheet);
      if (hasSheet) {
        Input.requireMatch(names, sheet);
      }
      samples = SampleDesign.of(names, -1, options);
      features = () -> matrix.features(names, samples.positions());
    }
    Design design = analyses.complete(samples.design());
    double[] codes = options.missingNumbers();
    Supplier<JavaRDD<Feature>> cleaned =
        codes.length == 0 ? features : () -> features.get().map(feature -> feature.without(codes));
    return new Input(data.sparkSession(), cleaned, design, samples.sampleNames(), samples.notes());
  }

  private static List<String> sheetNames(StudyOptions options) {
    return SampleDesign.of(null, -1, options).sampleNames();
  }

  private static void refuse(Arguments arguments, Option option, String cure) {
    if (arguments.has(option)) {
      throw new InvalidInputException(option + " does not apply on Spark. " + cure);
    }
  }

  private static Map<String, Object> meta(
      Map<String, Object> settings, List<Counts> counts, List<Note> notes) {
    return Json.object(
        "version",
        Version.CURRENT,
        "settings",
        settings,
        "counts",
        counts.stream().map(Documents::counts).toList(),
        "notes",
        Requests.notes(notes));
  }

  private static Object[] done(Dataset<Row> table, Map<String, Object> meta) {
    return new Object[] {Json.text(Json.object("state", "done", "meta", meta)), table};
  }
}
