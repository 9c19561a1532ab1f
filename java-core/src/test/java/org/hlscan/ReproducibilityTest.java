package org.hlscan;

import static org.hlscan.Examples.DEFAULTS;
import static org.hlscan.Examples.assertSameResult;
import static org.hlscan.Examples.cycle;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hlscan.TestResult.Row;
import org.hlscan.engine.Plan;
import org.hlscan.engine.prepare.Survey;
import org.hlscan.engine.result.Outcome;
import org.hlscan.engine.result.Tally;
import org.hlscan.entry.Unpack;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The same input gives the same bytes, however it is stored, ordered or shared out. */
class ReproducibilityTest {
  private static final int FEATURES = 45;
  private static final int SAMPLES = 24;
  private static final double[][] ROWS = Examples.counts(FEATURES, SAMPLES, 1);

  static {
    // Fractions make sums depend on their order, unless care is taken.
    for (int f = 0; f < FEATURES; f += 3) {
      double[] row = ROWS[f];
      Arrays.setAll(row, sample -> row[sample] * Math.PI);
    }
    Arrays.fill(ROWS[7], 0);
  }

  static Stream<Arguments> analyses() {
    Design three = Design.groups(cycle(SAMPLES, "a b c a b c - c"));
    Design two = Design.groups(cycle(SAMPLES, "a b"));
    List<String> twins = IntStream.range(0, SAMPLES).mapToObj(i -> "s" + i / 2).toList();
    return Stream.of(
            Design.oneSample(),
            two,
            two.withPairs(twins),
            three,
            three.withReference("b"),
            three.withSubjects(twins))
        .flatMap(
            design ->
                Arrays.stream(Method.values())
                    .map(method -> Arguments.of(DEFAULTS.withMethod(method), design)));
  }

  @ParameterizedTest
  @MethodSource("analyses")
  void threadsAndStorageChangeNothing(FeatureTest plain, Design design) {
    double[][] columns = Examples.transpose(ROWS);
    List<Features> stores =
        List.of(
            Features.inRows(flat(ROWS), FEATURES, SAMPLES),
            Features.inColumns(columns),
            Features.inColumns(flat(columns), FEATURES, SAMPLES),
            Examples.sparse(ROWS, true),
            Examples.sparse(columns, false));
    for (FeatureTest options : List.of(plain, plain.withTransform(Transform.LOG_COUNTS))) {
      TestResult expected = options.withThreads(1).test(Features.inRows(ROWS), design);
      for (int i = 0; i < stores.size(); i++) {
        assertSameResult(expected, options.withThreads(i + 1).test(stores.get(i), design));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("analyses")
  void featureOrderChangesNothing(FeatureTest plain, Design design) {
    FeatureTest options = plain.withTransform(Transform.LOG_COUNTS);
    List<Integer> order = new ArrayList<>(IntStream.range(0, FEATURES).boxed().toList());
    Collections.shuffle(order, new Random(2));
    Features shuffled =
        Features.inRows(order.stream().map(f -> ROWS[f]).toArray(double[][]::new))
            .withFeatureNames(order.stream().map(f -> Integer.toString(f + 1)).toList());
    TestResult expected = options.test(Features.inRows(ROWS), design);
    TestResult actual = options.test(shuffled, design);
    assertEquals(new HashSet<>(expected.rows()), new HashSet<>(actual.rows()));
    assertEquals(expected.notes(), actual.notes());
  }

  @ParameterizedTest
  @MethodSource("analyses")
  void aPlanSentElsewhereGivesTheSameRowsAndNotes(FeatureTest options, Design design)
      throws IOException, ClassNotFoundException {
    Features features = Features.inRows(ROWS);
    TestResult expected = options.test(features, design);
    Plan plan = Plan.of(Unpack.settings(options), design, SAMPLES, features::sampleName);
    if (plan.needsSurvey()) {
      Survey survey = new Survey(plan.layout());
      for (int f = FEATURES - 1; f >= 0; f--) {
        double[] values = ROWS[f].clone();
        plan.prepared().scale().apply(features.featureName(f), values);
        Survey part = new Survey(plan.layout());
        part.add(values);
        survey.merge(transfer(part, Survey.class));
      }
      plan = plan.after(survey, Unpack.workers(options, Monitor.NONE));
    }
    Tally total = plan.newTally();
    for (int part = 0; part < 4; part++) {
      Plan.Worker worker = transfer(plan, Plan.class).newWorker();
      for (int f = FEATURES - 1 - part; f >= 0; f -= 4) {
        Outcome[] outcomes = worker.test(features.featureName(f), ROWS[f].clone());
        for (int c = 0; c < outcomes.length; c++) {
          Row row = expected.rows().get(c * FEATURES + f);
          assertEquals(
              List.of(row.estimate(), row.confLow(), row.pValue()),
              List.of(outcomes[c].estimate, outcomes[c].confLow, outcomes[c].pValue));
        }
      }
      total.merge(transfer(worker.tally(), Tally.class));
    }
    long[] significant = expected.counts().stream().mapToLong(c -> c.significant()).toArray();
    assertEquals(expected.notes(), plan.notes(total, significant));
    assertEquals(expected.counts(), plan.counts(total, significant));
  }

  private static <T> T transfer(T value, Class<T> type) throws IOException, ClassNotFoundException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(value);
    }
    try (var in = new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray()))) {
      return type.cast(in.readObject());
    }
  }

  private static double[] flat(double[][] rows) {
    return Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray();
  }
}
