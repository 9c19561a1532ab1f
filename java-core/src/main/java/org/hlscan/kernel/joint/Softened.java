package org.hlscan.kernel.joint;

import java.util.Arrays;
import org.apache.commons.math3.util.FastMath;
import org.hlscan.kernel.pairs.Ties;

/**
 * A feature's distances from its centre under the null, with the far ones pulled in: d becomes w
 * asinh(d / w), where w is twice the median distance. Unlike ranks or clipped values they have no
 * ceiling, so a large shift stands out however few the units. Nothing here depends on the labels or
 * signs, so relabelling these scores is exact.
 *
 * @param scores of x and then y, NaN if missing, with a mean square of 1 unless all are 0
 * @param logSpread the log of their mean square in the data's unit
 * @param size how many are present
 * @param width w in the unit of the scores; infinite if nothing was pulled in
 */
public record Softened(
    @SuppressWarnings("ArrayRecordComponent") double[] scores,
    double logSpread,
    int size,
    double width) {
  private static final double WIDTH = 2;

  /**
   * Takes one feature.
   *
   * @param y null for one sample
   * @param soften false to keep the distances as they are, for a test of means
   */
  public static Softened of(double[] x, double[] y, double nullValue, boolean soften) {
    double[] scores = Arrays.copyOf(x, x.length + (y == null ? 0 : y.length));
    for (int i = 0; i < x.length; i++) {
      scores[i] = distance(x[i], nullValue);
    }
    if (y != null) {
      System.arraycopy(y, 0, scores, x.length, y.length);
      double centre = median(Arrays.stream(scores).filter(v -> !Double.isNaN(v)).toArray());
      Arrays.setAll(scores, i -> distance(scores[i], centre));
    }
    double[] sizes =
        Arrays.stream(scores).map(Math::abs).filter(d -> d > 0 && Double.isFinite(d)).toArray();
    double typical = sizes.length == 0 ? 1 : median(sizes);
    double largest = sizes.length == 0 ? 1 : sizes[sizes.length - 1];
    double unit = soften ? typical : largest;
    // An infinite value counts as a little further out than any other.
    double furthest = 2 * Math.min(1e150, largest / unit);
    double squares = 0;
    int size = 0;
    for (int i = 0; i < scores.length; i++) {
      if (!Double.isNaN(scores[i])) {
        double far = Math.min(furthest, Math.abs(scores[i]) / unit);
        scores[i] = Math.copySign(soften ? WIDTH * FastMath.asinh(far / WIDTH) : far, scores[i]);
        squares += scores[i] * scores[i];
        size++;
      }
    }
    double root = squares > 0 ? Math.sqrt(squares / size) : 1;
    Arrays.setAll(scores, i -> scores[i] / root);
    return new Softened(
        scores,
        2 * (StrictMath.log(root) + StrictMath.log(unit)),
        size,
        soften ? WIDTH / root : Double.POSITIVE_INFINITY);
  }

  /** Returns the score that a unit would have at this multiple of its distance. */
  double stretched(int unit, double factor) {
    return Double.isInfinite(width)
        ? factor * scores[unit]
        : width * FastMath.asinh(factor * FastMath.sinh(scores[unit] / width));
  }

  private static double distance(double value, double centre) {
    double distance = Ties.difference(value, centre);
    return Math.abs(distance) <= Math.max(Ties.slack(value), Ties.slack(centre)) ? 0 : distance;
  }

  /** Sorts the values. */
  private static double median(double[] values) {
    Arrays.sort(values);
    return Ties.average(values[(values.length - 1) / 2], values[values.length / 2]);
  }
}
