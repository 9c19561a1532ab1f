package org.hlscan.kernel.joint;

import java.util.Arrays;
import org.hlscan.kernel.Normal;

/**
 * Bounds the number of null features in any set, by Simes' thresholds calibrated on the draws
 * (Blanchard, Neuvial and Roquain 2020).
 *
 * <p>Let N(z) count the nulls that reach the score z. The envelope is N(z) &lt;= c P(Z &gt; z) for
 * every z on a grid, with the least c that holds in enough of the draws. Each draw is kept only as
 * a histogram, whose size does not depend on the features.
 */
public final class Envelope {
  private static final int STEPS_PER_UNIT = 64;

  /** The grid runs from a score of 0 to one of 8. */
  public static final int STEPS = 8 * STEPS_PER_UNIT;

  /** By step and draw. */
  private final int[][] counts;

  public Envelope(int draws) {
    counts = new int[STEPS][draws];
  }

  /** Adds one feature's score in each draw. */
  public void add(double[] scores) {
    for (int r = 0; r < scores.length; r++) {
      if (scores[r] >= 0) {
        counts[step(scores[r])][r]++;
      }
    }
  }

  /** Adds the counts of other features, and returns this envelope. */
  public Envelope merge(Envelope other) {
    for (int step = 0; step < STEPS; step++) {
      for (int r = 0; r < counts[step].length; r++) {
        counts[step][r] += other.counts[step][r];
      }
    }
    return this;
  }

  /**
   * Returns, for each k, the most nulls that the first k + 1 of these observed scores can hold.
   *
   * @param error the chance that any of the bounds is wrong
   */
  public int[] mostNulls(double[] observed, double error) {
    double multiple = multiple(error);
    // A feature can be null only by taking one of the places that its score leaves for nulls.
    // Taking
    // the last free one, found by union-find, admits as many as any choice could.
    int[] free = new int[observed.length + 1];
    Arrays.setAll(free, place -> place);
    int[] most = new int[observed.length];
    int nulls = 0;
    for (int k = 0; k < observed.length; k++) {
      double places = observed[k] < 0 ? observed.length : multiple * tail(step(observed[k])) + 1e-9;
      int place = (int) Math.min(observed.length, places);
      while (free[place] != place) {
        free[place] = free[free[place]];
        place = free[place];
      }
      if (place > 0) {
        free[place] = place - 1;
        nulls++;
      }
      most[k] = nulls;
    }
    return most;
  }

  /** Returns c. The data count as one more draw, which makes the chance exact. */
  private double multiple(double error) {
    int draws = counts[0].length;
    int allowed = (int) Math.floor(error * (draws + 1) + 1e-9);
    if (allowed == 0) {
      return Double.POSITIVE_INFINITY;
    }
    double[] needed = new double[draws];
    int[] reaching = new int[draws];
    for (int step = STEPS - 1; step >= 0; step--) {
      double tail = tail(step);
      for (int r = 0; r < draws; r++) {
        reaching[r] += counts[step][r];
        needed[r] = Math.max(needed[r], reaching[r] / tail);
      }
    }
    Arrays.sort(needed);
    return needed[draws - allowed];
  }

  private static int step(double score) {
    return (int) Math.min(STEPS - 1, score * STEPS_PER_UNIT);
  }

  private static double tail(int step) {
    return Normal.tail((double) step / STEPS_PER_UNIT);
  }
}
