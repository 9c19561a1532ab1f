package org.hlscan.kernel.draws;

import java.util.Arrays;

/**
 * The pairs of one feature as a grid that is never stored: pair (i, j) is {@code a[i] + b[j]}, with
 * both ascending. For two samples a is x and b is -y; for one sample both are x / 2, and only the
 * triangle i &lt; j counts.
 *
 * <p>The pairs under a threshold are the first few of each column j. Their numbers are a
 * <em>cut</em>. A grid is filled again for each feature or draw.
 */
final class PairGrid {
  /** One axis: ascending values, and the row of weights that goes with each. */
  static final class Axis {
    final double[] values;
    final int[] rows;
    int size;

    private Axis(int capacity) {
      values = new double[capacity];
      rows = new int[capacity];
    }

    /** Takes {@code factor} times the values that are not missing. */
    private void load(double[] source, double factor, int firstRow) {
      size = 0;
      for (int i = 0; i < values.length; i++) {
        if (!Double.isNaN(source[i])) {
          values[size++] = factor * source[i] + 0.0;
        }
      }
      Arrays.sort(values, 0, size);
      int[] taken = new int[size];
      for (int i = 0; i < values.length; i++) {
        if (!Double.isNaN(source[i])) {
          int first = firstAtLeast(factor * source[i]);
          rows[first + taken[first]++] = firstRow + i;
        }
      }
    }

    private int firstAtLeast(double value) {
      int first = 0;
      for (int length = size; length > 1; length -= length >>> 1) {
        int probe = first + (length >>> 1);
        first = values[probe - 1] < value ? probe : first;
      }
      return first;
    }

    /** The standard deviation of normal values with the same quartiles. */
    private double roughDeviation() {
      return (values[size - 1 - size / 4] - values[size / 4]) / 1.35;
    }

    private double roughError() {
      return roughDeviation() / Math.sqrt(size);
    }

    /** The largest size of a value, unless it is an outlier by three orders of magnitude. */
    private double magnitude() {
      double quartile = Math.max(-values[size / 4], values[size - 1 - size / 4]);
      double magnitude = 0;
      for (int i = 0; i < size; i++) {
        double candidate = Math.abs(values[i]);
        if (candidate > magnitude && candidate < 1024 * quartile) {
          magnitude = candidate;
        }
      }
      return magnitude;
    }
  }

  final Axis a;
  final Axis b;
  private final boolean triangle;

  /** A grid for up to this many values; {@code sizeY} is 0 for one sample. */
  PairGrid(int sizeX, int sizeY) {
    triangle = sizeY == 0;
    a = new Axis(sizeX);
    b = triangle ? a : new Axis(sizeY);
  }

  /** Takes a feature's values by sample, NaN for missing. */
  void load(double[] x, double[] y) {
    a.load(x, triangle ? 0.5 : 1, 0);
    if (!triangle) {
      b.load(y, -1, a.values.length);
    }
  }

  boolean isTriangle() {
    return triangle;
  }

  /** Whether no value is missing. */
  boolean isComplete() {
    return a.size == a.values.length && b.size == b.values.length;
  }

  /** A guess at the standard error of the median pair, for a search to start from. Never NaN. */
  double roughError() {
    double error = triangle ? 2 * a.roughError() : StrictMath.hypot(a.roughError(), b.roughError());
    return Double.isFinite(error) ? error : 0;
  }

  /** A guess at how far from the median half of the pairs would reach, at the density there. */
  double roughSpread() {
    return 1.25 * (a.roughDeviation() + b.roughDeviation());
  }

  /** The size of the operands whose rounding can matter to a median. */
  double magnitude() {
    return triangle ? 2 * a.magnitude() : Math.max(a.magnitude(), b.magnitude());
  }

  /** The number of pairs in column j. */
  int height(int j) {
    return triangle ? j : a.size;
  }

  double pair(int i, int j) {
    return sum(a.values[i], b.values[j]);
  }

  /** Writes the cut of all pairs. */
  void cutAll(int[] cut) {
    for (int j = 0; j < b.size; j++) {
      cut[j] = height(j);
    }
  }

  /** Writes the cut of the pairs with {@code pair - centre < bound}. */
  void cut(double centre, double bound, int[] cut) {
    double[] as = a.values;
    double[] bs = b.values;
    int i = a.size;
    int j = 0;
    // A merge without branches, which would be mispredicted at every other step.
    while (j < b.size && i > 0) {
      cut[j] = i;
      double gap = as[i - 1] + bs[j] - centre - bound;
      if (Double.isNaN(gap)) {
        gap = sum(pair(i - 1, j), -centre) < bound ? -1 : 1;
      }
      int under = (int) (Double.doubleToRawLongBits(gap + 0.0) >>> 63);
      j += under;
      i -= 1 - under;
    }
    Arrays.fill(cut, j, b.size, 0);
    for (j = 0; triangle && j < b.size && cut[j] > j; j++) {
      cut[j] = j;
    }
  }

  /** A sum in which opposite infinities cancel, so that it still rises with either term. */
  static double sum(double first, double second) {
    double sum = first + second;
    return Double.isNaN(sum) ? 0 : sum;
  }
}
