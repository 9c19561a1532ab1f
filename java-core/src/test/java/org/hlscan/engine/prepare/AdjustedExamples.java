package org.hlscan.engine.prepare;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hlscan.Design;
import org.hlscan.FeatureTest;
import org.hlscan.Features;
import org.hlscan.InvalidInputException;
import org.hlscan.Method;
import org.hlscan.TestResult;
import org.hlscan.TestResult.Row;
import org.junit.jupiter.api.function.Executable;

/** Builders and assertions for the tests of this package. */
final class AdjustedExamples {
  static final FeatureTest OPTIONS =
      FeatureTest.withDefaults().withMethod(Method.BOOTSTRAP).withThreads(1);

  private AdjustedExamples() {}

  static double[] numbers(int count, IntToDoubleFunction value) {
    return IntStream.range(0, count).mapToDouble(value).toArray();
  }

  static List<String> labels(int count, IntFunction<Object> label) {
    return IntStream.range(0, count).mapToObj(label).map(Object::toString).toList();
  }

  static double[][] rows(int count, IntFunction<double[]> row) {
    return IntStream.range(0, count).mapToObj(row).toArray(double[][]::new);
  }

  static double[][] times(double unit, double[][] rows) {
    return rows(rows.length, f -> Arrays.stream(rows[f]).map(value -> unit * value).toArray());
  }

  static TestResult test(Design design, double[]... rows) {
    return OPTIONS.test(Features.inRows(rows), design);
  }

  static Row row(Design design, double[] values) {
    return test(design, values).rows().get(0);
  }

  /** Asserts that the rows are the same up to rounding, once the first are multiplied by unit. */
  static void assertScaled(List<Row> expected, double unit, List<Row> actual) {
    assertEquals(expected.size(), actual.size());
    for (int r = 0; r < expected.size(); r++) {
      Row a = expected.get(r);
      Row b = actual.get(r);
      String both = a + " and " + b;
      assertEquals(a.status(), b.status(), both);
      assertEquals(a.pValue(), b.pValue(), Double.isNaN(a.pValue()) ? 0 : 1e-6 * a.pValue(), both);
      assertEquals(a.estimate(), b.estimate() / unit, 1e-6, both);
      assertEquals(a.confLow(), (unit > 0 ? b.confLow() : b.confHigh()) / unit, 1e-6, both);
      assertEquals(a.confHigh(), (unit > 0 ? b.confHigh() : b.confLow()) / unit, 1e-6, both);
    }
  }

  static boolean hasNote(TestResult result, String text) {
    return result.notes().stream().anyMatch(note -> note.text().contains(text));
  }

  static void assertRefused(String text, Executable call) {
    String message = assertThrows(InvalidInputException.class, call).getMessage();
    assertTrue(message.contains(text), message);
  }
}
