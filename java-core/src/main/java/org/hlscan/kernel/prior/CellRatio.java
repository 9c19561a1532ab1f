package org.hlscan.kernel.prior;

/**
 * How one feature's residuals in a cell stand to those in the rest.
 *
 * @param inside the cell's mean absolute residual, in usual standard deviations
 * @param outside that of the rest
 * @param floor what is added to both, so that a small cell that is narrow by chance shows no ratio
 * @param share the cell's share of the rows
 */
public record CellRatio(double inside, double outside, double floor, double share) {
  /** A cell, or a rest, that has no residuals to speak of. */
  static final CellRatio UNKNOWN = new CellRatio(0, 0, 1, 0.5);

  /**
   * Returns the log variance that all rows lose when a cell departs from its usual ratio. The cell
   * that departs is the wider one, and leaves the larger part of the rows as they were.
   */
  static double centre(double departure, double share) {
    return share * departure - Math.min(share, 1 - share) * Math.abs(departure);
  }

  /** Returns the raw log ratio of the variances. */
  public double offset() {
    return 2 * Math.log((inside + floor) / (outside + floor));
  }

  /** Returns what that would have been, had the cell departed from its usual ratio so far. */
  double offset(double departure) {
    double rest = Math.exp(-centre(departure, share) / 2);
    return new CellRatio(inside * rest * Math.exp(departure / 2), outside * rest, floor, share)
        .offset();
  }
}
