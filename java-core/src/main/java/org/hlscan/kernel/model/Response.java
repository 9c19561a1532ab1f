package org.hlscan.kernel.model;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hlscan.kernel.regression.Vectors;

/**
 * One feature's values on the rows of a model.
 *
 * @param values by row of the space, and all finite
 * @param level the mean of their middle half, on which the spread may depend
 * @param range from the lowest to the highest
 * @param bulk the range of the middle half or, if that is 0, of all
 * @param grain the variance of rounding to the usual step between tied values; 0 with few ties
 * @param largestEffect a term's part of the fit is beyond this only if it rests on infinite values
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and shared read-only for speed.
public record Response(
    ModelSpace space,
    double[] values,
    double level,
    double range,
    double bulk,
    double grain,
    double largestEffect,
    TieClass ties) {
  /** An infinite value stands this many ranges beyond the finite ones. */
  private static final double EXTREME = 100;

  /** Squares of sums stay within a double between this and its inverse. */
  private static final double WIDEST = 1e100;

  /** Takes the value in each row of the model, for a space that has rows. */
  public static Response of(ModelSpace space, double[] byRow, boolean mayScore) {
    double[] values = Vectors.select(byRow, space.rows());
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    int n = sorted.length;
    double largestEffect = Double.POSITIVE_INFINITY;
    if (Double.isInfinite(sorted[0]) || Double.isInfinite(sorted[n - 1])) {
      double low = Arrays.stream(sorted).filter(Double::isFinite).min().orElse(0);
      double high = Arrays.stream(sorted).filter(Double::isFinite).max().orElse(0);
      double reach = high > low ? EXTREME * (high - low) : 1 + Math.abs(high);
      largestEffect = reach / EXTREME * Math.sqrt(n);
      for (double[] some : new double[][] {values, sorted}) {
        Arrays.setAll(some, i -> Math.max(low - reach, Math.min(high + reach, some[i])));
      }
    }
    double level = 0;
    for (int i = n / 4; i < n - n / 4; i++) {
      level += sorted[i] / (n - n / 4 * 2);
    }
    double range = sorted[n - 1] - sorted[0];
    TieClass ties = TieClass.of(sorted, mayScore);
    double middle = sorted[n - 1 - n / 4] - sorted[n / 4];
    return new Response(
        space,
        values,
        level,
        range,
        middle > 0 ? middle : range,
        ties == TieClass.SOME ? grain(sorted) : 0,
        largestEffect,
        ties);
  }

  private static double grain(double[] sorted) {
    double[] steps =
        IntStream.range(1, sorted.length)
            .mapToDouble(i -> sorted[i] - sorted[i - 1])
            .filter(step -> step > 0)
            .sorted()
            .toArray();
    double usual = steps.length == 0 ? 0 : steps[(steps.length - 1) / 2];
    return usual * usual / 12;
  }

  /** Returns these values in another space on the same rows. */
  public Response in(ModelSpace other) {
    return new Response(other, values, level, range, bulk, grain, largestEffect, ties);
  }

  /** Tells whether the values vary, and on a scale that can be squared. */
  public boolean canBeFitted() {
    return range > 1 / WIDEST && range < WIDEST;
  }

  /** Returns the least-squares variance of the noise, kept above 0. */
  public double roughVariance() {
    double[] residuals = values.clone();
    space.projectOut(space.basis(), residuals);
    return Vectors.dot(residuals, residuals) / space.degrees() + 1e-8 * bulk * bulk;
  }
}
