package org.hlscan.kernel.shift;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleSupplier;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hlscan.kernel.pairs.Pairs;
import org.hlscan.kernel.pairs.Sample;
import org.junit.jupiter.api.Test;

class PairsTest {
  private static double[] awkward(Random random, int size) {
    double scale = new double[] {1, 1, 1e-320, 1e-200, 1e200, 4e307}[random.nextInt(6)];
    int kind = random.nextInt(5);
    return Data.draw(
        size,
        () ->
            switch (kind) {
              case 0 -> scale * random.nextGaussian();
              case 1 -> scale * random.nextInt(4);
              case 2 -> Math.exp(100 * random.nextGaussian());
              case 3 -> random.nextInt(10) > 0 ? 0 : scale * random.nextGaussian();
              default -> random.nextGaussian() / random.nextInt(3) * scale;
            });
  }

  @Property(tries = 1500, seed = "1")
  void selectionEqualsSortingAllPairs(@ForAll long seed) {
    Random random = new Random(seed);
    double[] x = awkward(random, 2 + random.nextInt(60));
    int design = random.nextInt(3);
    double[] y = design == 0 ? awkward(random, 1 + random.nextInt(60)) : null;
    Pairs pairs = design == 2 ? Pairs.averagesWithSelf(Data.sample(x)) : Data.pairs(x, y);
    double[] all = Enumeration.pairs(x, y, design == 2);
    assertEquals(all.length, pairs.count());
    double[] middle = {all[(all.length - 1) / 2], all[all.length / 2]};
    assertEquals(Enumeration.pairs(middle, null, false)[0], pairs.median(), 0);
    for (int rank : new int[] {0, random.nextInt(all.length), all.length - 1}) {
      assertEquals(all[rank], pairs.select(rank));
    }
  }

  @Property(tries = 300, seed = "3")
  void samplesAreSortedAsByTheLibrary(@ForAll long seed) {
    Random random = new Random(seed);
    double[] values = awkward(random, random.nextInt(2000));
    assertArrayEquals(Arrays.stream(values).sorted().toArray(), Data.sample(values).toArray(), 0);
  }

  @Test
  void selfPairsChangeTheEstimate() {
    Sample sample = Data.sample(1, 2, 4, 8, Double.NaN);
    assertEquals(3.75, Pairs.averages(sample).median());
    // R: wilcox.test(c(1, 2, 4, 8), conf.int = TRUE)$estimate
    assertEquals(3.5, Pairs.averagesWithSelf(sample).median());
  }

  @Property(tries = 200, seed = "2")
  void oneRankingEqualsSortingEachGroupAndItsRest(@ForAll long seed) {
    Random random = new Random(seed);
    double[][] groups = new double[3][];
    Arrays.setAll(groups, g -> awkward(random, random.nextInt(100)));
    Pairs[] pairs = Data.againstRest(groups);
    for (int g = 0; g < groups.length; g++) {
      Sample x = Data.sample(groups[g]);
      Sample rest = Data.sample(Data.rest(groups, g));
      assertArrayEquals(x.toArray(), pairs[g].x().toArray(), 0);
      assertArrayEquals(rest.toArray(), pairs[g].y().toArray(), 0);
      assertArrayEquals(Data.sample(Data.rest(groups, -1)).toArray(), x.with(rest).toArray(), 0);
    }
  }

  /** Samples of one kind and any offset, which the grid takes or must know to leave alone. */
  @Property(tries = 600, seed = "4")
  void ranksNearTheMiddleAndTheirSplitsEqualCountingAllPairs(@ForAll long seed) {
    Random random = new Random(seed);
    double offset = new double[] {0, 0, 1e6, -1e13, 1e15}[random.nextInt(5)];
    double step = new double[] {0x1p-30, 0x1p-30, 0x1p-5, 0.5}[random.nextInt(4)];
    int tails = random.nextInt(3);
    // On a binary lattice, all differences are exact.
    DoubleSupplier noise =
        () -> step * Math.rint(random.nextGaussian() / Math.pow(random.nextDouble(), tails) / step);
    double shift = random.nextInt(3) * random.nextInt(4);
    int spread = 1 + random.nextInt(2) * random.nextInt(9);
    double[] x =
        Data.draw(2 + random.nextInt(120), () -> offset + shift + spread * noise.getAsDouble());
    double[] y = Data.draw(2 + random.nextInt(120), () -> offset + noise.getAsDouble());
    Pairs pairs = Data.pairs(x, y);
    double[] all = Enumeration.pairs(x, y, false);
    for (int request = 0; request < 8; request++) {
      int rank = (int) (all.length * (0.25 + 0.5 * random.nextDouble()));
      assertEquals(all[rank], pairs.select(rank));
      double t = all[rank] + step / 2;
      if (offset == 0 && tails < 2) {
        assertEquals(Arrays.stream(all).filter(pair -> pair < t).count(), pairs.split(t).below());
      }
    }
  }
}
