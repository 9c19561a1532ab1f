package org.hlscan;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.hlscan.TestResult.Row;
import org.hlscan.kernel.Side;
import org.hlscan.kernel.draws.Draws;
import org.hlscan.kernel.draws.MedianPerDraw;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PaperMethodTest {
  private static final FeatureTest PAPER = FeatureTest.withDefaults().withMethod(Method.PAPER);

  @ParameterizedTest
  @CsvSource({
    "12, 9, BERNOULLI, TWO_SIDED, 0",
    "12, 9, EXPONENTIAL, GREATER, -0.3",
    "12, 9, BERNOULLI, LESS, 0.3",
    "14, 0, BERNOULLI, GREATER, 0",
    "14, 0, EXPONENTIAL, TWO_SIDED, 0.2"
  })
  void equalsAMedianPerDrawOnTheSameDraws(
      int sizeX, int sizeY, Weights weights, Alternative alternative, double nullValue) {
    FeatureTest test =
        PAPER
            .withWeights(weights)
            .withAlternative(alternative)
            .withNullValue(nullValue)
            .withSeed(5);
    Side side = Side.valueOf(alternative.name());
    double[][] rows = Examples.normal(6, sizeX + sizeY, 2);
    Arrays.fill(rows[0], 3, sizeX, Double.NaN);
    rows[1][0] = Double.POSITIVE_INFINITY;
    rows[2] = ExampleTables.map(rows[2], v -> Math.rint(2 * v));
    Design design = ExampleTables.design(sizeX, sizeY);
    Draws draws = ExampleTables.draws(test, 300, rows, design);
    List<Row> result = test.test(Features.inRows(rows), design).rows();
    for (int f = 0; f < rows.length; f++) {
      double[] values = rows[f];
      double[] x = ExampleTables.x(values, sizeX);
      double[] y = ExampleTables.y(values, sizeX);
      double estimate = MedianPerDraw.estimate(x, y);
      double signed = side == Side.LESS ? nullValue - estimate : estimate - nullValue;
      double distance = side == Side.TWO_SIDED ? Math.abs(signed) : signed;
      double[] sorted = MedianPerDraw.sorted(draws, side, x, y);
      double margin = sorted[(95 * sorted.length + 99) / 100 - 1];

      Row row = result.get(f);
      assertEquals(estimate, row.estimate(), 0);
      // With three values a deviation can equal the distance on paper, and miss it by rounding.
      long reaching = Arrays.stream(sorted).filter(d -> d >= distance - 1e-13).count();
      assertEquals((double) reaching / sorted.length, row.pValue(), 1e-12);
      assertEquals(
          side == Side.LESS ? Double.NEGATIVE_INFINITY : estimate - margin, row.confLow(), 0);
      assertEquals(
          side == Side.GREATER ? Double.POSITIVE_INFINITY : estimate + margin, row.confHigh(), 0);
    }
  }

  @Test
  void decimalsTieAsWholeNumbersDo() {
    List<String> twice =
        IntStream.range(0, 24).mapToObj(sample -> Integer.toString(sample % 12)).toList();
    Design groups = Design.twoSamples(12, 12);
    for (Design design : List.of(groups, groups.withPairs(twice))) {
      for (double[] normal : Examples.normal(60, 24, 3)) {
        double[] whole = ExampleTables.map(normal, v -> Math.rint(3 * v) + 10_000);
        Features both = Features.inRows(whole, ExampleTables.map(whole, v -> v / 10));
        List<Row> rows = PAPER.test(both, design).rows();
        assertEquals(rows.get(0).pValue(), rows.get(1).pValue(), Arrays.toString(whole));
      }
    }
  }

  @Test
  void anEstimateThatNeverLeavesTheNullIsNoDiscovery() {
    double[] sparse = new double[40];
    sparse[0] = 1;
    Row row = Examples.test(PAPER, sparse, new double[40]);
    assertEquals(1, row.pValue());
    assertEquals(Status.TIED, row.status());
  }

  @Test
  void aPValueOfZeroHasAFiniteStatistic() {
    Row row = Examples.test(PAPER, ExampleTables.map(Examples.normal(1, 40, 1)[0], v -> v - 10));
    assertEquals(0, row.pValue());
    // R: qnorm(0.5 / 300 / 2)
    assertEquals(-3.1440, row.statistic(), 1e-4);
  }

  @Test
  void threadsAndTheOrderOfFeaturesChangeNothing() {
    double[][] rows = Examples.normal(64, 30, 4);
    rows[9][3] = Double.NaN;
    FeatureTest test = PAPER.withWeights(Weights.EXPONENTIAL);
    Design design = Design.twoSamples(15, 15);
    List<Row> forward = test.withThreads(1).test(Features.inRows(rows), design).rows();
    Collections.reverse(Arrays.asList(rows));
    List<Row> backward = test.withThreads(4).test(Features.inRows(rows), design).rows();
    for (int f = 0; f < rows.length; f++) {
      assertEquals(forward.get(f).pValue(), backward.get(rows.length - 1 - f).pValue());
      assertEquals(forward.get(f).confLow(), backward.get(rows.length - 1 - f).confLow());
    }
  }

  @Test
  void aFeatureThinnedByMissingValuesIsNamed() {
    double[][] rows = Examples.normal(2, 60, 5);
    Arrays.fill(rows[1], 3, 30, Double.NaN);
    TestResult result = PAPER.test(Features.inRows(rows), Design.twoSamples(30, 30));
    assertTrue(Examples.note(result, "left out: \"2\"").needsAttention());
  }

  @Test
  void aFeatureThatNoDrawKeepsAPairOfGetsNoConfidence() {
    double[] values = new double[30];
    Arrays.fill(values, Double.NaN);
    values[0] = 1;
    values[1] = 2;
    List<Row> rows =
        IntStream.range(0, 20)
            .mapToObj(s -> Examples.test(PAPER.withDraws(1).withSeed(s), values))
            .toList();
    assertTrue(
        rows.stream()
            .anyMatch(row -> row.pValue() == 1 && row.confHigh() == Double.POSITIVE_INFINITY));
  }
}
