package org.hlscan;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hlscan.TestResult.Row;
import org.junit.jupiter.api.function.Executable;

/** Data, brute-force answers and assertions that the tests of the API share. */
final class Examples {
  static final FeatureTest DEFAULTS = FeatureTest.withDefaults();
  static final FeatureTest BOOTSTRAP = DEFAULTS.withMethod(Method.BOOTSTRAP);

  private Examples() {}

  /** Splits at spaces; a dash is a missing label. */
  static List<String> labels(String text) {
    return Arrays.stream(text.split(" ")).map(label -> label.equals("-") ? null : label).toList();
  }

  /** Returns labels that take the given levels in turn. */
  static List<String> cycle(int samples, String levels) {
    List<String> names = labels(levels);
    return IntStream.range(0, samples).mapToObj(i -> names.get(i % names.size())).toList();
  }

  static double[][] normal(int features, int samples, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[][] rows = new double[features][];
    Arrays.setAll(rows, f -> DoubleStream.generate(random::nextGaussian).limit(samples).toArray());
    return rows;
  }

  /** Returns small counts, two thirds of them 0 and a few missing. */
  static double[][] counts(int features, int samples, long seed) {
    double[][] rows = normal(features, samples, seed);
    for (double[] row : rows) {
      Arrays.setAll(row, s -> row[s] < -2 ? Double.NaN : Math.max(0, Math.floor(3 * row[s])));
    }
    return rows;
  }

  static double[][] transpose(double[][] rows) {
    return IntStream.range(0, rows[0].length)
        .mapToObj(column -> Arrays.stream(rows).mapToDouble(row -> row[column]).toArray())
        .toArray(double[][]::new);
  }

  /** Compresses the rows: features if {@code byFeature}, and otherwise samples. */
  static Features sparse(double[][] rows, boolean byFeature) {
    int[] starts = new int[rows.length + 1];
    IntStream.Builder indices = IntStream.builder();
    DoubleStream.Builder values = DoubleStream.builder();
    for (int r = 0; r < rows.length; r++) {
      starts[r + 1] = starts[r];
      // Backwards, and with the first zero stored: neither may matter.
      for (int c = rows[r].length - 1; c >= 0; c--) {
        if (rows[r][c] != 0 || c == 0) {
          indices.add(c);
          values.add(rows[r][c]);
          starts[r + 1]++;
        }
      }
    }
    int[] at = indices.build().toArray();
    return byFeature
        ? Features.sparseByFeature(starts, at, values.build().toArray(), rows[0].length)
        : Features.sparseBySample(starts, at, values.build().toArray(), rows[0].length);
  }

  /** Tests x minus y, or x alone if y is empty. */
  static Row test(FeatureTest options, double[] x, double... y) {
    double[] both = DoubleStream.concat(Arrays.stream(x), Arrays.stream(y)).toArray();
    Design design = y.length == 0 ? Design.oneSample() : Design.twoSamples(x.length, y.length);
    return options.test(Features.inRows(both), design).rows().get(0);
  }

  static double median(DoubleStream values) {
    double[] sorted = values.filter(value -> !Double.isNaN(value)).sorted().toArray();
    int n = sorted.length;
    return n == 0 ? Double.NaN : (sorted[(n - 1) / 2] + sorted[n / 2]) / 2;
  }

  /** Returns the Hodges-Lehmann estimate by listing all pairs. */
  static double bruteForce(double[] x, double... y) {
    return median(
        IntStream.range(0, x.length)
            .boxed()
            .flatMapToDouble(
                i ->
                    y.length == 0
                        ? Arrays.stream(x, 0, i).map(other -> (x[i] + other) / 2)
                        : Arrays.stream(y).map(other -> x[i] - other)));
  }

  /** Returns what a row says of its feature alone. */
  static List<Object> numbers(Row row) {
    return List.of(
        row.estimate(),
        row.confLow(),
        row.confHigh(),
        row.statistic(),
        row.pValue(),
        row.auc(),
        row.status());
  }

  /** Asserts that two rows say the same of their features, but for rounding. */
  static void assertCloseNumbers(Row expected, Row actual) {
    assertEquals(expected.status(), actual.status());
    assertEquals(expected.route(), actual.route());
    for (int i = 0; numbers(expected).get(i) instanceof Double number; i++) {
      assertEquals(number, (Double) numbers(actual).get(i), 1e-11, actual::toString);
    }
  }

  static void assertSameResult(TestResult expected, TestResult actual) {
    assertEquals(expected.rows(), actual.rows());
    assertEquals(expected.counts(), actual.counts());
    assertEquals(expected.notes(), actual.notes());
    assertEquals(expected.settings(), actual.settings());
  }

  static void assertRefused(String words, Executable call) {
    String message = assertThrows(InvalidInputException.class, call).getMessage();
    assertTrue(message.contains(words), message);
  }

  /** Returns the one note that has these words. */
  static Note note(TestResult result, String words) {
    List<Note> found = result.notes().stream().filter(n -> n.text().contains(words)).toList();
    assertEquals(1, found.size(), () -> words + " in " + result.notes());
    return found.get(0);
  }

  static void assertNoNote(TestResult result, String words) {
    assertTrue(result.notes().stream().noneMatch(n -> n.text().contains(words)), result::toString);
  }
}
