package org.hlscan.kernel.prior;

import java.util.List;
import org.hlscan.kernel.fit.Fit;

/**
 * A feature's moderated fit, and what it says of the term.
 *
 * @param fit with the moderated standard deviation as its scale
 * @param spreads each row's spread in this feature, against that scale
 * @param ownVariance the feature's own variance, before it was moderated
 * @param cells how the cells' residuals stand to the rest's, beyond the usual ratios
 * @param effect the estimate of a single term, or else the root of Wald's sum of squares
 * @param error what that is divided by
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record ModeratedFit(
    Fit fit,
    double[] spreads,
    double ownVariance,
    CellRatio[] cells,
    double effect,
    double error,
    List<Rival> rivals) {
  /**
   * The effect if a value that was dropped from a small cell is the right one, and the cell's other
   * values are the outliers.
   *
   * @param cost what so many more outliers add to the square of the statistic
   */
  record Rival(double effect, double cost) {}

  /** Returns Wald's statistic, unless a rival explains the null value at less cost. */
  public double statistic(double nullValue) {
    double t = (effect - nullValue) / error;
    for (Rival rival : rivals) {
      double other = Math.hypot((rival.effect - nullValue) / error, Math.sqrt(rival.cost));
      t = Math.copySign(Math.min(Math.abs(t), other), t);
    }
    return t;
  }

  /** Returns this evidence with its error multiplied. */
  public ModeratedFit widened(double factor) {
    return new ModeratedFit(fit, spreads, ownVariance, cells, effect, factor * error, rivals);
  }
}
