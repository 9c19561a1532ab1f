package org.hlscan.kernel.regression;

import java.util.Arrays;

/** The few vector operations that the regressions share. */
public final class Vectors {
  private Vectors() {}

  /** The inner product, over the length of {@code a}. */
  public static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  /**
   * Sets {@code out[r]} to the inner product of the first {@code length} entries of {@code a} and
   * {@code rows[r]}, for a range of r. A lone sum waits for each addition, so four go side by side.
   */
  static void dots(double[] a, int length, double[][] rows, int from, int to, double[] out) {
    for (int r = from; r < to; r += 4) {
      int r1 = Math.min(r + 1, to - 1);
      int r2 = Math.min(r + 2, to - 1);
      int r3 = Math.min(r + 3, to - 1);
      double[] row0 = rows[r];
      double[] row1 = rows[r1];
      double[] row2 = rows[r2];
      double[] row3 = rows[r3];
      double sum0 = 0;
      double sum1 = 0;
      double sum2 = 0;
      double sum3 = 0;
      for (int i = 0; i < length; i++) {
        sum0 += a[i] * row0[i];
        sum1 += a[i] * row1[i];
        sum2 += a[i] * row2[i];
        sum3 += a[i] * row3[i];
      }
      out[r] = sum0;
      out[r1] = sum1;
      out[r2] = sum2;
      out[r3] = sum3;
    }
  }

  /** Adds {@code factor} times {@code source} to the start of {@code target}. */
  public static void addScaled(double[] target, double factor, double[] source) {
    for (int i = 0; i < source.length; i++) {
      target[i] += factor * source[i];
    }
  }

  /** Adds {@code factor} times v v' to a square matrix. */
  static void addOuter(double[][] matrix, double factor, double[] v) {
    for (int j = 0; j < v.length; j++) {
      addScaled(matrix[j], factor * v[j], v);
    }
  }

  /** Multiplies in place. */
  public static void scale(double[] values, double factor) {
    for (int i = 0; i < values.length; i++) {
      values[i] *= factor;
    }
  }

  /** The products, entry by entry. */
  public static double[] times(double[] a, double[] b) {
    double[] products = new double[a.length];
    for (int i = 0; i < a.length; i++) {
      products[i] = a[i] * b[i];
    }
    return products;
  }

  /** The positions of the values that are not NaN. */
  public static int[] present(double[] values) {
    int[] positions = new int[values.length];
    int count = 0;
    for (int i = 0; i < values.length; i++) {
      positions[count] = i;
      count += Double.isNaN(values[i]) ? 0 : 1;
    }
    return count == values.length ? positions : Arrays.copyOf(positions, count);
  }

  /** The values at these positions. */
  public static double[] select(double[] values, int[] positions) {
    double[] selected = new double[positions.length];
    for (int i = 0; i < positions.length; i++) {
      selected[i] = values[positions[i]];
    }
    return selected;
  }

  /** Copies of one value. */
  public static double[] filled(int length, double value) {
    double[] values = new double[length];
    Arrays.fill(values, value);
    return values;
  }

  /** The inverse squares. */
  public static double[] precisions(double[] spreads) {
    return Arrays.stream(spreads).map(spread -> 1 / (spread * spread)).toArray();
  }

  /** Subtracts the mean, in place. */
  public static void centre(double[] values) {
    double mean = Arrays.stream(values).sum() / values.length;
    Arrays.setAll(values, i -> values[i] - mean);
  }

  /** The largest absolute value. */
  public static double largest(double[] values) {
    double largest = 0;
    for (double value : values) {
      largest = Math.abs(value) > largest ? Math.abs(value) : largest;
    }
    return largest;
  }

  /** The Euclidean length, also where its square would overflow or vanish. */
  public static double length(double[] values) {
    double unit = Math.max(Double.MIN_NORMAL, largest(values));
    double sum = 0;
    for (double value : values) {
      sum += (value / unit) * (value / unit);
    }
    return unit * Math.sqrt(sum);
  }

  /**
   * The value of this rank, from 0, among the first {@code count}, which are reordered. It is
   * Hoare's selection; the library's sorts short ranges, and is much of a small fit's time.
   */
  public static double smallest(double[] values, int count, int rank) {
    for (int low = 0, high = count - 1; low < high; ) {
      double pivot = values[rank];
      int i = low;
      int j = high;
      while (i <= j) {
        while (values[i] < pivot) {
          i++;
        }
        while (values[j] > pivot) {
          j--;
        }
        if (i <= j) {
          double swapped = values[i];
          values[i++] = values[j];
          values[j--] = swapped;
        }
      }
      low = j < rank ? i : low;
      high = rank < i ? j : high;
    }
    return values[rank];
  }

  /** The median; the values are left as they are. */
  public static double median(double[] values) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    return sorted[(sorted.length - 1) / 2] / 2 + sorted[sorted.length / 2] / 2;
  }

  /**
   * Solves {@code a x = b} for a positive definite {@code a} by Cholesky's method, in place: the
   * lower triangle of {@code a} is read and overwritten, and {@code b} becomes x. It runs several
   * times for every feature, where a library's copies and checks would cost more than the solve.
   */
  static void solve(double[][] a, double[] b) {
    factor(a);
    substitute(a, b);
  }

  /** The first half of that: the lower triangle becomes the Cholesky factor. */
  static void factor(double[][] a) {
    int p = a.length;
    double[] known = new double[p];
    for (int j = 0; j < p; j++) {
      dots(a[j], j, a, j, p, known);
      a[j][j] = Math.sqrt(a[j][j] - known[j]);
      for (int below = j + 1; below < p; below++) {
        a[below][j] = (a[below][j] - known[below]) / a[j][j];
      }
    }
  }

  /** The second half, which leaves the factor as it is. */
  static void substitute(double[][] a, double[] b) {
    int p = b.length;
    for (int j = 0; j < p; j++) {
      double rest = b[j];
      for (int l = 0; l < j; l++) {
        rest -= a[j][l] * b[l];
      }
      b[j] = rest / a[j][j];
    }
    for (int j = p - 1; j >= 0; j--) {
      for (int l = j + 1; l < p; l++) {
        b[j] -= a[l][j] * b[l];
      }
      b[j] /= a[j][j];
    }
  }
}
