package org.hlscan.kernel.fit;

import java.util.Arrays;
import org.hlscan.kernel.regression.Vectors;

/**
 * One feature's values on the rows of a term.
 *
 * @param values all finite, and not to be changed
 * @param median their median
 * @param bulk the median distance from it of those that differ; 0 if none does
 * @param level the general size of the feature, on which its spread may depend
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Response(Term term, double[] values, double median, double bulk, double level) {
  /** A value counts as at most this many bulks from the median, so that squares stay finite. */
  private static final double FURTHEST = 1e9;

  /** An infinite value stands this many bulks away. */
  public static final double INFINITE = 1e6;

  /** Takes the value in each of the term's rows, of which there are some. */
  public static Response of(Term term, double[] given, double level) {
    double[] values = given.clone();
    double[] sizes = Arrays.stream(values).filter(Double::isFinite).toArray();
    double median = sizes.length == 0 ? 0 : Vectors.median(sizes);
    int count = 0;
    for (double value : sizes) {
      sizes[count] = Math.abs(value - median);
      count += value == median ? 0 : 1;
    }
    double bulk =
        count > 0
            ? Vectors.smallest(sizes, count, (count - 1) / 2)
            : sizes.length < values.length ? 1 : 0;
    for (int i = 0; i < values.length; i++) {
      double reach = bulk * (Double.isFinite(values[i]) ? FURTHEST : INFINITE);
      values[i] = Math.max(median - reach, Math.min(median + reach, values[i]));
    }
    return new Response(term, values, median, bulk, level);
  }

  /** Returns a draw from this feature's noise, which lies about 0. */
  public Response drawn(double[] noise) {
    return new Response(term, noise, 0, bulk, level);
  }

  /** Returns the feature on at most this many rows of each cell. */
  public Response thinned(int most) {
    int[] kept =
        Arrays.stream(term.cells())
            .flatMapToInt(cell -> Arrays.stream(cell).limit(most))
            .sorted()
            .toArray();
    Term fewer = term.on(kept);
    return fewer == term || fewer.size() < kept.length || fewer.width() < term.width()
        ? this
        : new Response(fewer, Vectors.select(values, kept), median, bulk, level);
  }
}
