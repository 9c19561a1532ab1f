package org.hlscan;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hlscan.GlobalResult.Interval;
import org.hlscan.kernel.Side;
import org.hlscan.kernel.draws.Draws;
import org.hlscan.kernel.draws.MedianPerDraw;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The three maxima against their definitions. */
class GlobalMaximumTest {
  private static final int DRAWS = 200;
  private static final int FEATURES = 25;

  @ParameterizedTest
  @CsvSource({
    "14, 12, LESS, 0.5, 3",
    "14, 12, TWO_SIDED, 0, 3",
    "14, 12, GREATER, 20, 0",
    "16, 0, TWO_SIDED, 0.1, 0"
  })
  void equalsAMedianForEveryFeatureAndDraw(
      int sizeX, int sizeY, Alternative alternative, double nullValue, double shift) {
    double[][] rows = Examples.normal(FEATURES, sizeX + sizeY, 1);
    for (int i = 0; i < sizeX; i++) {
      rows[11][i] += shift;
    }
    rows[3][0] = Double.NaN;
    Side side = Side.valueOf(alternative.name());
    FeatureTest options =
        FeatureTest.withDefaults()
            .withMethod(Method.PAPER)
            .withAlternative(alternative)
            .withNullValue(nullValue)
            .withDraws(DRAWS);
    Draws draws = ExampleTables.draws(options, DRAWS, rows, ExampleTables.design(sizeX, sizeY));
    double[] maxima = new double[DRAWS];
    Arrays.fill(maxima, Double.NEGATIVE_INFINITY);
    double[] statistics = new double[FEATURES];
    for (int f = 0; f < FEATURES; f++) {
      double[] x = ExampleTables.x(rows[f], sizeX);
      double[] y = ExampleTables.y(rows[f], sizeX);
      double signed = MedianPerDraw.estimate(x, y) - nullValue;
      statistics[f] =
          side == Side.GREATER ? signed : side == Side.LESS ? -signed : Math.abs(signed);
      double[] deviations = MedianPerDraw.deviations(draws, side, x, y);
      for (int r = 0; r < DRAWS; r++) {
        if (!Double.isNaN(deviations[r])) {
          maxima[r] = Math.max(maxima[r], deviations[r]);
        }
      }
    }
    Arrays.sort(maxima);
    double statistic = Arrays.stream(statistics).max().orElseThrow();
    double exceedances = (double) Arrays.stream(maxima).filter(m -> m >= statistic).count();
    double critical = maxima[190 - 1];

    GlobalResult result =
        GlobalTest.of(options).test(Features.inRows(rows), ExampleTables.design(sizeX, sizeY));
    assertEquals(statistic, result.statistic());
    assertEquals(critical, result.criticalValue());
    assertEquals(exceedances / DRAWS, result.pValue());
    assertEquals(result.pValue() <= 0.05, result.counts().significant() > 0);
    for (int f = 0; f < FEATURES; f++) {
      Interval interval = result.intervals().get(f);
      double margin =
          side == Side.LESS
              ? interval.confHigh() - interval.estimate()
              : interval.estimate() - interval.confLow();
      assertEquals(critical, margin, 1e-14);
      assertEquals(statistics[f] > critical, interval.significant());
    }
  }

  @Test
  void theStandardisedMaximumCountsCopiesOfAFeatureOnce() {
    double[][] independent = Examples.normal(10, 200, 1);
    double[][] copies =
        IntStream.range(0, 10).mapToObj(f -> independent[0]).toArray(double[][]::new);
    GlobalTest test = GlobalTest.of(FeatureTest.withDefaults().withDraws(20_000));
    Design design = Design.twoSamples(100, 100);
    // R: qnorm((1 + 0.95^(1/10)) / 2) and qnorm(0.975).
    assertEquals(2.7996, test.test(Features.inRows(independent), design).criticalValue(), 0.05);
    assertEquals(1.9600, test.test(Features.inRows(copies), design).criticalValue(), 0.05);
  }

  @Test
  void theGaussianMaximumFollowsTheCorrelationOfTheMeans() {
    // Rows of a Hadamard matrix: x has the variance 64 / 63, y four times that, and no correlation.
    double[][] independent = new double[10][128];
    for (int f = 0; f < independent.length; f++) {
      int pattern = f + 1;
      Arrays.setAll(
          independent[f], i -> (Integer.bitCount(pattern & i) % 2 * 2 - 1) * (i < 64 ? 1 : 2));
    }
    double[][] copies =
        IntStream.range(0, 10).mapToObj(f -> independent[0]).toArray(double[][]::new);
    GlobalTest test =
        GlobalTest.of(FeatureTest.withDefaults().withMethod(Method.MEAN).withDraws(20_000));
    Design design = Design.twoSamples(64, 64);
    double error = Math.sqrt(5.0 / 63);
    // R: qnorm((1 + 0.95^(1/10)) / 2) and qnorm(0.975); the Monte Carlo errors are about 0.013.
    assertEquals(
        2.7996, test.test(Features.inRows(independent), design).criticalValue() / error, 0.05);
    assertEquals(1.9600, test.test(Features.inRows(copies), design).criticalValue() / error, 0.05);
  }
}
