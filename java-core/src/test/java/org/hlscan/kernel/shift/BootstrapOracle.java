package org.hlscan.kernel.shift;

import static org.apache.commons.math3.util.CombinatoricsUtils.binomialCoefficientDouble;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.DoubleStream;

/**
 * The bootstrap's tail at a shift of 0, from the raw values, for sizes that {@link Enumeration}
 * cannot reach. It carries the whole law of what a draw has kept so far, drops nothing however
 * small, and shares no code with the kernel.
 */
final class BootstrapOracle {
  /** The kept values on each side, and the sum of the signs of their pairs. */
  private record Kept(int plus, int minus, int signs) {
    @Override
    public int hashCode() {
      return (signs * 257 + plus) * 257 + minus;
    }
  }

  private BootstrapOracle() {}

  /** Returns log(P(S &lt; 0) + P(S = 0) / 2) over the draws with a pair. A null y is one sample. */
  static double logP(double[] x, double[] y) {
    boolean one = y == null;
    double[] plus = one ? Arrays.stream(x).filter(v -> v >= 0).toArray() : x;
    double[] minus = one ? Arrays.stream(x).filter(v -> v < 0).map(v -> -v).toArray() : y;
    DoubleStream all = DoubleStream.concat(Arrays.stream(plus), Arrays.stream(minus));
    Map<Kept, Double> law = Map.of(new Kept(0, 0, 0), 1.0);
    for (double level : all.map(v -> v + 0.0).sorted().distinct().toArray()) {
      double[] keptPlus = keptAt(plus, level);
      double[] keptMinus = keptAt(minus, level);
      Map<Kept, Double> next = new HashMap<>();
      law.forEach(
          (before, chance) -> {
            for (int a = 0; a < keptPlus.length; a++) {
              for (int b = 0; b < keptMinus.length; b++) {
                Kept after = one ? averages(before, a, b, level) : differences(before, a, b);
                next.merge(after, chance * keptPlus[a] * keptMinus[b], Double::sum);
              }
            }
          });
      law = next;
    }
    double tail = 0;
    double withPair = 0;
    for (Map.Entry<Kept, Double> entry : law.entrySet()) {
      Kept kept = entry.getKey();
      if (one ? kept.plus > 1 : kept.plus > 0 && kept.minus > 0) {
        withPair += entry.getValue();
        tail += entry.getValue() * (1 - Integer.signum(kept.signs)) / 2;
      }
    }
    return Math.log(tail / withPair);
  }

  /** A new x lies above every earlier y, and a new y above every earlier x. */
  private static Kept differences(Kept before, int a, int b) {
    return new Kept(
        before.plus + a, before.minus + b, before.signs + a * before.minus - b * before.plus);
  }

  /** An average has the sign of its larger member, so all kept values share one count. */
  private static Kept averages(Kept before, int a, int b, double level) {
    int signs = (a - b) * before.plus + a * (a - 1) / 2 - b * (b - 1) / 2;
    return new Kept(before.plus + a + b, 0, before.signs + (level == 0 ? 0 : signs));
  }

  /** Returns the chances of keeping 0, 1, ... of the values at a level. */
  private static double[] keptAt(double[] values, double level) {
    int count = (int) Arrays.stream(values).filter(v -> v == level).count();
    double[] chances = new double[count + 1];
    Arrays.setAll(chances, k -> binomialCoefficientDouble(count, k) / Math.pow(2, count));
    return chances;
  }
}
