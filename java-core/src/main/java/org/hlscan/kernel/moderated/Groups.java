package org.hlscan.kernel.moderated;

import java.util.Arrays;
import java.util.Comparator;
import org.hlscan.kernel.pairs.Pairs;

/**
 * One feature's values in a comparison, ascending. For one sample, y is empty.
 *
 * @param level the general size of the values, on which their spread may depend
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared by equals, and shared read-only.
public record Groups(double[] x, double[] y, double level) {
  /** An order that owes nothing to the order in which features came. */
  static final Comparator<Groups> BY_LEVEL =
      Comparator.comparingDouble(Groups::level)
          .thenComparing(Groups::x, Arrays::compare)
          .thenComparing(Groups::y, Arrays::compare);

  /**
   * Takes the values of these pairs. The level of two groups is the mean of their medians.
   *
   * @param level that of one sample, whose own centre is the very shift that is tested
   */
  public static Groups of(Pairs pairs, double level) {
    double[] x = pairs.x().toArray();
    double[] y = pairs.y().toArray();
    return new Groups(x, y, y.length == 0 ? level : median(x) / 2 + median(y) / 2);
  }

  boolean isOneSample() {
    return y.length == 0;
  }

  int size() {
    return x.length + y.length;
  }

  /** Returns the size of the smaller group. */
  int smaller() {
    return isOneSample() ? x.length : Math.min(x.length, y.length);
  }

  /** Returns the degrees of freedom of the spread. */
  int freedom() {
    return size() - (isOneSample() ? 1 : 2);
  }

  /** Returns how many splits there are besides the observed one and its mirror image. */
  double shuffles() {
    return Kind.splits(x.length, y.length) - 2;
  }

  Groups swapped() {
    return new Groups(y, x, level);
  }

  /** Returns a copy in which a larger group is replaced by this many evenly spaced values. */
  Groups thinned(int most) {
    return new Groups(thinned(x, most), thinned(y, most), level);
  }

  private static double[] thinned(double[] sorted, int most) {
    double[] kept = new double[Math.min(most, sorted.length)];
    Arrays.setAll(kept, i -> sorted[(int) ((i + 0.5) * sorted.length / kept.length)]);
    return kept;
  }

  static double median(double[] sorted) {
    return sorted[(sorted.length - 1) / 2] / 2 + sorted[sorted.length / 2] / 2;
  }
}
