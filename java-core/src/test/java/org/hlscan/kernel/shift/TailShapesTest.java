package org.hlscan.kernel.shift;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.hlscan.kernel.Cumulants;
import org.hlscan.kernel.bootstrap.BootstrapTail;
import org.hlscan.kernel.pairs.Blocks;
import org.hlscan.kernel.pairs.Cut;
import org.hlscan.kernel.pairs.Pairs;
import org.hlscan.kernel.rank.RankTail;
import org.hlscan.kernel.rank.TailEstimate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The tails against exact counts, over random sparse, tied and unbalanced shapes. */
class TailShapesTest {
  private static final int EFFORT = Integer.getInteger("effort", 1);
  private static final double LOG_ROUGH = Math.log(1e-13);

  enum Shape {
    ZEROS_AND_DISTINCT,
    ZEROS_IN_THE_MIDDLE,
    ZEROS_AND_COUNTS,
    COUNTS,
    ROUNDED,
    FLOOR_AND_CEILING
  }

  private final Random random = new Random(1);
  private final RankTail rank = new RankTail();

  /** Returns a source of values by their shift, with a random amount of ties. */
  private DoubleUnaryOperator source(Shape shape) {
    double q = random.nextDouble();
    return shift -> {
      boolean seen = random.nextDouble() < q * q * Math.exp(shift);
      double value = shift + random.nextGaussian();
      return switch (shape) {
        case ZEROS_AND_DISTINCT -> seen ? 20 + value : 0;
        case ZEROS_IN_THE_MIDDLE -> seen ? value : 0;
        case ZEROS_AND_COUNTS -> seen ? 1 + Data.poisson(random, 3) : 0;
        case COUNTS -> Data.poisson(random, 0.02 * Math.exp(7 * q + shift / 2));
        case ROUNDED -> Math.rint(value * (0.4 + 10 * q * q));
        case FLOOR_AND_CEILING -> Math.max(-2 * q, Math.min(q, value));
      };
    };
  }

  private int size(int least, int most) {
    return (int) (least * Math.pow((double) most / least, random.nextDouble()));
  }

  /** A fifth are one sample, and a fifth are cut off the ties, as at an interval's end. */
  private Blocks blocks(Shape shape, int mostX, int mostY) {
    DoubleUnaryOperator source = source(shape);
    boolean one = random.nextInt(5) == 0;
    int n = one ? size(51, 120) : size(2, mostX);
    double shift = random.nextInt(3) * random.nextDouble(-4.5, 4.5) / Math.sqrt(n);
    double[] x =
        Data.draw(n, () -> source.applyAsDouble(shift) - (one ? source.applyAsDouble(0) : 0));
    double[] y = Data.draw(one ? 0 : size(40, mostY), () -> source.applyAsDouble(0));
    Blocks blocks = Data.leaningUp(Data.pairs(x, y), random.nextInt(5) == 0 ? 0.25 : 0);
    if (random.nextInt(6) == 0) {
      blocks.mirror();
    }
    return blocks.totalPlus + blocks.totalMinus == 0 ? blocks(shape, mostX, mostY) : blocks;
  }

  @ParameterizedTest
  @EnumSource(Shape.class)
  void theRankTailIsCloseAndOnTheRightSideOfALevel(Shape shape) {
    double worst = 0;
    for (int trial = 0; trial < 100 * EFFORT; trial++) {
      Blocks blocks = blocks(shape, 30, 400);
      double exact = RankOracle.logP(blocks);
      TailEstimate estimate = rank.estimate(blocks);
      double found = estimate.refined();
      assertEquals(
          exact, found, exact < LOG_ROUGH ? Math.log(10) : 0.15, blocks.spelled()::toString);
      if (exact > LOG_ROUGH) {
        assertTrue(estimate.beside(exact + 0.15) < exact + 0.15, blocks.spelled()::toString);
        assertTrue(estimate.beside(exact - 0.15) > exact - 0.15, blocks.spelled()::toString);
      }
      worst = Math.max(worst, exact < LOG_ROUGH ? 0 : Math.abs(found - exact));
    }
    print("rank", shape, worst);
  }

  @ParameterizedTest
  @EnumSource(Shape.class)
  void theGuardedTailIsClose(Shape shape) {
    GuardedTail tail = new GuardedTail(Basis.BOOTSTRAP);
    BootstrapTail counted = new BootstrapTail();
    double worst = 0;
    for (int trial = 0; trial < 40 * EFFORT; trial++) {
      Blocks blocks = blocks(shape, 20, 120);
      double exact = Math.max(RankOracle.logP(blocks), counted.exact(blocks));
      double found = tail.logP(blocks);
      if (exact > LOG_ROUGH) {
        assertEquals(
            exact, found, exact < Math.log(1e-6) ? Math.log(3) : 0.3, blocks.spelled()::toString);
        worst = Math.max(worst, exact < Math.log(1e-6) ? 0 : Math.abs(found - exact));
      }
    }
    print("guarded", shape, worst);
  }

  /** Among 797 zeros and 404 distinct values, a group of 15 has two that are not zero. */
  @Test
  void twoNonZerosGiveTheExactTailWhereverTheyLie() {
    // Twice the midranks, less that of the zeros.
    int[] scores = IntStream.range(0, 1201).map(i -> i < 797 ? 0 : 2 * i - 796).toArray();
    double[] ways = RankOracle.sums(scores, 15);
    Arrays.parallelPrefix(ways, Double::sum);
    for (int low = 797; low < 1201; low += 5) {
      for (int high = low + 1; high < 1201; high += 7) {
        Blocks blocks = new Blocks();
        blocks.reset(405, false);
        blocks.add(784, 13);
        for (int i = 797; i < 1201; i++) {
          int few = i == low || i == high ? 1 : 0;
          blocks.add(1 - few, few);
        }
        double exact = ways[scores[low] + scores[high]] / ways[ways.length - 1];
        assertEquals(Math.log(exact), rank.logP(blocks), 0.03, low + " and " + high);
      }
    }
  }

  /** The group fills the lowest block above the zeros, and rarely a zero takes its place. */
  @ParameterizedTest
  @CsvSource({"604, 9, 3 10 12 11 18 4 7", "436, 15, 1 9 13 11 7 3 2 1"})
  void aRareJumpAcrossAWideGapIsAllowedFor(int zeros, int few, String higher) {
    Blocks blocks = new Blocks();
    blocks.reset(10, false);
    blocks.add(0, zeros);
    blocks.add(few, 0);
    Arrays.stream(higher.split(" ")).forEach(count -> blocks.add(0, Integer.parseInt(count)));
    assertEquals(RankOracle.logP(blocks), rank.logP(blocks), 0.03);
  }

  @Test
  void manySmallGroupsShareAnExactNull() {
    double[][] groups = new double[60][];
    Arrays.setAll(groups, g -> Data.draw(3 + g % 5, () -> Data.poisson(random, g < 3 ? 8 : 3)));
    Pairs[] againstRest = Data.againstRest(groups);
    for (int g = 0; g < 15; g++) {
      Blocks pooled = new Blocks();
      Blocks alone = new Blocks();
      againstRest[g].arrange(Cut.at(0), pooled);
      Data.pairs(groups[g], Data.rest(groups, g)).arrange(Cut.at(0), alone);
      for (int side = 0; side < 2; side++) {
        assertEquals(RankOracle.logP(alone), rank.logP(pooled), 1e-9);
        pooled.mirror();
        alone.mirror();
      }
    }
  }

  @Test
  void anExpansionThatTurnsBackStaysWithinCantellisBound() {
    Cumulants heavy = new Cumulants(0, 1, 0, 3);
    assertTrue(heavy.logTail(10) <= Math.log(1.0 / 101) + 1e-12);
    assertTrue(heavy.logTail(-10) >= Math.log(100.0 / 101) - 1e-12);
  }

  private static void print(String tail, Shape shape, double worst) {
    if (EFFORT > 1) {
      System.out.println("| " + tail + " | " + shape + " | " + (float) worst + " |");
    }
  }
}
