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
    int p = b.length;
    for (int j = 0; j < p; j++) {
      for (int l = 0; l <= j; l++) {
        double rest = a[j][l];
        for (int m = 0; m < l; m++) {
          rest -= a[j][m] * a[l][m];
        }
        a[j][l] = l == j ? Math.sqrt(rest) : rest / a[l][l];
      }
      for (int l = 0; l < j; l++) {
        b[j] -= a[j][l] * b[l];
      }
      b[j] /= a[j][j];
    }
    for (int j = p - 1; j >= 0; j--) {
      for (int l = j + 1; l < p; l++) {
        b[j] -= a[l][j] * b[l];
      }
      b[j] /= a[j][j];
    }
  }
}
