package org.hlscan.kernel.pool;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * The upper tail of a statistic under the null, from draws pooled over features. It is continuous
 * and falls strictly, so that p-values never tie and {@link #quantile} is its inverse.
 *
 * <p>The draws are nominal normal scores z. Past the largest, the log of the tail falls in
 * proportion to z squared, at the rate that they show and no faster than the normal law's. That is
 * a power law for the statistic (Hill 1975), and lets a strong feature pass a threshold finer than
 * the pool.
 */
final class PooledTail implements Serializable {
  private static final long serialVersionUID = 1L;

  /** How many of the largest draws give the power law. */
  private static final int TOP = 100;

  /** The largest share of the pool that the power law may cover. */
  private static final double MOST_SHARE = 0.05;

  /** Each knot has this many times the tail of the next. */
  private static final double KNOT_RATIO = 1.05;

  /** The knots, strictly ascending, and the log of the tail at each. */
  private final double[] knots;

  private final double[] logTails;
  private final double index;

  /**
   * Summarises a pool.
   *
   * @param draws the statistic's values, of which a good part are positive; they are sorted here
   * @param distinct how many different draws could have been made. Repeats add no resolution.
   */
  PooledTail(double[] draws, double distinct) {
    Arrays.sort(draws);
    int count = draws.length;
    double resolution = Math.min(count, distinct);
    double effective = Math.min(TOP, MOST_SHARE * resolution);
    int top = (int) Math.max(1, Math.round(effective * count / resolution));
    List<double[]> points = new ArrayList<>();
    for (int above = top; above <= count; above = nextKnot(above, count)) {
      // The observed value is one more draw, as in a permutation test.
      double tail = (1 + resolution * (above - 1) / count) / (1 + resolution);
      double[] point = {draws[count - above], Math.log(tail)};
      if (!points.isEmpty() && points.get(points.size() - 1)[0] <= point[0]) {
        points.remove(points.size() - 1);
      }
      points.add(point);
    }
    Collections.reverse(points);
    knots = points.stream().mapToDouble(point -> point[0]).toArray();
    logTails = points.stream().mapToDouble(point -> point[1]).toArray();
    double excess = Double.MIN_NORMAL;
    for (int i = count - top; i < count; i++) {
      excess += beyond(draws[i]) / top;
    }
    // Few draws give an uncertain rate, and it is then taken lower.
    index = Math.max(1e-3, Math.min(1, (1 - 4 / Math.max(4, effective)) / excess));
  }

  /** Knots are dense in both tails, where the law bends. */
  private static int nextKnot(int above, int count) {
    return above + (int) Math.max(1, Math.min(above, count - above) * (KNOT_RATIO - 1));
  }

  /** Returns the log of the chance of a value at or above t. */
  double logTail(double t) {
    if (t >= last(knots)) {
      return last(logTails) - index * beyond(t);
    }
    if (t <= knots[0]) {
      return logTails[0] / (1 + knots[0] - t);
    }
    int found = Arrays.binarySearch(knots, t);
    int below = found >= 0 ? found : -found - 2;
    double share = (t - knots[below]) / (knots[below + 1] - knots[below]);
    return logTails[below] + share * (logTails[below + 1] - logTails[below]);
  }

  /** Returns the t that has this log tail, which is under log(1/2). */
  double quantile(double logTail) {
    if (logTail <= last(logTails)) {
      return last(knots)
          - scale()
          + Math.sqrt(scale() * scale() + 2 * (last(logTails) - logTail) / index);
    }
    int above = 0;
    while (logTails[above] > logTail) {
      above++;
    }
    if (above == 0) {
      return knots[0] + 1 - logTails[0] / logTail;
    }
    double share = (logTail - logTails[above - 1]) / (logTails[above] - logTails[above - 1]);
    return knots[above - 1] + share * (knots[above] - knots[above - 1]);
  }

  /** Returns how far z squared over 2 has risen since the last knot. */
  private double beyond(double z) {
    double past = z - last(knots);
    return past * (scale() + past / 2);
  }

  /** Returns where the power law starts, unless a pool of ties never got as far as 1. */
  private double scale() {
    return Math.max(1, last(knots));
  }

  private static double last(double[] values) {
    return values[values.length - 1];
  }
}
