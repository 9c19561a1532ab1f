package org.hlscan.engine.prepare;

import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;

/**
 * Restores decimals that were stored as 32-bit floats. There 1.4 - 1.3 and 2.5 - 2.4 differ by
 * 1e-7, far more than the rounding that ties allow for, so equal changes would be ranked by noise.
 */
final class SinglePrecision {
  /** Every decimal of this many digits has a float of its own. */
  private static final int DIGITS = 6;

  /** The powers of ten that are exact as doubles. */
  private static final double[] POWERS = DoubleStream.iterate(1, p -> 10 * p).limit(23).toArray();

  private SinglePrecision() {}

  /** Replaces one feature's used values by short decimals, if every one is the float of such. */
  static void restore(double[] values, int count, IntPredicate isUsed) {
    boolean changes = false;
    for (int i = 0; i < count; i++) {
      if (hasFraction(values[i]) && isUsed.test(i)) {
        if ((double) (float) decimal(values[i]) != values[i]) {
          return;
        }
        changes = true;
      }
    }
    for (int i = 0; changes && i < count; i++) {
      if (hasFraction(values[i]) && isUsed.test(i)) {
        values[i] = decimal(values[i]);
      }
    }
  }

  private static boolean hasFraction(double value) {
    return Math.abs(value - Math.rint(value)) > 0;
  }

  /** Returns the nearest short decimal, or NaN if that takes a power that is not exact. */
  private static double decimal(double value) {
    int places = DIGITS - 1 - (int) Math.floor(Math.log10(Math.abs(value)));
    return places < 0 || places >= POWERS.length
        ? Double.NaN
        : Math.rint(value * POWERS[places]) / POWERS[places];
  }
}
