package org.hlscan.engine;

import org.hlscan.Status;

/** One feature in one comparison, before the adjustment. Mutable, so that a thread can reuse it. */
public final class Outcome {
  public int nX;
  public int nY;
  public double estimate;
  public double confLow;
  public double confHigh;
  public double statistic;
  public double pValue;
  public double auc;
  public Status status;

  private int remarks;

  /** Starts a row with these sizes, this status and no numbers. */
  public void reset(int nX, int nY, Status status) {
    this.nX = nX;
    this.nY = nY;
    this.status = status;
    estimate = confLow = confHigh = statistic = pValue = auc = Double.NaN;
    remarks = 0;
  }

  /**
   * Sets the p-value and the statistic from logs.
   *
   * @param logP the log of the p-value for the alternative asked
   * @param twoSidedLogP the log of the two-sided p-value
   * @param direction any number with the sign that the statistic is to have
   */
  public void setLogP(double logP, double twoSidedLogP, double direction) {
    pValue = PValues.fromLog(logP);
    statistic = Math.signum(direction) * PValues.z(twoSidedLogP) + 0.0;
  }

  /** Does the same for p-values that are shares of draws: they are kept exactly, also if 0. */
  public void setP(double p, double twoSidedP, double direction) {
    pValue = p;
    statistic = direction == 0 ? 0 : Math.signum(direction) * PValues.z(Math.log(twoSidedP)) + 0.0;
  }

  /** Counts this row towards a note. */
  public void mark(Remark remark) {
    remarks |= remark.bit();
  }

  int remarks() {
    return remarks;
  }
}
