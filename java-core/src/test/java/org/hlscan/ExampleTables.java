package org.hlscan;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.hlscan.engine.Plan;
import org.hlscan.engine.design.Comparison;
import org.hlscan.engine.prepare.Prepared;
import org.hlscan.entry.Unpack;
import org.hlscan.kernel.draws.Draws;
import org.hlscan.kernel.draws.WeightLaw;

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

  /** Returns the draws that a run on these rows deals to the samples of x and of y. */
  static Draws draws(FeatureTest options, int count, double[][] rows, Design design) {
    Prepared prepared =
        Plan.of(
                Unpack.settings(options),
                design,
                Features.inRows(rows),
                Unpack.workers(options, Monitor.NONE))
            .prepared();
    Comparison groups = prepared.groups(0);
    return Draws.of(
        WeightLaw.valueOf(options.weights().name()),
        count,
        options.seed(),
        prepared.numbers(groups.x()),
        groups.isOneSample() ? new int[0] : prepared.numbers(groups.y()));
  }

  static boolean mentions(List<Note> notes, String words) {
    return notes.stream().anyMatch(note -> note.text().contains(words));
  }
}
