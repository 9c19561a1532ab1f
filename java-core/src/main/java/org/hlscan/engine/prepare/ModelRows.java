package org.hlscan.engine.prepare;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hlscan.engine.design.Comparison;
import org.hlscan.engine.design.Layout;
import org.hlscan.engine.design.Units;
import org.hlscan.kernel.pairs.Ties;

/** The rows of a regression, and the samples behind each: a sample, a subject, or a pair. */
final class ModelRows implements Serializable {
  private static final long serialVersionUID = 1L;

  private static final int[] NONE = {};

  private final int[][] added;

  /** For pairs, the samples subtracted in each row; else null. */
  private final int[][] subtracted;

  private final int[] group;
  private final int groups;

  private ModelRows(int[][] added, int[][] subtracted, int[] group, int groups) {
    this.added = added;
    this.subtracted = subtracted;
    this.group = group;
    this.groups = groups;
  }

  /** Returns a row for each sample in use. */
  static ModelRows ofSamples(Layout layout) {
    return inGroups(
        IntStream.range(0, layout.sampleCount())
            .filter(s -> layout.levelOf(s) >= 0)
            .mapToObj(s -> new int[] {s})
            .toArray(int[][]::new),
        layout);
  }

  /** Returns a row for each independent unit of an unpaired design: a subject, or else a sample. */
  static ModelRows ofUnits(Layout layout) {
    List<int[]> units = new ArrayList<>();
    layout.comparisons().forEach(comparison -> units.addAll(List.of(members(comparison.x()))));
    Comparison first = layout.comparisons().get(0);
    if (first.levelY() >= 0) {
      units.addAll(List.of(members(first.y())));
    }
    // In the order of the data, so that swapping the groups changes no rounding.
    units.sort((a, b) -> Integer.compare(a[0], b[0]));
    return inGroups(units.toArray(int[][]::new), layout);
  }

  /** Returns a row for each pair's difference. */
  static ModelRows ofPairs(Comparison comparison) {
    return new ModelRows(
        members(comparison.x()), members(comparison.y()), new int[comparison.sizeX()], 1);
  }

  private static ModelRows inGroups(int[][] added, Layout layout) {
    int[] group = Arrays.stream(added).mapToInt(samples -> layout.levelOf(samples[0])).toArray();
    return new ModelRows(added, null, group, layout.levels().size());
  }

  static int[][] members(Units units) {
    return IntStream.range(0, units.size()).mapToObj(units::samples).toArray(int[][]::new);
  }

  int size() {
    return added.length;
  }

  boolean arePairs() {
    return subtracted != null;
  }

  int[] added(int row) {
    return added[row];
  }

  int[] subtracted(int row) {
    return arePairs() ? subtracted[row] : NONE;
  }

  int[] group() {
    return group;
  }

  int groups() {
    return groups;
  }

  /** Returns each row's value of a feature, or NaN. A unit counts by its median. */
  double[] values(double[] bySample) {
    double[] values = new double[size()];
    for (int row = 0; row < values.length; row++) {
      values[row] = median(added[row], bySample);
      if (arePairs()) {
        values[row] = Ties.difference(values[row], median(subtracted[row], bySample));
      }
    }
    return values;
  }

  /** Returns each column by row. A unit counts by its mean. */
  double[][] columns(List<double[]> bySample) {
    double[][] columns = new double[bySample.size()][size()];
    for (int j = 0; j < columns.length; j++) {
      double[] column = bySample.get(j);
      Arrays.setAll(
          columns[j],
          row -> mean(added[row], column) - (arePairs() ? mean(subtracted[row], column) : 0));
    }
    return columns;
  }

  /** Spreads a value for each row over the samples, so that {@link #columns} gives it back. */
  double[] bySample(double[] byRow, int samples) {
    double[] values = new double[samples];
    Arrays.fill(values, Double.NaN);
    for (int row = 0; row < byRow.length; row++) {
      for (int s : added[row]) {
        values[s] = arePairs() ? byRow[row] / 2 : byRow[row];
      }
      for (int s : subtracted(row)) {
        values[s] = -byRow[row] / 2;
      }
    }
    return values;
  }

  private static double median(int[] samples, double[] bySample) {
    if (samples.length == 1) {
      return bySample[samples[0]];
    }
    double[] present = new double[samples.length];
    int count = 0;
    for (int s : samples) {
      present[count] = bySample[s];
      count += Double.isNaN(bySample[s]) ? 0 : 1;
    }
    Arrays.sort(present, 0, count);
    return count == 0 ? Double.NaN : Ties.average(present[(count - 1) / 2], present[count / 2]);
  }

  /** Exact for equal values, so that a covariate that is constant in a pair cancels exactly. */
  static double mean(int[] samples, double[] column) {
    double excess = 0;
    for (int s : samples) {
      excess += column[s] - column[samples[0]];
    }
    return column[samples[0]] + excess / samples.length;
  }
}
