package org.hlscan.engine.family;

import java.io.Serializable;
import java.util.Arrays;
import org.hlscan.Adjustment;
import org.hlscan.InvalidInputException;
import org.hlscan.support.Messages;

/**
 * The adjustment of one family of p-values.
 *
 * <p>Every adjustment is a {@link #bound} for each p-value, given its rank, and then a running
 * minimum from the largest p-value down or, for Holm, a running maximum from the smallest up. The
 * two steps are apart so that a cluster can take them on sorted partitions.
 */
public final class Multiplicity implements Serializable {
  private static final long serialVersionUID = 1L;

  private final Adjustment adjustment;
  private final long tested;
  private final double factor;

  /** Describes a family of {@code tested} p-values, {@code aboveHalf} of them above 0.5. */
  public Multiplicity(Adjustment adjustment, long tested, long aboveHalf) {
    this.adjustment = adjustment;
    this.tested = tested;
    this.factor =
        switch (adjustment) {
          case BY -> harmonic(tested);
          case STOREY -> Math.min(1, (1 + aboveHalf) / (tested / 2.0));
          case BH, HOLM, BONFERRONI, NONE -> 1;
        };
  }

  /** Returns the bound of the p-value with this rank; the smallest has rank 1. */
  public double bound(double p, long rank) {
    return Math.min(1, multiple(rank) * p);
  }

  /** Returns what the p-value with this rank is multiplied by. */
  public double multiple(long rank) {
    return switch (adjustment) {
      case BH, BY, STOREY -> factor * tested / rank;
      case HOLM -> tested + 1.0 - rank;
      case BONFERRONI -> (double) tested;
      case NONE -> 1;
    };
  }

  /** Returns whether bounds take a running maximum upwards, and not a minimum downwards. */
  public boolean stepsDown() {
    return adjustment == Adjustment.HOLM;
  }

  /** Returns the adjusted p-values in the same order. NaN stays NaN and is not counted. */
  public static double[] adjust(Adjustment adjustment, double[] pValues) {
    int[] order = order(pValues);
    int aboveHalf = 0;
    for (int i : order) {
      aboveHalf += pValues[i] > 0.5 ? 1 : 0;
    }
    Multiplicity family = new Multiplicity(adjustment, order.length, aboveHalf);
    double[] adjusted = pValues.clone();
    if (family.stepsDown()) {
      double running = 0;
      for (int k = 0; k < order.length; k++) {
        running = Math.max(running, family.bound(pValues[order[k]], k + 1L));
        adjusted[order[k]] = running;
      }
    } else {
      double running = 1;
      for (int k = order.length - 1; k >= 0; k--) {
        running = Math.min(running, family.bound(pValues[order[k]], k + 1L));
        adjusted[order[k]] = running;
      }
    }
    return adjusted;
  }

  /**
   * Returns the positions of the p-values that are present, smallest first. The JDK cannot sort
   * positions without boxing them; non-negative doubles order as their bits do, so a radix sort
   * can.
   */
  private static int[] order(double[] pValues) {
    long[] keys = new long[pValues.length];
    int[] order = new int[pValues.length];
    int count = 0;
    for (int i = 0; i < pValues.length; i++) {
      double p = pValues[i];
      if (p < 0 || p > 1) {
        throw new InvalidInputException(
            "A p-value must be from 0 to 1, but one is " + Messages.number(p) + ".");
      }
      if (!Double.isNaN(p)) {
        keys[i] = Double.doubleToRawLongBits(p + 0.0);
        order[count++] = i;
      }
    }
    order = Arrays.copyOf(order, count);
    int[] next = new int[count];
    for (int shift = 0; shift < Long.SIZE; shift += Byte.SIZE) {
      sortByByte(keys, shift, order, next);
      int[] previous = order;
      order = next;
      next = previous;
    }
    return order;
  }

  private static void sortByByte(long[] keys, int shift, int[] from, int[] to) {
    int[] starts = new int[257];
    for (int i : from) {
      starts[((int) (keys[i] >>> shift) & 255) + 1]++;
    }
    for (int digit = 0; digit < 256; digit++) {
      starts[digit + 1] += starts[digit];
    }
    for (int i : from) {
      to[starts[(int) (keys[i] >>> shift) & 255]++] = i;
    }
  }

  private static double harmonic(long count) {
    double sum = 0;
    for (long i = count; i >= 1; i--) {
      sum += 1.0 / i;
    }
    return sum;
  }
}
