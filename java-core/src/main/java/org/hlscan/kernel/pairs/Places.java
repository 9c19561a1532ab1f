package org.hlscan.kernel.pairs;

import java.util.Arrays;

/**
 * For each run of x, how many runs of y give a difference above a shift: its place among them.
 *
 * <p>A merge finds that, but mispredicts every other branch, and it is most of a small sample's
 * cost. So a shift near the last one only nudges the places, and a far one bisects by sign bits.
 */
final class Places {
  private static final int MOST_BISECTED = 1024;

  private final Sample x;
  private final Sample y;
  private final int[] places;

  /** The values of y, filled up with infinity to a power of 2; null unless {@link #isQuick}. */
  final double[] paddedY;

  private double last = Double.NaN;

  Places(Sample x, Sample y) {
    this.x = x;
    this.y = y;
    places = new int[x.runs];
    paddedY = isQuick(x, y) ? Arrays.copyOf(y.values, 2 * Integer.highestOneBit(y.runs)) : null;
    if (paddedY != null) {
      Arrays.fill(paddedY, y.runs, paddedY.length, Double.POSITIVE_INFINITY);
    }
  }

  static boolean isQuick(Sample x, Sample y) {
    return y.runs < MOST_BISECTED && x.isFinite() && y.isFinite();
  }

  /** Returns the places at t, valid until the next call. */
  int[] at(double t) {
    if (paddedY == null || Double.isInfinite(t)) {
      merge(t);
    } else if (!isNear(t)) {
      bisect(t + 0.0);
    } else if (t < last) {
      raise(t);
    } else {
      lower(t);
    }
    last = t;
    return places;
  }

  /** Judges by the middle run of x: would it move by under about half a place? */
  private boolean isNear(double t) {
    int place = places[places.length / 2];
    int from = Math.max(0, place - 4);
    int to = Math.min(y.runs - 1, place + 4);
    return Math.abs(t - last) * (to - from) < 0.6 * (paddedY[to] - paddedY[from]);
  }

  private void merge(double t) {
    int j = 0;
    for (int i = 0; i < places.length; i++) {
      while (j < y.runs && Ties.difference(x.values[i], y.values[j]) > t) {
        j++;
      }
      places[i] = j;
    }
  }

  private void raise(double t) {
    for (int i = 0; i < places.length; i++) {
      while (x.values[i] - paddedY[places[i]] > t) {
        places[i]++;
      }
    }
  }

  private void lower(double t) {
    for (int i = 0; i < places.length; i++) {
      while (places[i] > 0 && x.values[i] - paddedY[places[i] - 1] <= t) {
        places[i]--;
      }
    }
  }

  /** All runs take each step together, so that no step waits for the one before. */
  private void bisect(double t) {
    double[] xs = x.values;
    double[] ys = paddedY;
    int mask = ys.length - 1;
    Arrays.fill(places, 0);
    for (int step = ys.length / 2; step > 0; step /= 2) {
      for (int i = 0; i < places.length; i++) {
        int j = places[i];
        long sign = Double.doubleToRawLongBits(t - (xs[i] - ys[(j + step - 1) & mask])) >> 63;
        places[i] = j + (step & (int) sign);
      }
    }
  }
}
