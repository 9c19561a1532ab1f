package org.hlscan.kernel.model;

import org.apache.commons.math3.util.FastMath;
import org.hlscan.kernel.regression.Vectors;

/**
 * What one fit says of a term. The test can lean on it anywhere from 0, which suits wild noise, to
 * 1, which suits normal noise.
 *
 * <p>Leaning adds a control: the step from the rank regression towards one on clipped residuals, of
 * at most one standard error. No effect moves it, so any multiple leaves the test valid.
 *
 * @param effect the size of the term's part of the fit, signed if it is a single combination
 * @param along the part of the control that points the way of the effect
 * @param across the length of the rest, which a single combination does not have
 * @param normalError the effect's standard error, from loosely clipped residuals
 * @param wildError that from tightly clipped ones, with the {@link TermCells#doubt}
 * @param offsets the raw ratios of the {@link TermCells}, less the usual ones; or null
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record TermEvidence(
    double effect,
    double along,
    double across,
    double normalError,
    double wildError,
    double[] offsets) {
  /** So that a few wild draws do not decide the lean. */
  private static final double FURTHEST = 10;

  private static final int STEPS = 2;

  /** Takes the parts of the effect and of the control, by tested combination. */
  static TermEvidence of(
      double[] parts, double[] control, double normalError, double wildError, double[] offsets) {
    double effect = TermSpace.size(parts);
    double length = Math.sqrt(Vectors.dot(control, control));
    double along = control[0];
    double across = 0;
    if (parts.length > 1) {
      along = effect > 0 ? Vectors.dot(control, parts) / effect : length;
      across = Math.sqrt(Math.max(0, length * length - along * along));
    }
    double kept = normalError / Math.max(normalError, length);
    return new TermEvidence(effect, kept * along, kept * across, normalError, wildError, offsets);
  }

  /** Returns the effect with this multiple of the control. */
  public double centre(double lean) {
    double forward = effect + lean * along;
    return across == 0 ? forward : Math.sqrt(forward * forward + lean * lean * across * across);
  }

  public double error(double lean) {
    return lean * normalError + (1 - lean) * wildError;
  }

  public double statistic(double lean) {
    return centre(lean) / error(lean);
  }

  /**
   * Returns the lean at which the smallest effect would stand out from these draws of a null: that
   * with the least product of the usual error and the statistic's reach, by its fourth moment.
   */
  public static double lean(TermEvidence[] draws) {
    double best = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int step = 0; step <= STEPS; step++) {
      double lean = (double) step / STEPS;
      double errors = 0;
      double reach = 0;
      for (TermEvidence draw : draws) {
        double t = Math.min(FURTHEST, Math.abs(draw.statistic(lean)));
        errors += FastMath.log(draw.error(lean));
        reach += t * t * t * t;
      }
      double size = errors / draws.length + FastMath.log(reach) / 4;
      if (size < least) {
        best = lean;
        least = size;
      }
    }
    return best;
  }
}
