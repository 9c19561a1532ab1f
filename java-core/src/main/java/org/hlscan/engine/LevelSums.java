package org.hlscan.engine;

import java.util.Arrays;
import org.hlscan.engine.design.Comparison;
import org.hlscan.engine.design.Layout;

/** One feature's counts and sums in each level, from one pass over its values or its non-zeros. */
final class LevelSums {
  /** The sums over one side of a comparison. */
  record Side(double samples, double missing, double nonZeros, double sum, double squares) {
    double present() {
      return samples - missing;
    }

    double mean() {
      return sum / present();
    }

    double varianceOfMean() {
      return (squares / present() - mean() * mean()) / (present() - 1);
    }
  }

  private final Layout layout;

  /** Each level's samples. */
  private final int[][] members;

  // By level, and last for all levels together.
  private final int[] samples;
  private final int[] missing;
  private final int[] nonZeros;
  private final double[] sums;
  private final double[] squares;

  LevelSums(Layout layout) {
    this.layout = layout;
    int all = layout.levels().size();
    samples = new int[all + 1];
    missing = new int[all + 1];
    nonZeros = new int[all + 1];
    sums = new double[all + 1];
    squares = new double[all + 1];
    for (int sample = 0; sample < layout.sampleCount(); sample++) {
      if (layout.levelOf(sample) >= 0) {
        samples[layout.levelOf(sample)]++;
        samples[all]++;
      }
    }
    members = new int[all][];
    Arrays.setAll(members, level -> new int[samples[level]]);
    int[] filled = new int[all];
    for (int sample = 0; sample < layout.sampleCount(); sample++) {
      int level = layout.levelOf(sample);
      if (level >= 0) {
        members[level][filled[level]++] = sample;
      }
    }
  }

  /**
   * Takes the first {@code count} values: of the samples {@code at}, or if null of all in order.
   */
  void read(int[] at, double[] values, int count) {
    Arrays.fill(missing, 0);
    Arrays.fill(nonZeros, 0);
    Arrays.fill(sums, 0);
    Arrays.fill(squares, 0);
    if (at == null) {
      for (int level = 0; level < members.length; level++) {
        readLevel(level, values);
      }
    } else {
      for (int i = 0; i < count; i++) {
        add(layout.levelOf(at[i]), values[i]);
      }
    }
    for (int level = 0, all = sums.length - 1; level < all; level++) {
      missing[all] += missing[level];
      nonZeros[all] += nonZeros[level];
      sums[all] += sums[level];
      squares[all] += squares[level];
    }
  }

  /** Does what {@link #add} does, but keeps the sums in registers. */
  private void readLevel(int level, double[] values) {
    int zeros = 0;
    double sum = 0;
    double square = 0;
    for (int sample : members[level]) {
      double value = values[sample];
      if (Math.abs(value) > 0) {
        sum += value;
        square += value * value;
      } else if (value == 0) {
        zeros++;
      } else {
        missing[level]++;
      }
    }
    nonZeros[level] = samples[level] - zeros - missing[level];
    sums[level] = sum;
    squares[level] = square;
  }

  private void add(int level, double value) {
    if (level >= 0 && Double.isNaN(value)) {
      missing[level]++;
    } else if (level >= 0 && value != 0) {
      nonZeros[level]++;
      sums[level] += value;
      squares[level] += value * value;
    }
  }

  Side all() {
    return of(sums.length - 1);
  }

  Side x(Comparison comparison) {
    return of(comparison.levelX());
  }

  /** Returns the side that is subtracted, of a comparison that has one. */
  Side y(Comparison comparison) {
    if (comparison.levelY() != Comparison.REST) {
      return of(comparison.levelY());
    }
    Side all = all();
    Side x = x(comparison);
    return new Side(
        all.samples - x.samples,
        all.missing - x.missing,
        all.nonZeros - x.nonZeros,
        all.sum - x.sum,
        all.squares - x.squares);
  }

  private Side of(int level) {
    return new Side(samples[level], missing[level], nonZeros[level], sums[level], squares[level]);
  }
}
