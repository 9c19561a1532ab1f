package org.hlscan.kernel.joint;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.hlscan.kernel.StudentZ;
import org.junit.jupiter.api.Test;

/** Each shortcut against the definition that it stands for. */
class JointKernelsTest {
  private final SplittableRandom random = new SplittableRandom(1);

  private double[] normals(int count) {
    return IntStream.range(0, count).mapToDouble(i -> random.nextGaussian()).toArray();
  }

  @Test
  void runningMaximaCountAsStoredDrawsDo() {
    double[] observed =
        Arrays.stream(normals(60)).map(z -> Math.rint(4 * z + 6) / 4).sorted().toArray();
    double[][] draws = new double[60][];
    Arrays.setAll(draws, f -> Arrays.stream(normals(200)).map(z -> Math.rint(4 * z) / 4).toArray());
    List<RunningMaxima> parts =
        List.of(new RunningMaxima(observed, 200), new RunningMaxima(observed, 200));
    int[] expected = new int[60];
    for (int place = 0; place < 60; place++) {
      parts.get(random.nextInt(2)).add(place, draws[place]);
      for (int r = 0; r < 200; r++) {
        double largest = Double.NEGATIVE_INFINITY;
        for (int weaker = 0; weaker <= place; weaker++) {
          largest = Math.max(largest, draws[weaker][r]);
        }
        expected[place] += largest >= observed[place] ? 1 : 0;
      }
    }
    assertArrayEquals(expected, RunningMaxima.counts(parts));
  }

  @Test
  void theEnvelopeGivesThePublishedBound() {
    NormalDistribution normal = new NormalDistribution();
    int features = 40;
    double[][] p = new double[199][features];
    Envelope envelope = new Envelope(p.length);
    for (int f = 0; f < features; f++) {
      double[] scores = Arrays.stream(normals(p.length)).map(JointKernelsTest::onGrid).toArray();
      envelope.add(scores);
      for (int r = 0; r < p.length; r++) {
        p[r][f] = normal.cumulativeProbability(-scores[r]);
      }
    }
    double[] pivots = new double[p.length];
    for (int r = 0; r < p.length; r++) {
      double[] sorted = Arrays.stream(p[r]).sorted().toArray();
      pivots[r] =
          IntStream.range(0, features).mapToDouble(k -> sorted[k] / (k + 1)).min().orElseThrow();
    }
    Arrays.sort(pivots);
    double slope = pivots[9];
    double[] observed = Arrays.stream(normals(features)).map(z -> onGrid(z + 3)).toArray();
    int[] most = envelope.mostNulls(observed, 0.05);
    for (int size = 1; size <= features; size++) {
      // V(S) = min over k of #{i in S: p_i >= t_k} + k - 1, where t_k = k times the slope.
      long bound = size;
      for (int k = 1; k <= features; k++) {
        double threshold = k * slope * (1 - 1e-11);
        long above =
            Arrays.stream(observed, 0, size)
                .filter(z -> normal.cumulativeProbability(-z) >= threshold)
                .count();
        bound = Math.min(bound, above + k - 1);
      }
      assertEquals(bound, most[size - 1]);
    }
    assertTrue(most[features - 1] < features - 5);
  }

  private static double onGrid(double z) {
    return Math.floor(64 * Math.abs(z)) / 64;
  }

  @Test
  void rotationsAreStandardNormalAndCorrelateAsTheScores() {
    Rotations rotations =
        new Rotations(
            20_000,
            1,
            new int[][] {IntStream.range(0, 12).toArray(), IntStream.range(12, 52).toArray()});
    double[][] a = {normals(12), normals(40)};
    double[][] b = {a[0].clone(), normals(40)};
    double[] first = new double[20_000];
    double[] second = new double[20_000];
    assertTrue(rotations.draw(a, first) && rotations.draw(b, second));
    double expected =
        (dot(a[0], b[0]) + dot(a[1], b[1]))
            / Math.sqrt((dot(a[0], a[0]) + dot(a[1], a[1])) * (dot(b[0], b[0]) + dot(b[1], b[1])));
    assertEquals(expected, new PearsonsCorrelation().correlation(first, second), 0.03);
    Arrays.fill(a[1], 0, 25, Double.NaN);
    assertTrue(rotations.draw(a, first));
    assertEquals(200, (double) Arrays.stream(first).filter(z -> Math.abs(z) > 2.576).count(), 45);
  }

  private static double dot(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
  }

  @Test
  void influenceCountsEachUnitsPairs() {
    double[] x = {1, 4, Double.NaN, 2, 2, 9};
    double[] y = {0, 3, 1, 1};
    double[][] scores = new Influence(6, 4).ofPairs(x, y, 1);
    // The signs of x - y - 1 sum to -3, 3, 0, 0 and 4 for each x, and 4, -2, 1 and 1 for each y.
    assertArrayEquals(
        Arrays.stream(new double[] {-3, 3, Double.NaN, 0, 0, 4}).map(s -> (s - 0.8) / 20).toArray(),
        scores[0],
        1e-12);
    assertArrayEquals(new double[] {3 / 20.0, -3 / 20.0, 0, 0}, scores[1], 1e-12);
  }

  @Test
  void studentsScoreIsWithinOnePercentFromSevenDegrees() {
    for (double degrees : new double[] {7, 20, 100}) {
      for (double t : new double[] {0.5, 2, 5, 8}) {
        double tail = new TDistribution(degrees).cumulativeProbability(-t);
        double z = -new NormalDistribution().inverseCumulativeProbability(tail);
        assertEquals(z, StudentZ.of(t * t, degrees), 0.01 * z);
      }
    }
  }
}
