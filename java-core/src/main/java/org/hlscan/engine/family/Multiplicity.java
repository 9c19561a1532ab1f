package org.hlscan.engine.family;

import java.io.Serializable;
import org.hlscan.Adjustment;
import org.hlscan.InvalidInputException;
import org.hlscan.kernel.Stepwise;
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
          case BH, HIERARCHICAL, HOLM, BONFERRONI, NONE, STEP_DOWN -> 1;
        };
  }

  /** Returns the bound of the p-value with this rank; the smallest has rank 1. */
  public double bound(double p, long rank) {
    return Math.min(1, multiple(rank) * p);
  }

  /** Returns what the p-value with this rank is multiplied by. */
  public double multiple(long rank) {
    return switch (adjustment) {
      case BH, HIERARCHICAL, BY, STOREY -> factor * tested / rank;
      case HOLM -> tested + 1.0 - rank;
      case BONFERRONI -> (double) tested;
      // The draws decide, and at best all features move as one.
      case NONE, STEP_DOWN -> 1;
    };
  }

  /** Returns whether bounds take a running maximum upwards, and not a minimum downwards. */
  public boolean stepsDown() {
    return adjustment == Adjustment.HOLM;
  }

  /** Returns the adjusted p-values in the same order. NaN stays NaN and is not counted. */
  public static double[] adjust(Adjustment adjustment, double[] pValues) {
    if (adjustment == Adjustment.STEP_DOWN) {
      // With no data to draw from, nothing is known of the dependence.
      return adjust(Adjustment.HOLM, pValues);
    }
    long tested = 0;
    long aboveHalf = 0;
    for (double p : pValues) {
      if (p < 0 || p > 1) {
        throw new InvalidInputException(
            "A p-value must be from 0 to 1, but one is " + Messages.number(p) + ".");
      }
      tested += Double.isNaN(p) ? 0 : 1;
      aboveHalf += p > 0.5 ? 1 : 0;
    }
    Multiplicity family = new Multiplicity(adjustment, tested, aboveHalf);
    return Stepwise.adjust(pValues, family::multiple, family.stepsDown());
  }

  private static double harmonic(long count) {
    double sum = 0;
    for (long i = count; i >= 1; i--) {
      sum += 1.0 / i;
    }
    return sum;
  }
}
