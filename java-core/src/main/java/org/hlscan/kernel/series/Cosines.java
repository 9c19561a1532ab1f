package org.hlscan.kernel.series;

import java.util.Arrays;
import org.hlscan.kernel.regression.Vectors;

/**
 * Projects a feature's scores on cos(pi j (t + 1/2) / T), for j up to 2T/3. Times at which the
 * feature has no value are closed up. Scores that share a time are added, so that the terms also
 * hold any correlation between the groups. One per thread.
 */
public final class Cosines {
  /** A cosine is dropped if the groups' means take more of its variance than this. */
  private static final double MOST_ABSORBED = 0.5;

  private final int[][] moments;
  private final int[] places;
  private final double[] varianceAt;

  /** Each group's latest, which serves until a feature has other gaps. */
  private final CosineBasis[] bases;

  /**
   * Prepares for one comparison.
   *
   * @param moments for each group, the place in time of each unit, from 0
   * @param length the number of places
   */
  public Cosines(int[][] moments, int length) {
    this.moments = moments;
    places = new int[length];
    bases = new CosineBasis[moments.length];
    varianceAt = new double[length];
  }

  /** Returns the terms of each group's centred scores, or null if they do not vary. */
  public CosineTerms of(double[][] scores) {
    int length = closeGaps(scores);
    int count = Math.min(CosineTerms.MOST, 2 * length / 3);
    double[] sums = new double[count];
    double[] variances = new double[count];
    Arrays.fill(varianceAt, 0);
    for (int group = 0; group < scores.length; group++) {
      add(group, scores[group], length, sums, variances);
    }
    double total = 0;
    double squares = 0;
    for (double variance : varianceAt) {
      total += variance;
      squares += variance * variance;
    }
    float[] terms = new float[count];
    boolean any = false;
    for (int j = 0; j < count; j++) {
      boolean kept = variances[j] > (1 - MOST_ABSORBED) * total / 2;
      terms[j] = kept ? (float) (sums[j] / Math.sqrt(variances[j])) : Float.NaN;
      any |= Math.abs(terms[j]) > 1e-6;
    }
    return any
        ? new CosineTerms(terms, (float) (total * total / (length * squares)), length)
        : null;
  }

  private int closeGaps(double[][] scores) {
    Arrays.fill(places, -1);
    for (int group = 0; group < scores.length; group++) {
      for (int unit = 0; unit < scores[group].length; unit++) {
        if (!Double.isNaN(scores[group][unit])) {
          places[moments[group][unit]] = 0;
        }
      }
    }
    int length = 0;
    for (int moment = 0; moment < places.length; moment++) {
      places[moment] = places[moment] < 0 ? -1 : length++;
    }
    return length;
  }

  /** Adds one group's projections, and the variances that they would have without dependence. */
  private void add(int group, double[] scores, int length, double[] sums, double[] variances) {
    int[] units = Vectors.present(scores);
    double[] present = Vectors.select(scores, units);
    double variance = Vectors.dot(present, present) / (units.length - 1);
    int[] at = new int[units.length];
    for (int i = 0; i < units.length; i++) {
      at[i] = places[moments[group][units[i]]];
      varianceAt[moments[group][units[i]]] += variance;
    }
    if (bases[group] == null || !bases[group].fits(at, length)) {
      bases[group] = new CosineBasis(at, length, sums.length);
    }
    Vectors.addScaled(sums, 1, bases[group].project(present, sums.length));
    Vectors.addScaled(variances, variance, bases[group].squares);
  }
}
