package org.hlscan.kernel.joint;

import java.util.Arrays;
import org.hlscan.kernel.IndexSort;
import org.hlscan.kernel.pairs.Ties;

/**
 * Each unit's part in the error of one feature's estimate. To first order, the error is a multiple
 * of the sum of these scores, so they show how it depends on other times and other features. One
 * per thread.
 */
public final class Influence {
  private final Sorted sortedX;
  private final Sorted sortedY;
  private final double[][] scores;

  /** Prepares for groups of these sizes; {@code sizeY} is 0 for one sample. */
  public Influence(int sizeX, int sizeY) {
    sortedX = new Sorted(sizeX);
    sortedY = new Sorted(sizeY == 0 ? sizeX : sizeY);
    scores =
        sizeY == 0
            ? new double[][] {new double[sizeX]}
            : new double[][] {new double[sizeX], new double[sizeY]};
  }

  /**
   * Scores a median of pairs: by how many of a unit's pairs lie above the estimate, less those
   * below. These are the scores behind Wilcoxon's statistics.
   *
   * @param y null for one sample
   * @return the scores of each group, which sum to 0, with NaN for a missing unit. They are valid
   *     until the next call.
   */
  public double[][] ofPairs(double[] x, double[] y, double estimate) {
    sortedX.load(x);
    if (y == null) {
      // A pair's average exceeds the estimate when x_i - (-x_j) exceeds twice the estimate.
      sortedY.mirror(sortedX);
      place(sortedX, sortedY, 2 * estimate, 1, scores[0]);
    } else {
      sortedY.load(y);
      place(sortedX, sortedY, estimate, 1, scores[0]);
      place(sortedY, sortedX, -estimate, -1, scores[1]);
    }
    return scores;
  }

  /** Does the same for a mean, or a difference of means, of finite values. */
  public double[][] ofMeans(double[] x, double[] y) {
    double unit = Math.max(Double.MIN_NORMAL, Math.max(largest(x), y == null ? 0 : largest(y)));
    residuals(x, unit, scores[0]);
    if (y != null) {
      residuals(y, -unit, scores[1]);
    }
    return scores;
  }

  private static void place(Sorted own, Sorted other, double shift, int sign, double[] target) {
    Arrays.fill(target, Double.NaN);
    int above = 0;
    int notBelow = 0;
    for (int i = 0; i < own.size; i++) {
      double value = own.values[i];
      while (above < other.size && Ties.compareDifference(value, other.values[above], shift) > 0) {
        above++;
      }
      notBelow = Math.max(notBelow, above);
      while (notBelow < other.size
          && Ties.compareDifference(value, other.values[notBelow], shift) == 0) {
        notBelow++;
      }
      target[own.units[i]] = (double) sign * (above + notBelow);
    }
    centre(target, (double) own.size * other.size);
  }

  private static void residuals(double[] values, double unit, double[] target) {
    // Measured from one of the values, a constant group has scores of exactly 0.
    double first = Double.NaN;
    int size = 0;
    for (int i = 0; i < values.length; i++) {
      first = Double.isNaN(first) ? values[i] : first;
      target[i] = values[i] / unit - first / unit;
      size += Double.isNaN(values[i]) ? 0 : 1;
    }
    centre(target, size);
  }

  private static void centre(double[] values, double divisor) {
    double sum = 0;
    int size = 0;
    for (double value : values) {
      if (!Double.isNaN(value)) {
        sum += value;
        size++;
      }
    }
    double mean = sum / size;
    for (int i = 0; i < values.length; i++) {
      values[i] = (values[i] - mean) / divisor;
    }
  }

  private static double largest(double[] values) {
    double largest = 0;
    for (double value : values) {
      largest = Math.abs(value) > largest ? Math.abs(value) : largest;
    }
    return largest;
  }

  /** The values that are present, ascending, and the unit of each. */
  private static final class Sorted {
    final double[] values;
    final int[] units;
    int size;
    private final IndexSort sort = new IndexSort();

    Sorted(int capacity) {
      values = new double[capacity];
      units = new int[capacity];
    }

    void load(double[] byUnit) {
      size = 0;
      for (int unit = 0; unit < byUnit.length; unit++) {
        if (!Double.isNaN(byUnit[unit])) {
          values[size] = byUnit[unit];
          units[size++] = unit;
        }
      }
      sort.sort(values, units, size);
    }

    /** Takes the negatives of another's values. */
    void mirror(Sorted other) {
      size = other.size;
      for (int i = 0; i < size; i++) {
        values[i] = -other.values[size - 1 - i];
        units[i] = other.units[size - 1 - i];
      }
    }
  }
}
