package org.hlscan.kernel.shift;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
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
  void poolingAndRemovingEqualSortingAfresh(@ForAll long seed) {
    Random random = new Random(seed);
    double[] a = awkward(random, random.nextInt(20));
    double[] b = awkward(random, random.nextInt(20));
    double[] c = awkward(random, random.nextInt(20));
    Sample withZeros = Sample.of(a, a.length, 3);
    Sample all = Sample.merge(withZeros, Data.sample(b), Data.sample(c));
    double[] rest = DoubleStream.concat(Arrays.stream(b), Arrays.stream(c)).toArray();
    assertEquals(a.length + 3 + rest.length, all.size());
    assertArrayEquals(Arrays.stream(rest).sorted().toArray(), all.without(withZeros).toArray(), 0);
  }
}
