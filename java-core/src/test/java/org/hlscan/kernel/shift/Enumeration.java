package org.hlscan.kernel.shift;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/**
 * The method's definitions, word for word, by listing every draw and every relabelling. It shares
 * no code with the kernel. Values must be whole numbers or halves, so that arithmetic is exact; a
 * null y means one sample.
 */
final class Enumeration {
  private Enumeration() {}

  static double[] pairs(double[] x, double[] y, boolean withSelf) {
    DoubleStream.Builder pairs = DoubleStream.builder();
    for (int i = 0; i < x.length; i++) {
      if (y != null) {
        for (double other : y) {
          pairs.add(x[i] == other ? 0 : x[i] - other);
        }
      } else {
        for (int j = withSelf ? i : i + 1; j < x.length; j++) {
          double sum = x[i] + x[j];
          pairs.add(x[i] == -x[j] ? 0 : Double.isInfinite(sum) ? x[i] / 2 + x[j] / 2 : sum / 2);
        }
      }
    }
    return pairs.build().map(pair -> pair + 0.0).sorted().toArray();
  }

  static double bootstrapGreater(double[] x, double[] y, double t) {
    int n = x.length;
    int all = n + (y == null ? 0 : y.length);
    double tail = 0;
    int draws = 0;
    for (int kept = 0; kept < 1 << all; kept++) {
      int pairs = 0;
      double s = 0;
      for (int i = 0; i < n; i++) {
        for (int j = y == null ? i + 1 : n; j < all && (kept >> i & 1) == 1; j++) {
          if ((kept >> j & 1) == 1) {
            pairs++;
            s += Math.signum((y == null ? (x[i] + x[j]) / 2 : x[i] - y[j - n]) - t);
          }
        }
      }
      if (pairs > 0) {
        draws++;
        tail += s < 0 ? 1 : s == 0 ? 0.5 : 0;
      }
    }
    return tail / draws;
  }

  static double rankGreater(double[] x, double[] y, double t) {
    double[] shifted = Arrays.stream(x).map(value -> value - t).toArray();
    double[] values =
        y == null
            ? Arrays.stream(shifted).map(Math::abs).toArray()
            : DoubleStream.concat(Arrays.stream(shifted), Arrays.stream(y)).toArray();
    double[] ranks = new double[values.length];
    double observed = 0;
    for (int i = 0; i < values.length; i++) {
      ranks[i] = 0.5;
      for (double other : values) {
        ranks[i] += other < values[i] ? 1 : other == values[i] ? 0.5 : 0;
      }
      ranks[i] = y == null && values[i] == 0 ? 0 : ranks[i];
      observed += (y == null ? shifted[i] > 0 : i < x.length) ? ranks[i] : 0;
    }
    double atLeast = 0;
    int labellings = 0;
    for (int chosen = 0; chosen < 1 << values.length; chosen++) {
      if (y == null || Integer.bitCount(chosen) == x.length) {
        double w = 0;
        for (int i = 0; i < values.length; i++) {
          w += (chosen >> i & 1) * ranks[i];
        }
        labellings++;
        atLeast += w >= observed ? 1 : 0;
      }
    }
    return atLeast / labellings;
  }

  static double greater(Basis basis, double[] x, double[] y, double t) {
    double rank = rankGreater(x, y, t);
    return basis == Basis.RANK ? rank : Math.max(rank, bootstrapGreater(x, y, t));
  }

  static double less(Basis basis, double[] x, double[] y, double t) {
    return greater(basis, negated(x), negated(y), -t);
  }

  /** Returns inf{t : p_greater(t) > level}, trying every pair and every gap in turn. */
  static double low(Basis basis, double[] x, double[] y, double level) {
    DoubleUnaryOperator excess = t -> greater(basis, x, y, t) - level * (1 + 1e-12);
    double[] pairs = Arrays.stream(pairs(x, y, true)).distinct().toArray();
    if (excess.applyAsDouble(pairs[0] - 1) > 0) {
      return Double.NEGATIVE_INFINITY;
    }
    for (double pair : pairs) {
      if (excess.applyAsDouble(pair) > 0 || excess.applyAsDouble(pair + 0.125) > 0) {
        return pair;
      }
    }
    throw new AssertionError("the tail never exceeds " + level);
  }

  static double high(Basis basis, double[] x, double[] y, double level) {
    return -low(basis, negated(x), negated(y), level) + 0.0;
  }

  private static double[] negated(double[] values) {
    return values == null ? null : Arrays.stream(values).map(value -> -value).toArray();
  }
}
