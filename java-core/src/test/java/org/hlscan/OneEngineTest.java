package org.hlscan;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hlscan.TestResult.Row;
import org.hlscan.kernel.regression.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** One question gets one answer, however it is asked, and options compose. */
class OneEngineTest {
  private static final FeatureTest PLAIN = FeatureTest.withDefaults().withThreads(1);

  private static Covariate labels(String name, int n, IntFunction<Object> label) {
    return Covariate.categorical(
        name, IntStream.range(0, n).mapToObj(i -> "" + label.apply(i)).toList());
  }

  private static Covariate group(int n) {
    return labels("group", n, i -> i % 2 == 0 ? "a" : "b");
  }

  private static List<Covariate> covariates(int n) {
    return List.of(
        labels("batch", n, i -> "b" + i / 2 % 2),
        Covariate.numeric(
            "age", IntStream.range(0, n).mapToDouble(i -> 40 + i * i % 17 + i % 2).toArray()));
  }

  /** Heavy tails, with some features shifted, tied, of 0 and 1, or with gaps. */
  private static double[][] data(int features, int n) {
    SplittableRandom random = new SplittableRandom(n);
    double[][] rows = new double[features][n];
    for (int f = 0; f < features; f++) {
      for (int i = 0; i < n; i++) {
        double value =
            random.nextGaussian() / Math.sqrt(random.nextExponential())
                + (f % 4 == 0 ? 3 * (i % 2) : 0)
                + i / 2 % 2;
        rows[f][i] =
            f % 9 == 1
                ? Math.max(0, Math.rint(value))
                : f % 9 == 2
                    ? (value > 1 ? 1 : 0)
                    : f % 9 == 3 && i % 7 == f % 7 ? Double.NaN : value;
      }
    }
    return rows;
  }

  private static TestResult asModel(
      FeatureTest options, double[][] rows, List<Covariate> others, int factors) {
    List<Covariate> all = Stream.concat(Stream.of(group(rows[0].length)), others.stream()).toList();
    return ModelTest.of(all.stream().map(Covariate::name).collect(Collectors.joining(" + ")))
        .withOptions(options)
        .test(Features.inRows(rows), Design.ofVariables(all).withHiddenFactors(factors));
  }

  private static TestResult asGroups(
      FeatureTest options, double[][] rows, List<Covariate> others, int factors) {
    Design design = Design.groups(group(rows[0].length).labels()).withReference("a");
    return options.test(
        Features.inRows(rows), design.withCovariates(others).withHiddenFactors(factors));
  }

  private static void assertSameAnswer(TestResult expected, TestResult actual, double unit) {
    for (int f = 0; f < expected.rows().size(); f++) {
      Row one = expected.rows().get(f);
      Row other = actual.rows().get(f);
      String both = one + " and " + other;
      assertEquals(
          List.of(one.route(), one.status()), List.of(other.route(), other.status()), both);
      assertEquals(one.estimate(), other.estimate() / unit, 1e-6, both);
      assertEquals(one.confLow(), other.confLow() / unit, 1e-5, both);
      assertEquals(one.confHigh(), other.confHigh() / unit, 1e-5, both);
      assertEquals(Math.log(one.pValue()), Math.log(other.pValue()), 1e-5, both);
      assertEquals(Math.log(one.pAdjusted()), Math.log(other.pAdjusted()), 1e-5, both);
    }
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "PAPER")
  void covariatesAndTheSameFormulaGiveOneAnswer(Method method) {
    for (int[] size : new int[][] {{60, 12}, {9, 12}, {27, 90}}) {
      double[][] rows = data(size[0], size[1]);
      FeatureTest options = PLAIN.withMethod(method);
      for (List<Covariate> others : List.of(List.<Covariate>of(), covariates(size[1]))) {
        assertSameAnswer(asGroups(options, rows, others, 0), asModel(options, rows, others, 0), 1);
      }
    }
  }

  @Test
  void soDoTheyWithHiddenFactorsAStepDownALimitOrAMargin() {
    double[][] rows = data(60, 24);
    List<Covariate> others = covariates(24);
    assertSameAnswer(asGroups(PLAIN, rows, others, 1), asModel(PLAIN, rows, others, 1), 1);
    for (FeatureTest options :
        List.of(
            PLAIN.withAdjustment(Adjustment.STEP_DOWN),
            PLAIN.withBelowLimit(true),
            PLAIN.withMinShift(1))) {
      assertSameAnswer(asGroups(options, rows, others, 0), asModel(options, rows, others, 0), 1);
    }
    FeatureTest described = PLAIN.withSummaries(true);
    assertEquals(
        asGroups(described, rows, others, 0).column("q3_x"),
        asModel(described, rows, others, 0).column("q3_x"));
  }

  @ParameterizedTest
  @CsvSource({
    "~ group + batch + age,group",
    "~ group * batch + age,group:batch",
    "~ age + group,age",
    "~ batch:group,batch:group"
  })
  void theUnitAndTheOrderOfTheSamplesChangeNothing(String formula, String term) {
    int n = 16;
    double[][] rows = data(90, n);
    int[] order = IntStream.range(0, n).map(i -> (7 * i + 3) % n).toArray();
    List<Covariate> given =
        Stream.concat(Stream.of(group(n)), covariates(n).stream())
            .filter(v -> formula.contains(v.name()))
            .toList();
    List<Covariate> moved =
        given.stream()
            .map(
                v ->
                    v.isNumeric()
                        ? Covariate.numeric(v.name(), Vectors.select(v.values(), order))
                        : labels(v.name(), n, i -> v.labels().get(order[i])))
            .toList();
    double[][] other =
        Arrays.stream(rows)
            .map(row -> Arrays.stream(order).mapToDouble(i -> 0.37 * row[i]).toArray())
            .toArray(double[][]::new);
    // A feature of 0 and 1 has a unit by its nature.
    ModelTest model =
        ModelTest.of(formula).withTests(term).withOptions(PLAIN.withMethod(Method.MODERATED));
    assertSameAnswer(
        model.test(Features.inRows(rows), Design.ofVariables(given)),
        model.test(Features.inRows(other), Design.ofVariables(moved)),
        0.37);
  }

  @ParameterizedTest
  @CsvSource({"4,1", "10,2", "25,6"})
  void aModelWithstandsOutliersOfAnySize(int size, int wild) {
    SplittableRandom random = new SplittableRandom(size);
    double[][] rows = new double[200][2 * size];
    for (int f = 0; f < rows.length; f++) {
      for (int i = 0; i < 2 * size; i++) {
        boolean isWild = f < 20 && i % 2 == 0 && i < 2 * wild;
        rows[f][i] =
            isWild ? Math.pow(1e15, f + 1) : random.nextGaussian() + (f < 20 ? 8 * (i % 2) : 0);
      }
    }
    List<Row> found =
        asModel(PLAIN, rows, covariates(2 * size).subList(0, 1), 0).rows().subList(0, 20);
    found.forEach(row -> assertEquals(8, row.estimate(), 3, row.toString()));
    assertTrue(found.stream().allMatch(Row::significant));
  }

  @ParameterizedTest
  @CsvSource({
    "60,12,moderated",
    "9,12,guarded",
    "9,50,bootstrap",
    "60,78,moderated",
    "60,80,bootstrap"
  })
  void theRouteFollowsTheSizes(int features, int n, String route) {
    List<Row> rows = asGroups(PLAIN, data(features, n), List.of(), 0).rows();
    assertEquals(route, rows.get(0).route());
    assertEquals("rates", rows.get(2).route());
    assertTrue(n < 50 || rows.get(1).route().equals("bootstrap"), "mostly tied");
  }

  @Test
  void skewedValuesAreTestedOnLogsAndEstimatedInTheirOwnUnit() {
    SplittableRandom random = new SplittableRandom(1);
    double[][] raw = new double[300][12];
    for (int f = 0; f < raw.length; f++) {
      int feature = f;
      Arrays.setAll(
          raw[f],
          i -> Math.exp(feature % 7 + random.nextGaussian() + (feature < 30 ? 2.5 * (i % 2) : 0)));
    }
    List<Row> rows = asGroups(PLAIN, raw, List.of(), 0).rows();
    TestResult logged = asGroups(PLAIN.withTransform(Transform.LOG2), raw, List.of(), 0);
    assertEquals(
        logged.significant().size(), (double) rows.stream().filter(Row::significant).count(), 2);
    List<Row> byRanks = asGroups(PLAIN.withMethod(Method.RANK), raw, List.of(), 0).rows();
    for (int f = 0; f < raw.length; f++) {
      Row row = rows.get(f);
      assertEquals("moderated_logs", row.route());
      assertEquals(byRanks.get(f).estimate(), row.estimate());
      assertEquals(row.pValue() < 0.05, row.confLow() > 0 || row.confHigh() < 0, row.toString());
    }
    assertEquals(
        0.05,
        asGroups(PLAIN.withNullValue(rows.get(0).confLow()), raw, List.of(), 0)
            .rows()
            .get(0)
            .pValue(),
        1e-3);
    Design paired =
        Design.groups(group(12).labels()).withPairs(labels("", 12, i -> i / 2).labels());
    for (Row row : PLAIN.test(Features.inRows(raw), paired).rows()) {
      assertEquals(row.pValue() < 0.05, row.confLow() > 0 || row.confHigh() < 0, row.toString());
      assertTrue(row.estimate() * row.statistic() >= 0, row.toString());
    }
  }

  @Test
  void aFeatureOnASmallScaleIsNotDrownedByTheOthers() {
    SplittableRandom random = new SplittableRandom(2);
    double[][] rows = new double[400][20];
    Arrays.stream(rows).forEach(row -> Arrays.setAll(row, i -> random.nextGaussian()));
    Arrays.setAll(rows[0], i -> (rows[0][i] + 12 * (i % 2)) / 20);
    assertTrue(asGroups(PLAIN, rows, List.of(), 0).rows().get(0).significant());
  }

  @Test
  void aSmallWideGroupOfScoresGivesNoFindings() {
    SplittableRandom random = new SplittableRandom(3);
    double[][] rows = new double[2000][35];
    for (double[] row : rows) {
      Arrays.setAll(
          row,
          i ->
              Math.max(1, Math.min(5, Math.rint(3 + random.nextGaussian() * (i < 5 ? 2.4 : 0.8)))));
    }
    List<Row> found = PLAIN.test(Features.inRows(rows), Design.twoSamples(5, 30)).rows();
    assertTrue(found.stream().filter(row -> row.pValue() < 0.001).count() < 10);
  }

  /** A call, as far as options have changed it. */
  private record Call(FeatureTest options, UnaryOperator<Design> design, boolean isModel) {
    Call with(UnaryOperator<FeatureTest> change) {
      return new Call(change.apply(options), design, isModel);
    }

    Call on(UnaryOperator<Design> change) {
      return new Call(options, given -> change.apply(design.apply(given)), isModel);
    }

    TestResult run(Features features) {
      Covariate group = group(features.sampleCount());
      if (!isModel) {
        return options.test(
            features, design.apply(Design.groups(group.labels()).withReference("a")));
      }
      Design given = design.apply(Design.oneSample());
      List<Covariate> all = Stream.concat(Stream.of(group), given.covariates().stream()).toList();
      String formula = all.stream().map(Covariate::name).collect(Collectors.joining(" + "));
      return ModelTest.of(formula).withOptions(options).test(features, given.withCovariates(all));
    }
  }

  private static Map<String, UnaryOperator<Call>> options(int n) {
    List<String> subjects = labels("", n, i -> i % 16).labels();
    Map<String, UnaryOperator<Call>> options = new TreeMap<>();
    for (Method method : Method.values()) {
      options.put("method=" + method, call -> call.with(test -> test.withMethod(method)));
    }
    options.put("formula", call -> new Call(call.options, call.design, true));
    options.put(
        "alternative", call -> call.with(test -> test.withAlternative(Alternative.GREATER)));
    options.put("null_value", call -> call.with(test -> test.withNullValue(0.5)));
    options.put("min_shift", call -> call.with(test -> test.withMinShift(0.5)));
    options.put(
        "step-down",
        call -> call.with(test -> test.withAdjustment(Adjustment.STEP_DOWN).withDraws(50)));
    options.put("false_bound", call -> call.with(test -> test.withFalseBound(true).withDraws(50)));
    options.put("summaries", call -> call.with(test -> test.withSummaries(true)));
    options.put("below_limit", call -> call.with(test -> test.withBelowLimit(true)));
    options.put("transform", call -> call.with(test -> test.withTransform(Transform.LOG2)));
    options.put("covariates", call -> call.on(design -> design.withCovariates(covariates(n))));
    options.put("hidden_factors", call -> call.on(design -> design.withHiddenFactors(1)));
    options.put(
        "pair",
        call ->
            call.on(
                design ->
                    design.withPairs(
                        labels("", n, i -> i / 2 % (design.subjectLabels().isPresent() ? 8 : n))
                            .labels())));
    options.put("subject", call -> call.on(design -> repeated(design, subjects)));
    options.put(
        "combine=all",
        call -> call.on(design -> repeated(design, subjects).withCombine(Combine.ALL)));
    options.put(
        "combine=sum",
        call -> call.on(design -> repeated(design, subjects).withCombine(Combine.SUM)));
    options.put("time", call -> call.on(design -> design.withTime(labels("", n, i -> i).labels())));
    return options;
  }

  /** Pairs then go with the subjects. */
  private static Design repeated(Design design, List<String> subjects) {
    List<String> pairs =
        subjects.stream().map(subject -> "" + Integer.parseInt(subject) / 2).toList();
    return (design.pairLabels().isPresent() ? design.withPairs(pairs) : design)
        .withSubjects(subjects);
  }

  /** The table of refusals in docs/reference.md. A model takes pairs as a term. */
  private static final Map<String, Set<String>> REFUSED =
      Map.of(
          "method=paper",
              Set.of(
                  "covariates",
                  "hidden_factors",
                  "formula",
                  "step-down",
                  "false_bound",
                  "time",
                  "combine=all"),
          "below_limit", Set.of("method=mean", "null_value", "combine=sum"),
          "formula", Set.of("pair"),
          "time",
              Set.of(
                  "method=moderated",
                  "formula",
                  "covariates",
                  "hidden_factors",
                  "subject",
                  "combine=all",
                  "combine=sum"),
          "combine=all",
              Set.of("method=moderated", "method=mean", "formula", "step-down", "false_bound"));

  @Test
  void everyPairOfOptionsWorksOrIsAListedRefusal() {
    int n = 32;
    double[][] rows = data(24, n);
    Arrays.stream(rows).forEach(row -> Arrays.setAll(row, i -> 1000 + row[i]));
    Map<String, UnaryOperator<Call>> options = options(n);
    for (String one : options.keySet()) {
      for (String other : options.keySet()) {
        if (one.compareTo(other) < 0) {
          Call call =
              options
                  .get(one)
                  .andThen(options.get(other))
                  .apply(new Call(PLAIN, design -> design, false));
          boolean oneOption = one.split("=", -1)[0].equals(other.split("=", -1)[0]);
          if (REFUSED.getOrDefault(one, Set.of()).contains(other)
              || REFUSED.getOrDefault(other, Set.of()).contains(one)) {
            assertThrows(
                InvalidInputException.class,
                () -> call.run(Features.inRows(rows)),
                one + " " + other);
          } else if (!oneOption) {
            TestResult result = call.run(Features.inRows(rows));
            assertTrue(result.counts().get(0).tested() >= 20, one + " " + other);
            for (Row row : result.rows()) {
              assertTrue(
                  !row.status().isTested()
                      || (row.pValue() >= 0
                          && row.pValue() <= 1
                          && row.confLow() <= row.estimate()
                          && row.estimate() <= row.confHigh()),
                  one + " " + other + " " + row);
            }
          }
        }
      }
    }
  }
}
