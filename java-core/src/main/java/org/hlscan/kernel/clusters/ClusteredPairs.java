package org.hlscan.kernel.clusters;

import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.ToDoubleFunction;
import org.hlscan.kernel.pairs.Split;
import org.hlscan.kernel.pairs.Ties;

/**
 * The pairs of one feature, where a pair of values from subjects with a and b values weighs 1/(ab).
 * The factories take each subject's values: at least one, and no NaN. Not for several threads.
 */
public abstract sealed class ClusteredPairs permits BetweenSubjects, WithinSubjects, OneGroup {
  /** A {@link Split} counts the weights in this many parts, which hides their rounding. */
  private static final long PARTS = 1L << 40;

  final List<WeightedDifferences> blocks;

  ClusteredPairs(List<WeightedDifferences> blocks) {
    this.blocks = blocks;
  }

  /** Returns the differences between the subjects of two independent groups. */
  public static ClusteredPairs between(double[][] x, double[][] y) {
    return new BetweenSubjects(x, y);
  }

  /** Returns the differences within subjects: the i-th of x is the i-th of y. */
  public static ClusteredPairs within(double[][] x, double[][] y) {
    return new WithinSubjects(x, y);
  }

  /** Returns the averages of two values from different subjects, of which there are two or more. */
  public static ClusteredPairs averages(double[][] x) {
    return new OneGroup(x);
  }

  /** Returns the pairs of the negated values. */
  abstract ClusteredPairs mirrored();

  /** Returns log p for a shift above the last cut, where a pair tied with it has this sign. */
  abstract double logTail(int tieSign);

  void cut(double t) {
    blocks.forEach(block -> block.cut(t));
  }

  /** Returns the share of all weight that a part of each block has at the last cut. */
  double share(ToDoubleFunction<WeightedDifferences> part) {
    return blocks.stream().mapToDouble(part).sum() / blocks.size();
  }

  /** Weighs the pairs below t, tied with it and above it. */
  public final Split split(double t) {
    cut(t);
    long above = parts(WeightedDifferences::weightAbove);
    long notBelow = Math.max(above, parts(WeightedDifferences::weightNotBelow));
    return new Split(PARTS - notBelow, notBelow - above, above);
  }

  private long parts(ToDoubleFunction<WeightedDifferences> part) {
    return Math.round(PARTS * share(part));
  }

  /** Returns the weighted median. A middle pair that ties with the null value is that value. */
  public final double median(double nullValue) {
    Split atNull = split(nullValue);
    return Ties.average(
        atNull.ties(PARTS / 2 - 1) ? nullValue : firstWithAbove(PARTS / 2),
        atNull.ties(PARTS / 2) ? nullValue : firstWithAbove(PARTS / 2 - 1));
  }

  private double firstWithAbove(long most) {
    return first(
        Double.NEGATIVE_INFINITY,
        Double.POSITIVE_INFINITY,
        () -> parts(WeightedDifferences::weightAbove) <= most);
  }

  /**
   * Returns the first pair from {@code low} to {@code high} at which a condition holds, by halving
   * the range and moving its ends to the nearest pairs.
   *
   * @param holds looks at the last cut; it is taken to hold at {@code high}
   */
  final double first(double low, double high, BooleanSupplier holds) {
    double from = low;
    double to = high;
    while (from < to) {
      double middle =
          Ties.average(Math.max(from, -Double.MAX_VALUE), Math.min(to, Double.MAX_VALUE));
      cut(middle < to ? middle : from);
      if (!holds.getAsBoolean()) {
        from = Math.min(to, next());
      } else if (previous() < to) {
        to = Math.max(from, previous());
      } else {
        // The two ends differ by rounding alone.
        break;
      }
    }
    return to + 0.0;
  }

  private double previous() {
    return blocks.stream().mapToDouble(WeightedDifferences::previous).max().orElseThrow();
  }

  private double next() {
    return blocks.stream().mapToDouble(WeightedDifferences::next).min().orElseThrow();
  }

  static double mean(double[] values) {
    return Arrays.stream(values).sum() / values.length;
  }

  /** Returns the sum of squares about the mean. */
  static double scatter(double[] values) {
    double mean = mean(values);
    double sum = 0;
    for (double value : values) {
      sum += (value - mean) * (value - mean);
    }
    return sum;
  }
}
