package org.hlscan.kernel.series;

import java.util.Arrays;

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

  /**
   * Prepares for one comparison.
   *
   * @param moments for each group, the place in time of each unit, from 0
   * @param length the number of places
   */
  public Cosines(int[][] moments, int length) {
    this.moments = moments;
    places = new int[length];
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
      add(scores[group], moments[group], length, sums, variances);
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
  private void add(double[] scores, int[] at, int length, double[] sums, double[] variances) {
    int[] units = presentIn(scores);
    int size = units.length;
    double[] score = new double[size];
    double[] first = new double[size];
    double variance = 0;
    for (int i = 0; i < size; i++) {
      score[i] = scores[units[i]];
      first[i] = StrictMath.cos(Math.PI * (places[at[units[i]]] + 0.5) / length);
      variance += score[i] * score[i] / (size - 1);
    }
    for (int unit : units) {
      varianceAt[at[unit]] += variance;
    }
    double[] cosine = first.clone();
    double[] previous = new double[size];
    Arrays.fill(previous, 1);
    for (int j = 0; j < sums.length; j++) {
      double product = 0;
      double sum = 0;
      double squares = 0;
      for (int i = 0; i < size; i++) {
        double now = cosine[i];
        product += score[i] * now;
        sum += now;
        squares += now * now;
        // cos((j + 1) a) = 2 cos(a) cos(j a) - cos((j - 1) a)
        cosine[i] = 2 * first[i] * now - previous[i];
        previous[i] = now;
      }
      sums[j] += product;
      variances[j] += variance * (squares - sum * sum / size);
    }
  }

  private static int[] presentIn(double[] scores) {
    int[] units = new int[scores.length];
    int size = 0;
    for (int unit = 0; unit < scores.length; unit++) {
      units[size] = unit;
      size += Double.isNaN(scores[unit]) ? 0 : 1;
    }
    return Arrays.copyOf(units, size);
  }
}
