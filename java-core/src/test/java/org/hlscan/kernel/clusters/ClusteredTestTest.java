package org.hlscan.kernel.clusters;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.hlscan.kernel.Side;
import org.hlscan.kernel.shift.Inference;
import org.junit.jupiter.api.Test;

class ClusteredTestTest {
  private static final ClusteredTest TEST = new ClusteredTest(Side.TWO_SIDED, 0.95);

  private final SplittableRandom random = new SplittableRandom(1);

  private double[][] subjects(int count, boolean tied) {
    double[][] subjects = new double[count][];
    for (int s = 0; s < count; s++) {
      subjects[s] = random.doubles(random.nextInt(1, 5)).toArray();
      double[] own = subjects[s];
      Arrays.setAll(own, i -> tied ? Math.floor(4 * own[i]) / 10 : Math.tan(3 * own[i]));
    }
    return subjects;
  }

  /** Lists a pair 144/(ab) times, which is a whole number for up to four values a subject. */
  private static void list(double[] a, double[] b, DoubleBinaryOperator pair, List<Double> pairs) {
    for (double first : a) {
      for (double second : b) {
        pairs.addAll(
            Collections.nCopies(144 / a.length / b.length, pair.applyAsDouble(first, second)));
      }
    }
  }

  private static void assertDescribes(List<Double> listed, ClusteredPairs pairs) {
    Collections.sort(listed);
    Inference found = TEST.test(pairs, 0);
    int half = listed.size() / 2;
    assertEquals((listed.get(half - 1) + listed.get(half)) / 2, found.estimate(), 1e-12);
    double sign = listed.stream().mapToDouble(Math::signum).average().orElseThrow();
    assertEquals((1 + sign) / 2, found.split().auc(), 1e-9);
  }

  @Test
  void theEstimateIsTheWeightedMedianOfThePairs() {
    for (int run = 0; run < 60; run++) {
      int n = random.nextInt(2, 7);
      double[][] x = subjects(n, run % 2 == 0);
      double[][] y = subjects(n, run % 2 == 0);
      List<Double> between = new ArrayList<>();
      List<Double> within = new ArrayList<>();
      List<Double> averages = new ArrayList<>();
      for (int i = 0; i < n; i++) {
        list(x[i], y[i], (a, b) -> a - b, within);
        for (int j = 0; j < n; j++) {
          list(x[i], y[j], (a, b) -> a - b, between);
          if (i < j) {
            list(x[i], x[j], (a, b) -> (a + b) / 2, averages);
          }
        }
      }
      assertDescribes(between, ClusteredPairs.between(x, y));
      assertDescribes(within, ClusteredPairs.within(x, y));
      assertDescribes(averages, ClusteredPairs.averages(x));
    }
  }

  @Test
  void theIntervalHoldsTheShiftsThatAreNotRejected() {
    for (int run = 0; run < 40; run++) {
      double[][] x = subjects(12, run % 2 == 0);
      double[][] y = subjects(12, run % 2 == 0);
      for (ClusteredPairs pairs :
          List.of(
              ClusteredPairs.between(x, y),
              ClusteredPairs.within(x, y),
              ClusteredPairs.averages(x))) {
        Inference found = TEST.test(pairs, 0);
        assertTrue(TEST.test(pairs, found.low() - 1e-9).pValue() <= 0.05);
        assertTrue(TEST.test(pairs, found.high() + 1e-9).pValue() <= 0.05);
        if (found.low() < found.high()) {
          assertTrue(
              TEST.test(pairs, found.low() + 1e-9).pValue() > 0.05
                  || found.low() == found.estimate());
        }
      }
    }
  }

  @Test
  void swappingTheGroupsMirrorsTheAnswer() {
    double[][] x = subjects(9, false);
    double[][] y = subjects(14, false);
    x[0][0] = Double.POSITIVE_INFINITY;
    Inference one = TEST.test(ClusteredPairs.between(x, y), 0);
    Inference other = TEST.test(ClusteredPairs.between(y, x), 0);
    assertEquals(one.estimate(), -other.estimate());
    assertEquals(one.low(), -other.high());
    assertEquals(one.pValue(), other.pValue());
  }

  @Test
  void theTailsAreCloseToACountOfAllArrangements() {
    for (int run = 0; run < 30; run++) {
      double[] scores = random.doubles(16).sorted().toArray();
      // The upper eight are chosen, after a few swaps with the lower eight.
      for (int swap = 0; swap < run % 4; swap++) {
        int low = random.nextInt(8);
        int high = 8 + random.nextInt(8);
        double kept = scores[low];
        scores[low] = scores[high];
        scores[high] = kept;
      }
      double observed = Arrays.stream(scores, 8, 16).sum();
      double flips = 0;
      double shuffles = 0;
      for (int mask = 0; mask < 1 << 16; mask++) {
        double sum = 0;
        for (int i = 0; i < 16; i++) {
          sum += (mask >> i & 1) * scores[i];
        }
        flips += sum >= observed - 1e-12 ? 1.0 / 65536 : 0;
        shuffles += sum >= observed - 1e-12 && Integer.bitCount(mask) == 8 ? 1.0 / 12870 : 0;
      }
      double[] signed =
          IntStream.range(0, 16).mapToDouble(i -> i < 8 ? -scores[i] : scores[i]).toArray();
      assertEquals(Math.log(flips), ScoreTail.ofSignFlips(signed, 0), 0.1);
      double[] chosen = Arrays.copyOfRange(scores, 8, 16);
      assertEquals(
          Math.log(shuffles), ScoreTail.ofShuffles(chosen, Arrays.copyOf(scores, 8), 0), 0.4);
    }
  }
}
