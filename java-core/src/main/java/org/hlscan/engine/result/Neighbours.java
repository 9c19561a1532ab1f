package org.hlscan.engine.result;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.hlscan.engine.design.Comparison;
import org.hlscan.engine.design.Layout;
import org.hlscan.kernel.series.SerialCheck;

/**
 * Keeps the first rows of a few features, to see whether they are a series. The features are those
 * with the smallest hashes, so parts merge to the same choice in any order.
 */
public final class Neighbours implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int FEWEST_ROWS = 30;
  private static final int MOST_ROWS = 1000;
  private static final int MOST_FEATURES = 200;

  /** A long feature tells more than a short one, so fewer are kept: this many values in all. */
  private static final int MOST_VALUES = 30_000;

  private static final long[] FACTORS =
      new SplittableRandom(0).longs(MOST_ROWS).map(factor -> factor | 1).toArray();

  /** The samples watched, group by group, and for pairs the samples subtracted from them. */
  private final int[] samples;

  private final int[] subtracted;
  private final int[] rowOf;
  private final int groups;
  private final TreeMap<Long, double[]> kept = new TreeMap<>();
  private final double[] series;

  private Neighbours(int[] samples, int[] subtracted, int groups) {
    int length = samples.length < FEWEST_ROWS ? 0 : Math.min(MOST_ROWS, samples.length);
    this.samples = Arrays.copyOf(samples, length);
    this.subtracted = subtracted == null ? null : Arrays.copyOf(subtracted, length);
    this.groups = groups;
    rowOf = new int[Arrays.stream(this.samples).max().orElse(-1) + 1];
    Arrays.fill(rowOf, -1);
    IntStream.range(0, length).forEach(row -> rowOf[samples[row]] = row);
    series = new double[length];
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

  /** Offers a feature's value in each sample. */
  public void add(double[] values) {
    long sum = 0;
    for (int row = 0; row < samples.length; row++) {
      sum += hash(row, valueIn(row, values));
    }
    if (wants(mixed(sum))) {
      Arrays.setAll(series, row -> valueIn(row, values));
      offer(mixed(sum));
    }
  }

  private double valueIn(int row, double[] values) {
    return values[samples[row]] - (subtracted == null ? 0 : values[subtracted[row]]) + 0.0;
  }

  /** Offers an unpaired feature's non-zeros. */
  public void add(int[] at, double[] values, int size) {
    Arrays.fill(series, 0);
    long sum = 0;
    for (int i = 0; i < size; i++) {
      int row = at[i] < rowOf.length ? rowOf[at[i]] : -1;
      if (row >= 0) {
        series[row] = values[i] + 0.0;
        sum += hash(row, series[row]);
      }
    }
    if (wants(mixed(sum))) {
      offer(mixed(sum));
    }
  }

  /** A zero adds nothing, so dense and sparse features agree; R's NA adds what any NaN does. */
  private static long hash(int row, double value) {
    return Long.rotateLeft(Double.doubleToLongBits(value), 32) * FACTORS[row];
  }

  private static long mixed(long sum) {
    return (sum ^ (sum >>> 29)) * 0xbf58476d1ce4e5b9L;
  }

  private int room() {
    return Math.min(MOST_FEATURES, MOST_VALUES / Math.max(1, series.length));
  }

  private boolean wants(long hash) {
    return kept.size() < room() || hash < kept.lastKey();
  }

  private void offer(long hash) {
    if (risesAndFalls()) {
      keep(hash, series.clone());
    }
  }

  /** A feature by which the rows were sorted says nothing of time. */
  private boolean risesAndFalls() {
    int rises = 0;
    int falls = 0;
    for (int row = 1; row < series.length; row++) {
      rises += series[row] > series[row - 1] ? 1 : 0;
      falls += series[row] < series[row - 1] ? 1 : 0;
    }
    return Math.min(rises, falls) >= Math.max(1, groups);
  }

  private void keep(long hash, double[] values) {
    kept.put(hash, values);
    if (kept.size() > room()) {
      kept.pollLastEntry();
    }
  }

  void merge(Neighbours other) {
    other.kept.forEach(this::keep);
  }

  /** Returns whether neighbouring rows are plainly correlated, all along the table. */
  public boolean areSeries() {
    return SerialCheck.areSeries(List.copyOf(kept.values()));
  }
}
