package org.hlscan.kernel.series;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SerialCheckTest {
  private static final int RUNS = 40;

  private final SplittableRandom random = new SplittableRandom(1);

  private List<double[]> series(double phi, int features, int rows) {
    return Stream.generate(() -> Autoregressions.draw(phi, rows, random)).limit(features).toList();
  }

  private static long found(Stream<List<double[]>> tables) {
    return tables.limit(RUNS).filter(SerialCheck::areSeries).count();
  }

  @ParameterizedTest
  @CsvSource({"0.4, 100, 120", "0.7, 200, 40", "0.8, 20, 200", "0.95, 3, 1000"})
  void aPlainAutoregressionIsFound(double phi, int features, int rows) {
    assertTrue(found(Stream.generate(() -> series(phi, features, rows))) >= 0.9 * RUNS);
  }

  @ParameterizedTest
  @CsvSource({"0, 1, 30", "0, 5, 300", "0, 200, 60", "-0.5, 100, 120"})
  void rowsThatAreNoNearerToTheirNeighboursAreNoSeries(double phi, int features, int rows) {
    assertEquals(0, found(Stream.generate(() -> series(phi, features, rows))));
  }

  /** Neighbours correlate by up to 0.8 here. A size of 0 stands for batches of random sizes. */
  @ParameterizedTest
  @ValueSource(ints = {0, 2, 3, 4, 5, 7, 12, 60})
  void rowsSortedByBatchAreNoSeries(int size) {
    assertEquals(0, found(Stream.generate(() -> batches(size))));
  }

  private List<double[]> batches(int size) {
    boolean[] starts = new boolean[120];
    for (int row = 0; row < starts.length; row += size > 0 ? size : random.nextInt(2, 9)) {
      starts[row] = true;
    }
    List<double[]> features = series(0, 100, starts.length);
    for (double[] values : features) {
      double effect = 0;
      for (int row = 0; row < values.length; row++) {
        effect = starts[row] ? 2 * random.nextGaussian() : effect;
        values[row] += effect;
      }
    }
    return features;
  }

  @Test
  void gapsTiesAndSkewDoNotHideASeries() {
    List<double[]> features = series(0.7, 100, 120);
    for (double[] values : features) {
      Arrays.setAll(
          values,
          row -> random.nextInt(10) == 0 ? Double.NaN : Math.rint(Math.exp(2 * values[row])));
    }
    assertTrue(SerialCheck.areSeries(features));
  }

  @Test
  void noiseThatAllFeaturesShareDoesNotHideASeries() {
    assertTrue(found(Stream.generate(this::followingAMarket)) >= 0.9 * RUNS);
  }

  private List<double[]> followingAMarket() {
    List<double[]> features = series(0.7, 100, 120);
    double[] market = Autoregressions.draw(0, 120, random);
    features.forEach(values -> Arrays.setAll(values, row -> values[row] + 3 * market[row]));
    return features;
  }

  @Test
  void nothingIsNoSeries() {
    assertFalse(SerialCheck.areSeries(List.of()));
    assertFalse(SerialCheck.areSeries(List.of(new double[40])));
  }
}
