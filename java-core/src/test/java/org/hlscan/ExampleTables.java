package org.hlscan;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/** Small tables for the tests of the paper's methods, with x in the first samples. */
final class ExampleTables {
  private ExampleTables() {}

  static double[] map(double[] values, DoubleUnaryOperator change) {
    return Arrays.stream(values).map(change).toArray();
  }

  static double[] join(double[] x, double[] y) {
    return DoubleStream.concat(Arrays.stream(x), Arrays.stream(y)).toArray();
  }

  static double[] x(double[] row, int sizeX) {
    return Arrays.copyOf(row, sizeX);
  }

  static double[] y(double[] row, int sizeX) {
    return Arrays.copyOfRange(row, sizeX, row.length);
  }

  static Design design(int sizeX, int sizeY) {
    return sizeY == 0 ? Design.oneSample() : Design.twoSamples(sizeX, sizeY);
  }

  static boolean mentions(List<Note> notes, String words) {
    return notes.stream().anyMatch(note -> note.text().contains(words));
  }
}
