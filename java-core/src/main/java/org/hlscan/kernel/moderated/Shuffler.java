package org.hlscan.kernel.moderated;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Makes features with no shift out of a real one, whose noise they keep: it levels the groups'
 * spreads, deals the values out anew, and spreads them again. One sample has its signs flipped. The
 * observed split is never drawn. One thread uses it.
 */
final class Shuffler {
  /** With fewer degrees of freedom, the error that is put back would be wilder than the noise. */
  private static final double LEAST_DEGREES = 10;

  private final double[] x;
  private final double[] y;
  private final Groups drawn;
  private final boolean centred;
  private final double usualRatio;
  private final double deviation;
  private final double degrees;
  private final SplittableRandom random;

  private Shuffler(
      Groups groups,
      double[] centres,
      boolean centred,
      Spread spread,
      Belief belief,
      SplittableRandom random) {
    // Groups that are spread about their common median have pairs whose median stays near 0.
    double pivot = belief.skew() * Math.sqrt(spread.variance);
    x = residuals(groups.x(), centres[0], spread.factorX, pivot);
    y = residuals(groups.y(), centres[1], spread.factorY, pivot);
    drawn = new Groups(new double[x.length], new double[y.length], groups.level());
    this.centred = centred;
    usualRatio = belief.ratio();
    deviation = Clipped.UNCLIPPED * Math.sqrt(spread.variance);
    degrees = Math.max(LEAST_DEGREES, belief.degrees() + groups.freedom());
    this.random = random;
  }

  /** Takes out each group's own centre, for a feature that may have shifted. */
  static Shuffler centred(Groups groups, Spread spread, Belief belief, SplittableRandom random) {
    double[] centres = {spread.x.centre(), spread.y.centre()};
    return new Shuffler(groups, centres, true, spread, belief, random);
  }

  /** Takes out only this shift. If it is the true one, that is exact for any noise. */
  static Shuffler about(
      double shift, Groups groups, Spread spread, Belief belief, SplittableRandom random) {
    double common = 0;
    if (!groups.isOneSample()) {
      double weightX = groups.x().length / spread.factorX;
      double weightY = groups.y().length / spread.factorY;
      common = spread.y.centre() + (spread.shift() - shift) * weightX / (weightX + weightY);
    }
    return new Shuffler(
        groups, new double[] {common + shift, common}, false, spread, belief, random);
  }

  /** Returns the median of two groups' levelled residuals, in standard deviations. */
  static double skew(Groups groups, Spread spread) {
    double[] x = residuals(groups.x(), spread.x.centre(), spread.factorX, 0);
    double[] y = residuals(groups.y(), spread.y.centre(), spread.factorY, 0);
    // Both ascend, so a merge reaches the middle.
    double previous = 0;
    double value = 0;
    for (int i = 0, j = 0; i + j <= groups.size() / 2; ) {
      previous = value;
      value = j == y.length || (i < x.length && x[i] <= y[j]) ? x[i++] : y[j++];
    }
    double median = (groups.size() % 2 == 0 ? previous : value) / 2 + value / 2;
    return median / Math.sqrt(spread.variance);
  }

  private static double[] residuals(double[] values, double centre, double factor, double pivot) {
    double[] residuals = new double[values.length];
    double scale = Math.sqrt(factor);
    Arrays.setAll(residuals, i -> (values[i] - centre) / scale - pivot);
    return residuals;
  }

  /**
   * Returns the next feature, valid until the next call.
   *
   * @param offset its true log variance ratio, less the usual one
   */
  Groups next(double offset) {
    // Taking out a centre took its error too, so one of the same law is put back. The radius and
    // angle give two values of Student's t (Bailey 1994).
    double radius =
        deviation * Math.sqrt(degrees * (Math.pow(1 - random.nextDouble(), -2 / degrees) - 1));
    double angle = 2 * Math.PI * random.nextDouble();
    double errorX = radius * Math.cos(angle) / Math.sqrt(centred ? x.length : drawn.size());
    if (y.length == 0) {
      flip(centred ? errorX : 0);
    } else {
      double errorY = centred ? radius * Math.sin(angle) / Math.sqrt(y.length) : errorX;
      double half = (usualRatio + offset) / drawn.freedom() / 2;
      shuffle(errorX, errorY, Math.exp(half * (y.length - 1)), Math.exp(-half * (x.length - 1)));
    }
    return drawn;
  }

  /** Deals the values out in ascending order, so that neither group needs sorting. */
  private void shuffle(double errorX, double errorY, double scaleX, double scaleY) {
    int m = x.length;
    int n = y.length;
    double[] toX = drawn.x();
    double[] toY = drawn.y();
    int stayed;
    do {
      stayed = 0;
      for (int i = 0, j = 0, a = 0, b = 0; i + j < m + n; ) {
        boolean fromX = j == n || (i < m && x[i] + errorX <= y[j] + errorY);
        double value = fromX ? x[i++] + errorX : y[j++] + errorY;
        if (random.nextDouble() * (m + n - a - b) < m - a) {
          toX[a++] = value * scaleX;
          stayed += fromX ? 1 : 0;
        } else {
          toY[b++] = value * scaleY;
        }
      }
    } while (stayed == m || (m == n && stayed == 0));
  }

  /** Gives out signs from the largest value inwards, so that the result ascends. */
  private void flip(double shift) {
    int n = x.length;
    double[] to = drawn.x();
    int flipped;
    do {
      flipped = 0;
      for (int i = 0, j = n - 1, low = 0, high = n - 1; i <= j; ) {
        double value = (-(x[i] + shift) > x[j] + shift ? x[i++] : x[j--]) + shift;
        if (random.nextBoolean()) {
          value = -value;
          flipped++;
        }
        to[value < 0 ? low++ : high--] = value;
      }
    } while (flipped == 0 || flipped == n);
  }
}
