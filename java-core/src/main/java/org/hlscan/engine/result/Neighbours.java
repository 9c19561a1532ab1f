package org.hlscan.engine.result;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.hlscan.engine.design.Comparison;
import org.hlscan.engine.design.Layout;

/**
 * Watches whether the rows are a series: at each row, whether the next one of its group is nearer
 * than the one after, summed over the features.
 *
 * <p>Rows sorted by pair or batch are correlated with their neighbours too. But there the next two
 * are exchangeable unless a batch ends between them, so they lean at few rows, and at none of some
 * period. A series leans at every row. The sums are whole numbers, and so merge in any order.
 */
public final class Neighbours implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int FEWEST_ROWS = 30;
  private static final int MOST_ROWS = 2000;

  /** The excess of nearer over further that an autocorrelation of about 0.2 gives. */
  private static final double PLAIN_LEAN = 0.06;

  /** A period, and the z score that the rows at each of its phases must reach. */
  private static final double[][] PERIODS = {{1, 4}, {2, 2.5}, {3, 2}, {5, 0.5}};

  /** The median row's lean, as a share of the mean. A few ends of batches raise only the mean. */
  private static final double EVENNESS = 0.6;

  /** The samples watched, group by group, and for pairs the samples subtracted from them. */
  private final int[] samples;

  private final int[] subtracted;
  private final int[] rowOf;
  private final int groups;
  private final long[] leans;
  private long compared;

  // One feature's values, its rows that are not 0, and their leans.
  private final double[] series;
  private final int[] rows;
  private final int[] own;

  private Neighbours(int[] samples, int[] subtracted, int groups) {
    int length = samples.length < FEWEST_ROWS ? 0 : Math.min(MOST_ROWS, samples.length);
    this.samples = Arrays.copyOf(samples, length);
    this.subtracted = subtracted == null ? null : Arrays.copyOf(subtracted, length);
    this.groups = groups;
    rowOf = new int[Arrays.stream(this.samples).max().orElse(-1) + 1];
    Arrays.fill(rowOf, -1);
    IntStream.range(0, length).forEach(row -> rowOf[samples[row]] = row);
    leans = new long[Math.max(0, length - 2)];
    series = new double[length];
    rows = new int[length];
    own = new int[length];
  }

  /** Watches nothing. */
  public static Neighbours none() {
    return new Neighbours(new int[0], null, 0);
  }

  /** Watches the samples of a layout whose units are single samples. */
  public static Neighbours of(Layout layout) {
    Comparison first = layout.comparisons().get(0);
    if (first.isPaired()) {
      return new Neighbours(first.x().allSamples(), first.y().allSamples(), 1);
    }
    int[] samples =
        IntStream.range(0, layout.levels().size())
            .flatMap(level -> Arrays.stream(layout.units(level).allSamples()))
            .toArray();
    return new Neighbours(samples, null, layout.levels().size());
  }

  /** Adds a feature's value in each sample. */
  public void add(double[] values) {
    int count = 0;
    for (int row = 0; row < samples.length; row++) {
      series[row] = values[samples[row]] - (subtracted == null ? 0 : values[subtracted[row]]);
      rows[count] = row;
      count += series[row] != 0 && row < leans.length ? 1 : 0;
    }
    addRows(count);
    Arrays.fill(series, 0);
  }

  /** Adds an unpaired feature's non-zeros. */
  public void add(int[] at, double[] values, int size) {
    int count = 0;
    for (int i = 0; i < size; i++) {
      int row = at[i] < rowOf.length ? rowOf[at[i]] : -1;
      if (row >= 0) {
        series[row] = values[i];
        rows[count] = row;
        count += values[i] != 0 && row < leans.length ? 1 : 0;
      }
    }
    addRows(count);
    Arrays.fill(series, 0);
  }

  /** Rows that are 0 are passed over, so that sparse data cost no more than their non-zeros. */
  private void addRows(int count) {
    int rises = 0;
    int falls = 0;
    for (int i = 0; i < count; i++) {
      int row = rows[i];
      double step = series[row + 1] - series[row];
      double gain = Math.abs(series[row + 2] - series[row]) - Math.abs(step);
      own[i] = (gain > 0 ? 1 : 0) - (gain < 0 ? 1 : 0);
      rises += step > 0 ? 1 : 0;
      falls += step < 0 ? 1 : 0;
    }
    // A feature by which the rows were sorted says nothing of time.
    if (Math.min(rises, falls) >= groups) {
      for (int i = 0; i < count; i++) {
        leans[rows[i]] += own[i];
        compared += Math.abs(own[i]);
      }
    }
  }

  void merge(Neighbours other) {
    compared += other.compared;
    Arrays.setAll(leans, row -> leans[row] + other.leans[row]);
  }

  /** Returns whether neighbouring rows are plainly correlated, all along the table. */
  public boolean areSeries() {
    double total = (double) Arrays.stream(leans).sum();
    if (total <= PLAIN_LEAN * (double) compared) {
      return false;
    }
    long[] sorted = Arrays.stream(leans).sorted().toArray();
    return (double) sorted[sorted.length / 2] >= EVENNESS * total / sorted.length
        && Arrays.stream(PERIODS).allMatch(period -> leansAtEachPhase((int) period[0], period[1]));
  }

  private boolean leansAtEachPhase(int period, double z) {
    for (int phase = 0; phase < period; phase++) {
      double sum = 0;
      double squares = 0;
      for (int row = phase; row < leans.length; row += period) {
        sum += (double) leans[row];
        squares += (double) leans[row] * (double) leans[row];
      }
      if (sum <= z * Math.sqrt(squares)) {
        return false;
      }
    }
    return true;
  }
}
