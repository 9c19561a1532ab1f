package org.hlscan.kernel.shift;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleSupplier;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hlscan.kernel.Side;
import org.hlscan.kernel.bootstrap.BootstrapTail;
import org.hlscan.kernel.pairs.Pairs;
import org.hlscan.kernel.pairs.Sample;
import org.hlscan.kernel.pairs.Split;
import org.junit.jupiter.api.Test;

class ShiftTestTest {
  private static Inference test(Basis basis, double[] x, double[] y) {
    return new ShiftTest(basis, Side.TWO_SIDED, 0.95).test(Data.pairs(x, y), 0);
  }

  private static void check(Inference found, double estimate, double p, double low, double high) {
    assertEquals(estimate, found.estimate(), 1e-12);
    assertEquals(p, found.pValue(), 5e-8);
    assertEquals(low, found.low(), 1e-12);
    assertEquals(high, found.high(), 1e-12);
  }

  // Both examples are from an independent full enumeration; the rank rows are also R's
  // wilcox.test(x, y, exact = TRUE, conf.int = TRUE).
  @Test
  void twoSampleExample() {
    double[] x = {2.1, 3.4, 3.9, 4.6, 5.8, 19.0};
    double[] y = {-0.7, 0.2, 1.1, 1.5, 2.6, 3.0, 3.7};
    check(test(Basis.BOOTSTRAP, x, y), 2.8, 0.0226222, 0.6, 16.0);
    check(test(Basis.RANK, x, y), 2.8, 0.0139860, 0.6, 15.3);
  }

  @Test
  void oneSampleExample() {
    double[] x = {-1.4, 0.9, 1.3, 1.8, 2.2, 2.9, 3.5, 4.8};
    check(test(Basis.BOOTSTRAP, x, null), 2.05, 0.0390625, 0.2, 3.5);
    check(test(Basis.RANK, x, null), 2.05, 0.0390625, 0.2, 3.5);
    double alone = new BootstrapTail().logP(Data.leaningUp(Data.pairs(x, null), 0), -99);
    assertEquals(0.0242915, 2 * Math.exp(alone), 5e-8);
  }

  @Property(tries = 60, seed = "7")
  void groupsThatShareAPoolGetTheAnswersOfSeparateTests(@ForAll long seed, @ForAll Side side) {
    Random random = new Random(seed);
    int kind = random.nextInt(4);
    DoubleSupplier noise =
        () ->
            switch (kind) {
              case 0 -> random.nextGaussian();
              case 1 -> Data.poisson(random, 1);
              case 2 -> random.nextInt(4) > 0 ? 0 : random.nextGaussian();
              // Sums that are equal on paper, and differ by rounding.
              default -> 0.1 * random.nextInt(4) + 0.1 * random.nextInt(4);
            };
    double[][] groups = new double[4][];
    Arrays.setAll(groups, g -> Data.draw(30 + 100 * (g % 2), noise));
    Pairs[] fromRest = Data.againstRest(groups);
    ShiftTest shared = new ShiftTest(Basis.BOOTSTRAP, side, 0.95);
    for (int g = 0; g < groups.length; g++) {
      Inference alone =
          new ShiftTest(Basis.BOOTSTRAP, side, 0.95)
              .test(Data.pairs(groups[g], Data.rest(groups, g)), 0);
      Inference found = shared.test(fromRest[g], 0);
      assertEquals(alone.split(), found.split());
      check(found, alone.estimate(), alone.pValue(), alone.low(), alone.high());
    }
  }

  @Property(tries = 600, seed = "1")
  void agreesWithFullEnumeration(@ForAll long seed, @ForAll Basis basis, @ForAll Side side) {
    Random random = new Random(seed);
    int range = new int[] {2, 4, 12, 1000}[random.nextInt(4)];
    boolean one = random.nextInt(3) == 0;
    double[] x = Data.draw(2 + random.nextInt(one ? 8 : 5), () -> random.nextInt(range) - 1);
    double[] y =
        one
            ? null
            : Data.draw(2 + random.nextInt(4), () -> Math.floorDiv(random.nextInt(range), 2));
    double t = random.nextInt(range + 1) / 2.0 - 1;
    double confLevel = new double[] {0.6, 0.8, 0.9, 0.95}[random.nextInt(4)];
    Inference found = new ShiftTest(basis, side, confLevel).test(Data.pairs(x, y), t);

    double greater = Enumeration.greater(basis, x, y, t);
    double less = Enumeration.less(basis, x, y, t);
    double both = Math.min(1, 2 * Math.min(less, greater));
    String data = Arrays.toString(x) + Arrays.toString(y) + " at " + t + ", " + confLevel;
    assertEquals(both, Math.exp(found.twoSidedLogP()), 1e-11, data);
    double p = side == Side.LESS ? less : side == Side.GREATER ? greater : both;
    assertEquals(p, found.pValue(), 1e-11, data);
    double level = side == Side.TWO_SIDED ? (1 - confLevel) / 2 : 1 - confLevel;
    double low = side == Side.LESS ? Double.NEGATIVE_INFINITY : Enumeration.low(basis, x, y, level);
    double high =
        side == Side.GREATER ? Double.POSITIVE_INFINITY : Enumeration.high(basis, x, y, level);
    assertEquals(Math.min(low, found.estimate()), found.low(), 0, data);
    assertEquals(Math.max(high, found.estimate()), found.high(), 0, data);
  }

  /** Every route is met here: the sizes, ties and shifts vary widely. */
  @Property(tries = 1500, seed = "2")
  void answersAreCoherentOnEveryRoute(@ForAll long seed, @ForAll Basis basis) {
    Random random = new Random(seed);
    int[] sizes = {2, 3, 8, 13, 20, 35, 60, 150, 700};
    int kind = random.nextInt(5);
    double shift = random.nextInt(3) * random.nextDouble() * 3;
    double[] x = Data.draw(sizes[random.nextInt(9)], () -> noise(random, kind, shift));
    int m = random.nextInt(4) == 0 ? 0 : sizes[random.nextInt(9)];
    double[] y = Data.draw(m, () -> noise(random, kind, 0));
    double confLevel = random.nextInt(4) == 0 ? 1 - 1e-5 : 0.95;
    ShiftTest test = new ShiftTest(basis, Side.TWO_SIDED, confLevel);
    Inference found = test.test(Data.pairs(x, y), 0);

    assertTrue(found.logP() <= 0 && Double.isFinite(found.logP()), found::toString);
    assertTrue(found.low() <= found.estimate() && found.estimate() <= found.high());
    if (found.pValue() <= 1 - confLevel) {
      assertTrue(found.low() >= 0 || found.high() <= 0, found::toString);
    } else {
      assertTrue(found.low() <= 0 && found.high() >= 0, found::toString);
    }
    Inference swapped = test.test(m == 0 ? Data.pairs(times(-1, x), y) : Data.pairs(y, x), 0);
    assertEquals(found.logP(), swapped.logP(), 0);
    assertEquals(-found.low(), swapped.high(), 0);
    assertEquals(-found.high(), swapped.low(), 0);
    Inference scaled = test.test(Data.pairs(times(0.37, x), times(0.37, y)), 0);
    assertEquals(found.logP(), scaled.logP(), 0);
    assertEquals(found.low() * 0.37, scaled.low(), 1e-9);
    assertEquals(found.high() * 0.37, scaled.high(), 1e-9);
  }

  private static double noise(Random random, int kind, double shift) {
    return switch (kind) {
      case 0 -> Data.t3(random) + shift;
      case 1 -> Math.rint(10 * (random.nextGaussian() + shift)) / 10;
      case 2 -> Data.poisson(random, 0.3 + shift);
      case 3 -> random.nextDouble() < 0.1 + shift / 8 ? Data.t3(random) + 1 : 0;
      default ->
          random.nextInt(12) == 0 ? random.nextGaussian() / 0.0 : random.nextGaussian() + shift;
    };
  }

  private static double[] times(double factor, double[] values) {
    return Arrays.stream(values).map(value -> value * factor).toArray();
  }

  @Test
  void roundingErrorIsATie() {
    Pairs pairs = Data.pairs(new double[] {0.3, 10.3}, new double[] {0.1, 10.1});
    assertEquals(new Split(1, 2, 1), pairs.split(0.2));
    assertEquals(0.2, new ShiftTest(Basis.RANK, Side.TWO_SIDED, 0.95).test(pairs, 0.2).estimate());
  }

  @Test
  void matchedDifferencesTieByTheSizeOfTheirOperands() {
    double[] after = {10.3, 0.3, 100.1, 5.5, 7.7, 3.2};
    double[] before = {10.1, 0.1, 100.3, 5.0, 7.0, 3.0};
    ShiftTest test = new ShiftTest(Basis.BOOTSTRAP, Side.TWO_SIDED, 0.95);
    Inference found = test.test(Pairs.averages(Sample.ofDifferences(after, before, 6)), 0);
    Inference whole = test.test(Data.pairs(new double[] {2, 2, -2, 5, 7, 2}, null), 0);
    assertEquals(whole.split(), found.split());
    assertEquals(whole.logP(), found.logP());
  }

  @Test
  void anExactTailAtTheLevelIsSignificant() {
    Pairs apart = Data.pairs(new double[] {4, 5, 6}, new double[] {1, 2, 3});
    Inference found = new ShiftTest(Basis.BOOTSTRAP, Side.GREATER, 0.95).test(apart, 0);
    assertEquals(0.05, found.pValue());
    assertEquals(1, found.low());
  }

  @Test
  void countsOfPairsDoNotOverflow() {
    Random random = new Random(3);
    double[] x = Data.draw(70_000, () -> random.nextGaussian() + 1);
    Inference found = test(Basis.BOOTSTRAP, x, Data.draw(70_000, random::nextGaussian));
    assertEquals(4_900_000_000L, found.split().total());
    assertEquals(Double.MIN_NORMAL, found.pValue());
    // The estimate's standard error is sqrt(pi / 3 * 2 / n) for normal noise.
    double error = Math.sqrt(Math.PI / 3 * 2 / 70_000);
    assertEquals(1, found.estimate(), 4 * error);
    assertEquals(2 * 1.96 * error, found.high() - found.low(), 0.1 * error);
  }
}
