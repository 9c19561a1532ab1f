package org.hlscan.kernel.series;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShapesTest {
  @Test
  void theLikelihoodIsTheNormalOneWithTheScaleIntegratedOut() {
    float[] values = {Float.NaN, 2.1f, -1.7f, 0.4f, 1.2f, -0.3f, 0.5f, -0.1f};
    Shapes.Fit fit = Shapes.fit(new CosineTerms(values, 1, 12));
    double[] integrals =
        IntStream.range(0, Shapes.COUNT).mapToDouble(shape -> integral(values, shape)).toArray();
    double largest = StatUtils.max(integrals);
    assertArrayEquals(
        Arrays.stream(integrals).map(i -> i / largest).toArray(), fit.likelihoods(), 1e-6);
    assertEquals(7, fit.degrees());
    // Under independence, the inflation is the mean square of the seven terms.
    assertEquals(9.25 / 7, fit.inflations()[0], 1e-6);

    Shapes.Fit halved = Shapes.fit(new CosineTerms(values, 0.5f, 12));
    assertArrayEquals(
        Arrays.stream(fit.likelihoods()).map(Math::sqrt).toArray(), halved.likelihoods(), 1e-12);
    assertEquals(3.5, halved.degrees());
  }

  /** Integrates the density of the terms over the log of their scale. */
  private static double integral(float[] values, int shape) {
    double sum = 0;
    for (int step = -100; step <= 300; step++) {
      double density = 1;
      for (int j = 1; j < values.length; j++) {
        double deviation = Math.exp(step / 20.0) * Math.sqrt(Shapes.height(shape, j));
        density *= new NormalDistribution(null, 0, deviation).density(values[j]);
      }
      sum += density;
    }
    return sum;
  }

  /** The long-run variance of an AR(1) series is (1 + phi) / (1 - phi) times its variance. */
  @ParameterizedTest
  @CsvSource({
    "0, 120",
    "0.2, 120",
    "0.5, 120",
    "0.8, 120",
    "0.9, 120",
    "0.5, 600",
    "0.9, 600",
    "0.9, 5000"
  })
  void someShapeRecoversTheLongRunVarianceOfAnAutoregression(double phi, int length) {
    double inflation =
        inflation(
            length,
            j -> (1 - phi * phi) / (1 - 2 * phi * Math.cos(Math.PI * j / length) + phi * phi));
    assertEquals(1, inflation / ((1 + phi) / (1 - phi)), 0.2);
  }

  /** Returns the inflation under the likeliest shape, of terms whose squares are the spectrum. */
  private static double inflation(int length, IntToDoubleFunction spectrum) {
    float[] values = new float[Math.min(100, 2 * length / 3)];
    for (int j = 0; j < values.length; j++) {
      values[j] = (float) Math.sqrt(spectrum.applyAsDouble(j + 1));
    }
    Shapes.Fit fit = Shapes.fit(new CosineTerms(values, 1, length));
    int best =
        IntStream.range(0, Shapes.COUNT)
            .filter(shape -> fit.likelihoods()[shape] == 1)
            .findFirst()
            .orElseThrow();
    return fit.inflations()[best];
  }
}
