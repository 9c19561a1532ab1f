package org.hlscan.kernel.prior;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * How far a cell's variance departs from the rest's: the law of their log ratio about a trend on
 * the level. It is fitted on a grid with no assumed shape, since a normal law would miss a tenth of
 * features that are very unequal.
 */
public final class RatioPrior implements Serializable {
  private static final long serialVersionUID = 1L;

  private static final int POINTS = 25;
  private static final double STEP = 0.5;
  private static final double REACH = STEP * (POINTS - 1) / 2;
  private static final int ITERATIONS = 200;
  private static final int BINS = 4;

  /** The weight at 0 from which EM starts, against about 3 for all other points. */
  private static final double START = 100;

  /** Small cells hardly show their ratios, and without this, chance would pass for departures. */
  private static final double PENALTY = 0.005;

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
      double wider = 0;
      double narrower = 0;
      for (int truth = 0; truth < POINTS; truth++) {
        wider += posterior[raw][truth] * Math.exp(point(truth) / 2);
        narrower += posterior[raw][truth] * Math.exp(-point(truth) / 2);
      }
      // It is the spread of the cell that looks wider whose mean is taken.
      means[raw] =
          raw == POINTS / 2
              ? Math.log(wider / narrower)
              : 2 * Math.log(raw > POINTS / 2 ? wider : 1 / narrower);
    }
    // Few features have the outer raw ratios, which must count for no less than those within.
    for (int out = 1; out <= POINTS / 2; out++) {
      means[POINTS / 2 + out] = Math.max(means[POINTS / 2 + out], means[POINTS / 2 + out - 1]);
      means[POINTS / 2 - out] = Math.min(means[POINTS / 2 - out], means[POINTS / 2 - out + 1]);
    }
  }

  /**
   * Fits the trend again, and the law by EM.
   *
   * @param seen each feature's raw log ratio, less the trend so far
   * @param noise the same for shuffled features whose true ratios lie on that trend
   * @param signed whether the cell may be the narrower too. Among several it may not, as one that
   *     looks narrow by chance would carry the whole test.
   */
  public RatioPrior refit(double[] levels, double[] seen, List<CellRatio> noise, boolean signed) {
    double[][] likelihood = new double[POINTS][POINTS];
    double[] expected = new double[POINTS];
    for (int truth = 0; truth < POINTS; truth++) {
      for (CellRatio ratio : noise) {
        double raw = ratio.offset(point(truth));
        likelihood[nearest(raw + REACH, POINTS)][truth] += 1.0 / noise.size();
        expected[truth] += raw / noise.size();
      }
    }
    double bias = expected[POINTS / 2];
    // How far a raw ratio moves with the true one.
    double slope =
        Math.max(0.2, (expected[POINTS / 2 + 1] - expected[POINTS / 2 - 1]) / (2 * STEP));
    double[] ratios = new double[seen.length];
    Arrays.setAll(ratios, f -> at(levels[f]) + (seen[f] - bias) / slope);
    Trend usual = Trend.ofMeans(levels, ratios, BINS);
    double[] offsets = new double[seen.length];
    Arrays.setAll(offsets, f -> bias + slope * (ratios[f] - usual.at(levels[f])));
    double[] counts = new double[POINTS];
    for (double offset : offsets) {
      counts[nearest(offset + REACH, POINTS)]++;
    }
    double[] prior = new double[POINTS];
    Arrays.setAll(
        prior,
        truth ->
            point(truth) == 0
                ? START
                : point(truth) < 0 && !signed ? 0 : Math.exp(-Math.abs(point(truth))));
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
          next[truth] += counts[raw] * fitted[raw][truth] / (1 + PENALTY * Math.abs(point(truth)));
        }
      }
      prior = next;
    }
    return new RatioPrior(usual, fitted);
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
