package org.hlscan.kernel.series;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SeriesTailTest {
  private static final int UNITS = 200;
  private static final double[] WEIGHTS = {0.6, 0.3, 0.1};
  private static final double[] INFLATIONS = {1.2, 3, 9};
  private static final double[] DEGREES = {150, 60, 20};
  private static final SeriesTail MIXTURE = new SeriesTail(WEIGHTS, INFLATIONS, DEGREES, UNITS);

  private static double student(double t, double degrees) {
    return new TDistribution(null, degrees).cumulativeProbability(-t);
  }

  private static SeriesTail ofOneShape(double inflation, double degrees) {
    return new SeriesTail(
        new double[] {1}, new double[] {inflation}, new double[] {degrees}, UNITS);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.1, 1, 2, 4, 8, 15})
  void theTailIsAMixtureOfStudents(double t) {
    double expected =
        IntStream.range(0, 3)
            .mapToDouble(s -> WEIGHTS[s] * student(t / Math.sqrt(INFLATIONS[s]), DEGREES[s]))
            .sum();
    // The normal scores are within 1%, and the log of a tail goes with their square.
    assertEquals(1, MIXTURE.logP(Math.log(student(t, UNITS))) / Math.log(expected), 0.02);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.7, 1, 2, 4, 7, 30})
  void withFewDegreesOfFreedomASmallTailIsNotTooSmall(double degrees) {
    for (double t = 4; t < 200; t *= 1.5) {
      double expected = student(t / 2, degrees);
      double tail = Math.exp(ofOneShape(4, degrees).logP(Math.log(student(t, UNITS))));
      assertTrue(expected > 0.05 || tail > 0.97 * expected, t + ": " + tail + " for " + expected);
    }
  }

  @Test
  void theTailFallsWithThePlainOneAndNeverBelowIt() {
    for (SeriesTail series : List.of(MIXTURE, ofOneShape(0.2, 100), ofOneShape(50, 2))) {
      double before = 0;
      for (double plain = -0.01; plain > -1e5; plain *= 1.1) {
        double log = series.logP(plain);
        assertTrue(plain <= log && log <= before, plain + ": " + log);
        before = log;
      }
      assertTrue(series.logP(Double.NEGATIVE_INFINITY) <= before);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.9, 0.5, 0.4999, 0.25, 0.025, 1e-4, 1e-12})
  @Timeout(value = 20, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void thePlainTailIsTheInverse(double tail) {
    SplittableRandom random = new SplittableRandom(1);
    for (int run = 0; run < 200; run++) {
      // Rounding leaves the sum of such weights on either side of 1.
      double[] raw = random.doubles(3).toArray();
      double[] weights = Arrays.stream(raw).map(weight -> weight / StatUtils.sum(raw)).toArray();
      SeriesTail series = new SeriesTail(weights, INFLATIONS, DEGREES, UNITS);
      assertEquals(Math.log(tail), series.logP(Math.log(series.plainTail(tail))), 1e-4);
    }
  }

  @Test
  void aTailThatNoPlainOneReachesGivesZero() {
    assertEquals(0, ofOneShape(1000, 1).plainTail(1e-6));
  }

  @Test
  void theEffectiveSizeIsAGeometricMeanAndAtMostTheSize() {
    double[] halves = {0.5, 0.5};
    assertEquals(
        50, new SeriesTail(halves, new double[] {2, 8}, DEGREES, UNITS).effectiveSize(), 1e-9);
    assertEquals(UNITS, ofOneShape(0.2, 100).effectiveSize(), 1e-9);
  }
}
