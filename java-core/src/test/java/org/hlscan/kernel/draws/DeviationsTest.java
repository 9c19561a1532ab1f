package org.hlscan.kernel.draws;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.hlscan.kernel.Side;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Counting gives, to the bit, what a median per draw gives on the same draws. */
class DeviationsTest {
  enum Data {
    CONTINUOUS,
    COUNTS,
    DECIMALS,
    MOSTLY_ZERO,
    MISSING,
    INFINITE,
    EXTREME_SCALES;

    double[] sample(int size, SplittableRandom random) {
      double[] values = new double[size];
      Arrays.setAll(values, i -> next(random, i));
      return values;
    }

    private double next(SplittableRandom random, int i) {
      double normal = random.nextGaussian();
      return switch (this) {
        case CONTINUOUS -> normal / random.nextDouble();
        case COUNTS -> random.nextInt(4);
        case DECIMALS -> random.nextInt(-20, 20) / 10.0;
        case MOSTLY_ZERO -> random.nextInt(5) == 0 ? normal : 0;
        case MISSING -> i >= 2 && random.nextBoolean() ? Double.NaN : normal;
        case INFINITE -> random.nextInt(3) == 0 ? normal * Double.POSITIVE_INFINITY : normal;
        case EXTREME_SCALES -> Math.scalb(normal, random.nextInt(-900, 900));
      };
    }
  }

  @ParameterizedTest
  @EnumSource
  void countsQuantilesAndMaximaEqualAMedianPerDraw(Data data) {
    SplittableRandom random = new SplittableRandom(data.name().hashCode());
    for (int run = 0; run < 120; run++) {
      int most = run % 10 == 0 ? 40 : 13;
      int sizeX = random.nextInt(2, most);
      int sizeY = random.nextBoolean() ? 0 : random.nextInt(2, most);
      WeightLaw law = random.nextInt(3) == 0 ? WeightLaw.EXPONENTIAL : WeightLaw.BERNOULLI;
      Draws draws = MedianPerDraw.draws(law, random.nextInt(1, 90), run, sizeX, sizeY);
      Deviations deviations = new Deviations(draws);
      // Several features through one instance, so that anything left over would show.
      for (Side side : Side.values()) {
        check(deviations, draws, side, data.sample(sizeX, random), data.sample(sizeY, random));
      }
    }
  }

  private static void check(Deviations actual, Draws draws, Side side, double[] x, double[] y) {
    String what = side + " " + Arrays.toString(x) + " " + Arrays.toString(y);
    double[] byDraw = MedianPerDraw.deviations(draws, side, x, y);
    double[] sorted = Arrays.stream(byDraw).filter(d -> !Double.isNaN(d)).sorted().toArray();
    actual.load(x, y, MedianPerDraw.estimate(x, y));
    assertEquals(sorted.length, actual.usable(), what);
    if (sorted.length == 0) {
      return;
    }
    for (int percent : new int[] {68, 95, 51, 99}) {
      double expected = sorted[(percent * sorted.length + 99) / 100 - 1];
      assertEquals(expected, actual.quantile(side, percent / 100.0), 0, what);
      for (double z : new double[] {expected, Math.nextUp(expected), 0, sorted[0]}) {
        long count = Arrays.stream(sorted).filter(d -> d >= z).count();
        assertEquals(count, actual.countAtLeast(side, z), what);
      }
    }
    double floor = sorted[sorted.length / 2];
    double[] maxima = new double[draws.count()];
    Arrays.fill(maxima, Double.NEGATIVE_INFINITY);
    actual.raise(side, floor, maxima);
    for (int r = 0; r < maxima.length; r++) {
      if (byDraw[r] >= floor || maxima[r] > Double.NEGATIVE_INFINITY) {
        assertEquals(byDraw[r], maxima[r], 0, what);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"CONTINUOUS", "COUNTS", "DECIMALS"})
  void aQuantileTakesFewMedians(Data data) {
    SplittableRandom random = new SplittableRandom(1);
    Deviations deviations =
        new Deviations(MedianPerDraw.draws(WeightLaw.BERNOULLI, 1000, 1, 50, 50));
    for (int feature = 0; feature < 20; feature++) {
      double[] x = data.sample(50, random);
      double[] y = data.sample(50, random);
      deviations.load(x, y, MedianPerDraw.estimate(x, y));
      deviations.quantile(Side.TWO_SIDED, 0.68);
    }
    assertTrue(deviations.medians() < 20 * 1000 / 20, deviations.medians() + " medians");
  }

  @Test
  void morePairsThanAnIntHoldsAreCountedRightly() {
    int size = 100_000;
    double[] x = new double[size];
    double[] y = new double[size];
    Arrays.setAll(x, i -> i % 10 == 0 ? 1 : 0);
    Deviations deviations =
        new Deviations(MedianPerDraw.draws(WeightLaw.BERNOULLI, 3, 1, size, size));
    deviations.load(x, y, 0);
    // Nine pairs in ten are 0 in any draw, so no estimate moves.
    assertEquals(3, deviations.usable());
    assertEquals(3, deviations.countAtLeast(Side.GREATER, 0));
    assertEquals(0, deviations.countAtLeast(Side.TWO_SIDED, 0.5));
  }
}
