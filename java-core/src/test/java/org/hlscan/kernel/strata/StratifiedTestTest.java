package org.hlscan.kernel.strata;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.hlscan.kernel.Side;
import org.hlscan.kernel.pairs.Sample;
import org.hlscan.kernel.shift.Basis;
import org.hlscan.kernel.shift.Inference;
import org.junit.jupiter.api.Test;

class StratifiedTestTest {
  private final Random random = new Random(2);

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Stratum(double[] x, double[] y) {}

  private double[] poisson(int size, double mean) {
    double[] counts = new double[size];
    for (int i = 0; i < size; i++) {
      for (double p = random.nextDouble(); p > Math.exp(-mean); p *= random.nextDouble()) {
        counts[i]++;
      }
    }
    return counts;
  }

  private List<Stratum> counts(int strata, int sizeX, int sizeY, double mean, double ratio) {
    List<Stratum> all = new ArrayList<>();
    for (int s = 0; s < strata; s++) {
      double level = mean * (1 + s % 3);
      all.add(
          new Stratum(
              poisson(s % 2 == 0 ? sizeX : sizeY, level * ratio),
              poisson(s % 2 == 0 ? sizeY : sizeX, level)));
    }
    return all;
  }

  private static StratifiedPairs pairs(List<Stratum> strata, double unit) {
    StratifiedPairs pairs = new StratifiedPairs();
    strata.forEach(stratum -> pairs.add(sample(stratum.x, unit), sample(stratum.y, unit)));
    return pairs;
  }

  private static Sample sample(double[] values, double unit) {
    return Sample.of(Arrays.stream(values).map(value -> unit * value).toArray(), values.length);
  }

  private static double[] differences(List<Stratum> strata) {
    return strata.stream()
        .flatMapToDouble(s -> Arrays.stream(s.x).flatMap(x -> Arrays.stream(s.y).map(y -> x - y)))
        .sorted()
        .toArray();
  }

  /** P(S is at least as seen), by trying every labelling of every stratum. */
  private static double enumerate(List<Stratum> strata, double t) {
    Map<Integer, Double> total = Map.of(0, 1.0);
    for (Stratum stratum : strata) {
      double[] values =
          DoubleStream.concat(Arrays.stream(stratum.x).map(x -> x - t), Arrays.stream(stratum.y))
              .toArray();
      List<Integer> sums = new ArrayList<>();
      for (int mask = 0; mask < 1 << values.length; mask++) {
        if (Integer.bitCount(mask) == stratum.x.length) {
          sums.add(signs(values, mask));
        }
      }
      int seen = signs(values, (1 << stratum.x.length) - 1);
      Map<Integer, Double> next = new HashMap<>();
      total.forEach(
          (before, p) ->
              sums.forEach(s -> next.merge(before + s - seen, p / sums.size(), Double::sum)));
      total = next;
    }
    return total.entrySet().stream()
        .mapToDouble(entry -> entry.getKey() >= 0 ? entry.getValue() : 0)
        .sum();
  }

  private static int signs(double[] values, int mask) {
    int sum = 0;
    for (int i = 0; i < values.length; i++) {
      for (int j = 0; j < values.length; j++) {
        if ((mask >> i & 1) == 1 && (mask >> j & 1) == 0) {
          sum += (int) Math.signum(values[i] - values[j]);
        }
      }
    }
    return sum;
  }

  @Test
  void smallStrataAgreeWithFullEnumeration() {
    for (int run = 0; run < 200; run++) {
      List<Stratum> strata =
          counts(1 + run % 4, 1 + random.nextInt(4), 1 + random.nextInt(4), 0.3 + run % 5, 1.5);
      double nullValue = (run % 3) / 2.0;
      Inference result =
          new StratifiedTest(Basis.RANK, Side.GREATER, 0.93).test(pairs(strata, 1), nullValue);
      double[] all = differences(strata);
      assertEquals((all[(all.length - 1) / 2] + all[all.length / 2]) / 2, result.estimate());
      assertEquals(enumerate(strata, nullValue), result.pValue(), 1e-10);
      double low = Double.NEGATIVE_INFINITY;
      for (double t = all[0]; enumerate(strata, t - 0.5) <= 0.07; t++) {
        low = t;
      }
      // A p-value at the null itself may pull the end to the null.
      if (result.low() != nullValue) {
        assertEquals(Math.min(low, result.estimate()), result.low(), "run " + run);
      }
    }
  }

  @Test
  void theSaddlepointErrsOnTheSafeSideOfTheExactTail() {
    int[][] designs = {{2, 40, 10}, {1, 30, 30}, {3, 8, 100}, {60, 1, 2}, {10, 5, 5}};
    for (int[] design : designs) {
      for (int run = 0; run < 40; run++) {
        double mean = new double[] {0.05, 0.3, 1, 4}[run % 4];
        List<Stratum> strata =
            counts(design[0], design[1], design[2], mean, 1 + 0.8 / Math.sqrt(mean));
        StratifiedRankTail tail = new StratifiedRankTail(pairs(strata, 1).orders(0, false));
        double exact = Math.exp(tail.exact());
        if (exact < 0.1) {
          double ratio = Math.exp(tail.saddlepoint()) / exact;
          assertTrue(ratio >= 1 && ratio < 6, Arrays.toString(design) + ": " + ratio);
        }
      }
    }
  }

  @Test
  void intervalsAgreeWithPValuesAndFollowUnitsAndSwaps() {
    for (int run = 0; run < 200; run++) {
      List<Stratum> strata =
          counts(2 + run % 3, 2 + random.nextInt(50), 2 + random.nextInt(20), 0.2 + run % 4, 1.3);
      StratifiedTest test = new StratifiedTest(Basis.BOOTSTRAP, Side.TWO_SIDED, 0.95);
      Inference result = test.test(pairs(strata, 1), 0);
      assertTrue(result.low() <= result.estimate() && result.estimate() <= result.high());
      assertTrue(
          result.pValue() <= 0.05
              ? result.low() >= 0 || result.high() <= 0
              : result.low() <= 0 && result.high() >= 0);
      Inference other = test.test(pairs(strata, 0.1).mirrored(), 0);
      assertEquals(result.logP(), other.logP(), 1e-9);
      assertEquals(-0.1 * result.estimate(), other.estimate(), 1e-12);
      assertEquals(-0.1 * result.high(), other.low(), 1e-12);
    }
  }

  @Test
  void hugeCompletelySeparatedStrataGiveAFiniteTail() {
    double[] ones = new double[60_000];
    Arrays.fill(ones, 1);
    List<Stratum> strata = List.of(new Stratum(ones, new double[50_000]));
    Inference result =
        new StratifiedTest(Basis.BOOTSTRAP, Side.GREATER, 0.95).test(pairs(strata, 1), 0);
    assertEquals(3_000_000_000L, result.split().above());
    // R: -lchoose(110000, 50000)
    assertEquals(-75784.99, result.logP(), 20);
  }
}
