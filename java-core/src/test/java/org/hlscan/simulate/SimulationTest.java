package org.hlscan.simulate;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.hlscan.InvalidInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimulationTest {
  private static final int SAMPLES = 20_000;

  private static double[] feature(Simulation.Data data, int feature) {
    double[] values = new double[data.features().sampleCount()];
    data.features().read(feature, values);
    return values;
  }

  // The 90% quantile of each noise. R: 0.3 * qt(0.9, 3), sqrt(1.04) * qnorm(0.9), and so on; for
  // the Pareto sum, of 1e7 draws of 0.2 / sqrt(runif(n)) + 0.8 * rnorm(n) less the same again.
  @ParameterizedTest
  @CsvSource({
    "1, 0, 0.4913, 0",
    "2, 0, 1.548, 0",
    "3, 0, 1.3069, 0.7",
    "4, 0, 1.5696, 0.7",
    "4, 1, 1.2816, 0.7",
    "5, 0, 1.3069, 0.7",
    "5, 1, 1.548, 0",
    "6, 0, 0.4913, 0",
    "6, 1, 0.4913, 0",
    "7, 0, 0.9233, 0",
    "8, 0, 0.9233, 0",
    "8, 1, 0.9233, 0"
  })
  void eachCaseHasThePapersNoise(int caseNumber, int group, double quantile, double correlation) {
    Simulation.Data data = Simulation.of(caseNumber, SAMPLES, null, 2, 0.0, null, 1L).generate();
    double[][] noise = new double[2][];
    for (int f = 0; f < 2; f++) {
      noise[f] = Arrays.copyOfRange(feature(data, f), group * SAMPLES, (group + 1) * SAMPLES);
      double outside = (double) Arrays.stream(noise[f]).filter(v -> Math.abs(v) > quantile).count();
      assertEquals(0.2, outside / SAMPLES, 4 * Math.sqrt(0.2 * 0.8 / SAMPLES));
    }
    assertEquals(correlation, new PearsonsCorrelation().correlation(noise[0], noise[1]), 0.03);
  }

  @Test
  void theShiftIsAddedToTheFirstFeaturesOfX() {
    Simulation.Data noise = Simulation.of(6, 2, 3, 2, 0.0, 1, 7L).generate();
    Simulation.Data shifted = Simulation.of(6, 2, 3, 2, 10.0, 1, 7L).generate();
    double[] expected = feature(noise, 0);
    expected[0] += 10;
    expected[1] += 10;
    assertArrayEquals(expected, feature(shifted, 0));
    assertArrayEquals(feature(noise, 1), feature(shifted, 1));
    assertEquals(List.of(10.0, 0.0), shifted.truth());
    assertEquals(List.of("x", "x", "y", "y", "y"), shifted.groups());
  }

  @Test
  void theDefaultsAreThePapers() {
    assertEquals(
        new Simulation(4, 300, 300, 400, 0.5, 50, 1),
        Simulation.of(4, null, null, null, null, null, null));
  }

  @Test
  void impossibleSettingsAreRefused() {
    assertThrows(InvalidInputException.class, () -> new Simulation(9, 5, 5, 5, 0, 0, 1));
    assertThrows(InvalidInputException.class, () -> new Simulation(1, 5, 5, 5, 0, 0, 1));
    assertThrows(InvalidInputException.class, () -> new Simulation(4, 5, 0, 5, 0, 0, 1));
    assertThrows(InvalidInputException.class, () -> new Simulation(4, 5, 5, 5, 0, 6, 1));
    assertThrows(
        InvalidInputException.class, () -> new Simulation(1, 40_000_000, 0, 40_000_000, 0, 0, 1));
  }
}
