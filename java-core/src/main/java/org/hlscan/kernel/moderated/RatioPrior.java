package org.hlscan.kernel.moderated;

import java.io.Serializable;
import java.util.Arrays;

/**
 * How unequal the two groups' variances usually are: the law of their log ratio about a trend on
 * the level. It is fitted on a grid with no assumed shape, since a normal law would miss a tenth of
 * features that are very unequal.
 */
public final class RatioPrior implements Serializable {
  private static final long serialVersionUID = 1L;

  private static final int POINTS = 49;
  private static final double STEP = 0.25;
  private static final double REACH = STEP * (POINTS - 1) / 2;
  private static final int ITERATIONS = 200;
  private static final int BINS = 4;

  /** Holds the variances to be equal. */
  public static final RatioPrior EQUAL = new RatioPrior(Trend.ZERO, null);

  private final Trend trend;

  /** For a raw ratio at each point, the chances of the true one. Null if all lie on the trend. */
  private final double[][] posterior;

  private final double[] means = new double[POINTS];

  private RatioPrior(Trend trend, double[][] posterior) {
    this.trend = trend;
    this.posterior = posterior;
    for (int raw = 0; posterior != null && raw < POINTS; raw++) {
      for (int truth = 0; truth < POINTS; truth++) {
        means[raw] += posterior[raw][truth] * point(truth);
      }
      means[raw] = raw == 0 ? means[raw] : Math.max(means[raw], means[raw - 1]);
    }
  }

  /** Returns this law about the trend of these raw log ratios, given by ascending level. */
  public RatioPrior about(double[] levels, double[] ratios) {
    return new RatioPrior(Trend.ofMeans(levels, ratios, BINS), posterior);
  }

  /**
   * Fits the law by EM.
   *
   * @param offsets each feature's raw log ratio, less the trend
   * @param noise raw log ratios of shuffled features, less their true ones
   */
  public RatioPrior refit(double[] offsets, double[] noise) {
    double[] byError = new double[2 * POINTS - 1];
    for (double error : noise) {
      byError[nearest(error + 2 * REACH, byError.length)] += 1.0 / noise.length;
    }
    double[][] likelihood = new double[POINTS][POINTS];
    for (int truth = 0; truth < POINTS; truth++) {
      for (int error = 0; error < byError.length; error++) {
        int raw = Math.max(0, Math.min(POINTS - 1, truth + error - (POINTS - 1)));
        likelihood[raw][truth] += byError[error];
      }
    }
    double[] counts = new double[POINTS];
    for (double offset : offsets) {
      counts[nearest(offset + REACH, POINTS)]++;
    }
    double[] prior = new double[POINTS];
    Arrays.setAll(prior, truth -> Math.exp(-2 * Math.abs(point(truth))));
    double[][] fitted = new double[POINTS][POINTS];
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      double[] next = new double[POINTS];
      for (int raw = 0; raw < POINTS; raw++) {
        double total = 0;
        for (int truth = 0; truth < POINTS; truth++) {
          fitted[raw][truth] = (likelihood[raw][truth] + 1e-6) * prior[truth];
          total += fitted[raw][truth];
        }
        for (int truth = 0; truth < POINTS; truth++) {
          fitted[raw][truth] /= total;
          next[truth] += counts[raw] * fitted[raw][truth];
        }
      }
      prior = next;
    }
    return new RatioPrior(trend, fitted);
  }

  /** Returns the usual log ratio at a level. */
  public double at(double level) {
    return trend.at(level);
  }

  /** Returns the expected true offset from the trend, given the raw one. */
  public double shrink(double offset) {
    double place = Math.max(0, Math.min(POINTS - 1, (offset + REACH) / STEP));
    int below = Math.min(POINTS - 2, (int) place);
    return means[below] + (place - below) * (means[below + 1] - means[below]);
  }

  /** Draws a true offset given the raw one, from a uniform number. */
  public double draw(double offset, double uniform) {
    if (posterior == null) {
      return 0;
    }
    double[] chances = posterior[nearest(offset + REACH, POINTS)];
    int truth = 0;
    for (double left = uniform - chances[0]; left > 0 && truth < POINTS - 1; ) {
      left -= chances[++truth];
    }
    return point(truth);
  }

  private static double point(int index) {
    return index * STEP - REACH;
  }

  private static int nearest(double fromFirst, int points) {
    return (int) Math.max(0, Math.min(points - 1, Math.round(fromFirst / STEP)));
  }
}
