package org.hlscan;

import static org.hlscan.Examples.BOOTSTRAP;
import static org.hlscan.Examples.DEFAULTS;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The order of the samples and the unit change only rounding, also where draws are random. */
class SampleOrderAndUnitTest {
  private static final int FEATURES = 30;
  private static final Set<String> IN_UNITS =
      Set.of("estimate", "conf_low", "conf_high", "std_error", "average");

  /** Each gives all the numbers of a run, in the first unit. */
  private interface Analysis extends BiFunction<Table, Double, List<Object>> {}

  private record Table(Features features, Design design) {}

  @ParameterizedTest
  @CsvSource({
    "AUTO, groups, 16",
    "AUTO, pairs, 16",
    "AUTO, covariate, 24",
    "AUTO, hidden, 24",
    "BOOTSTRAP, hidden, 24",
    "PAPER, groups, 24",
    "PAPER, pairs, 24",
    "PAPER, one, 15"
  })
  void inATestOfEachFeature(Method method, String design, int samples) {
    assertInvariant(design, samples, each(DEFAULTS.withMethod(method)));
  }

  @ParameterizedTest
  @CsvSource({"groups, 10", "groups, 20", "groups, 80", "pairs, 30", "one, 45", "covariate, 40"})
  void inTheStepDownAndTheBound(String design, int samples) {
    FeatureTest joint = BOOTSTRAP.withAdjustment(Adjustment.STEP_DOWN).withFalseBound(true);
    assertInvariant(design, samples, each(joint.withDraws(200)));
  }

  @ParameterizedTest
  @CsvSource({
    "AUTO, groups",
    "BOOTSTRAP, pairs",
    "BOOTSTRAP, covariate",
    "BOOTSTRAP, hidden",
    "PAPER, groups",
    "MEAN, groups",
    "MEAN, one"
  })
  void inTheGlobalTest(Method method, String design) {
    GlobalTest test = GlobalTest.of(DEFAULTS.withMethod(method).withDraws(200));
    assertInvariant(
        design,
        30,
        (table, unit) -> {
          GlobalResult result = test.test(table.features(), table.design());
          Stream<Object> ends =
              result.intervals().stream()
                  .flatMap(
                      i -> Stream.of(i.confLow() / unit, i.confHigh() / unit, i.significant()));
          return Stream.concat(Stream.of(result.pValue()), ends).toList();
        });
  }

  private static Analysis each(FeatureTest test) {
    return (table, unit) -> {
      TestResult result = test.test(table.features(), table.design());
      List<Object> cells = new ArrayList<>();
      for (String name : result.columnNames()) {
        result
            .column(name)
            .forEach(cell -> cells.add(IN_UNITS.contains(name) ? (Double) cell / unit : cell));
      }
      return cells;
    };
  }

  private static void assertInvariant(String design, int samples, Analysis analysis) {
    List<Integer> order = new ArrayList<>(IntStream.range(0, samples).boxed().toList());
    List<Object> expected = analysis.apply(table(design, order, 1), 1.0);
    assertClose(expected, analysis.apply(table(design, order, 2.54), 2.54), "the unit");
    Collections.shuffle(order, new Random(1));
    assertClose(expected, analysis.apply(table(design, order, 1), 1.0), "the order");
  }

  private static void assertClose(List<Object> expected, List<Object> actual, String changed) {
    assertEquals(expected.size(), actual.size());
    for (int i = 0; i < expected.size(); i++) {
      if (expected.get(i) instanceof Double number && Double.isFinite(number)) {
        assertEquals(number, (Double) actual.get(i), 1e-8, changed + ", cell " + i);
      } else {
        assertEquals(expected.get(i), actual.get(i), changed + ", cell " + i);
      }
    }
  }

  /** The features share a factor; some are shifted, one is tied and one has a gap. */
  private static Table table(String kind, List<Integer> order, double unit) {
    double[][] rows = Examples.normal(FEATURES, order.size(), 1);
    double[] factor = Examples.normal(1, order.size(), 2)[0];
    for (int f = 0; f < FEATURES; f++) {
      for (int s = 0; s < order.size(); s++) {
        rows[f][s] += (f % 3 - 0.5) * factor[s] + (f < 5 ? 2 * (s % 2) : 0);
      }
    }
    rows[7] = ExampleTables.map(rows[7], Math::rint);
    rows[8][3] = Double.NaN;
    double[][] moved =
        Arrays.stream(rows)
            .map(row -> order.stream().mapToDouble(s -> unit * row[s]).toArray())
            .toArray(double[][]::new);
    Design groups =
        Design.groups(order.stream().map(s -> "g" + s % 2).toList()).withReference("g0");
    double[] dose = order.stream().mapToDouble(s -> factor[s]).toArray();
    return new Table(
        Features.inRows(moved),
        switch (kind) {
          case "one" -> Design.oneSample();
          case "pairs" -> groups.withPairs(order.stream().map(s -> "p" + s / 2).toList());
          case "covariate" -> groups.withCovariates(Covariate.numeric("dose", dose));
          case "hidden" -> groups.withHiddenFactors(1);
          default -> groups;
        });
  }
}
