package org.hlscan.kernel.series;

import java.util.Arrays;

/** The slow cosines at the times where one group has values. Immutable. */
final class CosineBasis {
  private final int[] places;
  private final int length;

  /** The slowest cosine at each place. */
  private final double[] first;

  /** Each cosine's sum of squares about its mean. */
  final double[] squares;

  /** Takes this many cosines at some of the places from 0 up to {@code length}. */
  CosineBasis(int[] places, int length, int count) {
    this.places = places;
    this.length = length;
    int size = places.length;
    first = new double[size];
    Arrays.setAll(first, i -> StrictMath.cos(Math.PI * (places[i] + 0.5) / length));
    double[] ones = new double[size];
    Arrays.fill(ones, 1);
    // 2 cos(a)^2 = 1 + cos(2a)
    double[] sums = project(ones, 2 * count);
    squares = new double[count];
    Arrays.setAll(squares, j -> (size + sums[2 * j + 1]) / 2 - sums[j] * sums[j] / size);
  }

  boolean fits(int[] otherPlaces, int otherLength) {
    return length == otherLength && Arrays.equals(places, otherPlaces);
  }

  /** Returns the products of these values, one for each place, with the first cosines. */
  double[] project(double[] values, int count) {
    double[] before = values.clone();
    double[] now = new double[values.length];
    for (int i = 0; i < now.length; i++) {
      now[i] = values[i] * first[i];
    }
    double[] products = new double[count];
    for (int j = 0; j < count; j++) {
      products[j] = sum(now);
      // cos((j + 1) a) = 2 cos(a) cos(j a) - cos((j - 1) a)
      double[] next = before;
      step(next, now);
      before = now;
      now = next;
    }
    return products;
  }

  private void step(double[] before, double[] now) {
    for (int i = 0; i < before.length; i++) {
      before[i] = 2 * first[i] * now[i] - before[i];
    }
  }

  /** Four sums, so that no addition waits for the one before. */
  private static double sum(double[] values) {
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    int i = 0;
    for (; i + 3 < values.length; i += 4) {
      a += values[i];
      b += values[i + 1];
      c += values[i + 2];
      d += values[i + 3];
    }
    for (; i < values.length; i++) {
      a += values[i];
    }
    return a + b + c + d;
  }
}
