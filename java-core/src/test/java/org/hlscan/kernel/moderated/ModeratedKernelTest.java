package org.hlscan.kernel.moderated;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.junit.jupiter.api.Test;

class ModeratedKernelTest {
  private static final Belief BELIEF = new Belief(1, 4, 0, RatioPrior.EQUAL, 0);

  private static double[] wild(Random random, int size, boolean rounded) {
    return DoubleStream.generate(() -> Math.tan(Math.PI * random.nextDouble()))
        .limit(size)
        .map(value -> rounded ? Math.rint(value) : value)
        .sorted()
        .toArray();
  }

  private static double[] listed(Groups groups, boolean withSelf) {
    DoubleStream.Builder pairs = DoubleStream.builder();
    double[] x = groups.x();
    for (int i = 0; i < x.length; i++) {
      for (double y : groups.y()) {
        pairs.add(x[i] - y);
      }
      for (int j = withSelf ? i : i + 1; groups.isOneSample() && j < x.length; j++) {
        pairs.add((x[i] + x[j]) / 2);
      }
    }
    return pairs.build().sorted().toArray();
  }

  @Test
  void theMiddleIsThatOfAllPairsListed() {
    Random random = new Random(1);
    Spread spread = new Spread();
    Middle middle = new Middle();
    int guarded = 0;
    for (int run = 0; run < 3000; run++) {
      boolean rounded = run % 2 == 0;
      Groups groups =
          new Groups(
              wild(random, 2 + random.nextInt(12), rounded),
              wild(random, run % 3 == 0 ? 0 : 2 + random.nextInt(12), rounded),
              0);
      Score score = Score.of(groups, BELIEF, spread, middle);
      double median = Groups.median(listed(groups, false));
      double[] all = listed(groups, true);
      double slack = spread.ofPair() / 2;
      assertEquals(median, middle.median, 1e-9);
      assertEquals(Math.min(median, all[all.length / 3] + slack), score.atLeast(), 1e-9);
      assertEquals(
          Math.max(median, all[all.length - 1 - all.length / 3] - slack), score.atMost(), 1e-9);
      guarded += score.atLeast() < median ? 1 : 0;
    }
    assertTrue(guarded > 100 && guarded < 2000, "guarded " + guarded);
  }

  @Test
  void threeWildValuesOfSixAreNoEvidence() {
    Groups groups =
        new Groups(new double[] {-1, 0, 1, 80, 90, 100}, new double[] {-1, -0.5, 0, 0, 0.5, 1}, 0);
    Middle middle = new Middle();
    Score score = Score.of(groups, BELIEF, new Spread(), middle);
    assertEquals(40.5, middle.median);
    assertTrue(score.atLeast() / score.error() < 2, score.toString());
  }

  @Test
  void shufflesAreUniformOverAllButTheObservedSplit() {
    Groups groups = new Groups(new double[] {1, 2, 4}, new double[] {8, 16, 32}, 0);
    Spread spread = new Spread();
    spread.fit(groups, BELIEF);
    Shuffler shuffler = Shuffler.about(0, groups, spread, BELIEF, new SplittableRandom(1));
    Map<Long, Integer> seen = new HashMap<>();
    for (int draw = 0; draw < 18_000; draw++) {
      Groups drawn = shuffler.next(0);
      // The total is 63, so this is twice the sum of x less 63, which names the split.
      double difference = Arrays.stream(drawn.x()).sum() - Arrays.stream(drawn.y()).sum();
      seen.merge(Math.round(difference), 1, Integer::sum);
      assertArrayEquals(Arrays.stream(drawn.x()).sorted().toArray(), drawn.x());
    }
    assertEquals(18, seen.size());
    assertFalse(seen.containsKey(-49L) || seen.containsKey(49L));
    seen.values().forEach(count -> assertEquals(1000, count, 130));
  }

  @Test
  void thePriorRecoversTheLawOfTheVariances() {
    // True variances are 2 times 8 / chi-square(8), and each is seen on 4 degrees of freedom.
    Random random = new Random(1);
    DoubleUnaryOperator chi =
        df ->
            DoubleStream.generate(random::nextGaussian).limit((long) df).map(z -> z * z).sum() / df;
    double[] levels = IntStream.range(0, 20_000).asDoubleStream().toArray();
    double[] raw =
        Arrays.stream(levels)
            .map(unused -> 2 * chi.applyAsDouble(4) / chi.applyAsDouble(8))
            .toArray();
    double[] freedom = Arrays.stream(levels).map(unused -> 4).toArray();
    VariancePrior prior = VariancePrior.first(levels, raw).refit(levels, raw, freedom);
    assertEquals(8, prior.degrees(), 0.8);
    assertEquals(2, prior.at(10_000), 0.15);
  }

  @Test
  void aPooledTailFollowsItsLawAndErrsOnTheSafeSideBeyondIt() {
    TDistribution law = new TDistribution(null, 6);
    double[] draws = new double[20_000];
    Arrays.setAll(draws, i -> law.inverseCumulativeProbability((i + 0.5) / draws.length));
    PooledTail tail = new PooledTail(draws, 1e9, 50);
    for (double t : new double[] {-1, 0, 1, 2, 3.5}) {
      assertEquals(Math.log(law.cumulativeProbability(-t)), tail.logTail(t), 0.02);
    }
    double excess = tail.logTail(20) - Math.log(law.cumulativeProbability(-20));
    assertTrue(excess > 0 && excess < 3, "log ratio " + excess);
    for (double t = 0.1; t < 1000; t *= 1.3) {
      assertEquals(t, tail.quantile(tail.logTail(t)), 1e-9 * t);
    }
  }

  @Test
  void repeatsOfFewSplitsGiveNoSmallPValue() {
    double[] draws = new double[18_000];
    Arrays.setAll(draws, i -> i % 18 / 9.0 - 1);
    assertTrue(Math.exp(new PooledTail(draws, 18, 4).logTail(1000)) > 0.05);
  }
}
