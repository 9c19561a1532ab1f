package org.hlscan.kernel.joint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * For each feature, counts the draws in which it or a weaker feature reaches its observed score.
 *
 * <p>Features come from the weakest to the strongest, and a draw's maximum so far rises only about
 * log(features) times. Only those rises are kept, so the draws are never stored, and threads can
 * each take some of the features.
 */
public final class RunningMaxima {
  private record Rise(int place, int draw, double score) {}

  private final double[] observed;
  private final double[] maxima;
  private final List<Rise> rises = new ArrayList<>();

  /** Takes the observed scores in ascending order. */
  public RunningMaxima(double[] observed, int draws) {
    this.observed = observed;
    maxima = new double[draws];
    Arrays.fill(maxima, Double.NEGATIVE_INFINITY);
  }

  /** Adds the draws of the feature at this place, which is later than any added before. */
  public void add(int place, double[] scores) {
    for (int r = 0; r < scores.length; r++) {
      if (scores[r] > maxima[r]) {
        maxima[r] = scores[r];
        if (scores[r] >= observed[place]) {
          rises.add(new Rise(place, r, scores[r]));
        }
      }
    }
  }

  /** Returns the count at each place, from parts that together have seen every feature. */
  public static int[] counts(List<RunningMaxima> parts) {
    double[] observed = parts.get(0).observed;
    List<Rise> rises = new ArrayList<>();
    parts.forEach(part -> rises.addAll(part.rises));
    rises.sort(Comparator.comparingInt(Rise::place));
    // A rise counts from its own place up to the first feature that is stronger than it.
    int[] counts = new int[observed.length + 1];
    int[] countedUpTo = new int[parts.get(0).maxima.length];
    for (Rise rise : rises) {
      int from = Math.max(rise.place(), countedUpTo[rise.draw()]);
      int to = firstAbove(observed, rise.score());
      if (to > from) {
        counts[from]++;
        counts[to]--;
        countedUpTo[rise.draw()] = to;
      }
    }
    for (int place = 1; place < observed.length; place++) {
      counts[place] += counts[place - 1];
    }
    return Arrays.copyOf(counts, observed.length);
  }

  private static int firstAbove(double[] ascending, double value) {
    int low = 0;
    int high = ascending.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (ascending[middle] > value) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }
}
