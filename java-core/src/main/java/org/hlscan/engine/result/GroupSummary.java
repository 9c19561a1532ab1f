package org.hlscan.engine.result;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.hlscan.kernel.pairs.Ties;

/**
 * One feature's values in one group, as a paper's table describes them. All are NaN for no values.
 *
 * @param nonzero the share of values that are not 0
 */
public record GroupSummary(
    double least, double q1, double median, double q3, double mean, double nonzero) {

  /** A running sum of weights is off by less than this. */
  private static final double ROUNDING = 1e-10;

  /** The summary of no values. */
  public static final GroupSummary NONE =
      new GroupSummary(Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN);

  /** Summarises the first {@code count} values, which ascend and are not 0, and some zeros. */
  public static GroupSummary of(double[] nonZeros, int count, int zeros) {
    int size = count + zeros;
    if (size == 0) {
      return NONE;
    }
    Ordered all = new Ordered(nonZeros, -1 - Arrays.binarySearch(nonZeros, 0, count, 0), zeros);
    double mean = Arrays.stream(nonZeros, 0, count).sum() / size;
    if (Double.isInfinite(mean)) {
      // The sum may have overflowed where the mean does not.
      mean = Arrays.stream(nonZeros, 0, count).map(value -> value / size).sum();
    }
    return new GroupSummary(
        all.at(0),
        all.between(0.25 * (size - 1)),
        all.between(0.5 * (size - 1)),
        all.between(0.75 * (size - 1)),
        mean,
        (double) count / size);
  }

  /** Summarises subjects' values, of which each subject's weigh one together. */
  public static GroupSummary ofSubjects(double[][] subjects) {
    List<double[]> present = Arrays.stream(subjects).filter(values -> values.length > 0).toList();
    List<Weighted> all = new ArrayList<>();
    for (double[] values : present) {
      Arrays.stream(values)
          .forEach(v -> all.add(new Weighted(v, 1.0 / values.length / present.size())));
    }
    all.sort(Comparator.comparingDouble(Weighted::value).thenComparingDouble(Weighted::weight));
    return all.isEmpty()
        ? NONE
        : new GroupSummary(
            all.get(0).value(),
            quantile(all, 0.25),
            quantile(all, 0.5),
            quantile(all, 0.75),
            all.stream().mapToDouble(one -> one.value() * one.weight()).sum(),
            Math.min(
                1,
                all.stream().filter(one -> one.value() != 0).mapToDouble(Weighted::weight).sum()));
  }

  private record Weighted(double value, double weight) {}

  /** Returns the value at which the weights reach a share; if they just do, halfway to the next. */
  private static double quantile(List<Weighted> sorted, double share) {
    int at = 0;
    double reached = sorted.get(0).weight();
    while (reached < share - ROUNDING) {
      reached += sorted.get(++at).weight();
    }
    return Ties.average(
        sorted.get(at).value(), sorted.get(reached > share + ROUNDING ? at : at + 1).value());
  }

  /** Returns log2 of this mean over the other's, or NaN if either group has a negative value. */
  public double log2FoldOver(GroupSummary other) {
    return least >= 0 && other.least >= 0
        ? StrictMath.log(mean / other.mean) / StrictMath.log(2)
        : Double.NaN;
  }

  /** Sorted values, with the zeros left implicit after the negative ones. */
  private static final class Ordered {
    private final double[] nonZeros;
    private final int negatives;
    private final int zeros;

    Ordered(double[] nonZeros, int negatives, int zeros) {
      this.nonZeros = nonZeros;
      this.negatives = negatives;
      this.zeros = zeros;
    }

    double at(int rank) {
      return rank < negatives
          ? nonZeros[rank]
          : rank < negatives + zeros ? 0 : nonZeros[rank - zeros];
    }

    /** Interpolates between two neighbours, as R's quantile and NumPy's do by default. */
    double between(double rank) {
      double below = at((int) rank);
      double above = at((int) Math.ceil(rank));
      double share = rank - Math.floor(rank);
      return below == above ? below : (1 - share) * below + share * above;
    }
  }
}
