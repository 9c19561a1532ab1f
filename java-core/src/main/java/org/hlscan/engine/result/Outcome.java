package org.hlscan.engine.result;

import org.hlscan.Status;
import org.hlscan.engine.design.Comparison;
import org.hlscan.kernel.Normal;
import org.hlscan.kernel.Side;
import org.hlscan.kernel.pairs.Split;
import org.hlscan.kernel.shift.Inference;

/** One feature in one comparison, before the adjustment. Mutable, so that a thread can reuse it. */
public final class Outcome {
  private static final double LOG_HALF = Math.log(0.5);

  public int nX;
  public int nY;

  /** How many rows a model used. */
  public int n;

  /** How many columns of a model were tested. */
  public int df;

  public double estimate;
  public double confLow;
  public double confHigh;
  public double statistic;
  public double pValue;
  public double auc;
  public Status status;
  public double stdError;
  public double average;

  /** Null if it was not tested. */
  public Route route;

  /**
   * Its sign says which way the feature points. A route that knows better than the pairs sets it to
   * auc less 1/2.
   */
  public double direction;

  /** Set only if summaries were asked for. */
  public GroupSummary summaryX = GroupSummary.NONE;

  public GroupSummary summaryY = GroupSummary.NONE;

  private int remarks;

  /**
   * Starts a row with no numbers.
   *
   * @param presentX the units of x that have a value
   * @param presentY the same for y
   * @param used how many of a paired comparison's pairs are complete; otherwise ignored
   * @return whether there are enough values to test
   */
  public boolean start(Comparison comparison, int presentX, int presentY, int used) {
    boolean hasY = comparison.levelY() != Comparison.NOTHING;
    nX = comparison.isPaired() ? used : presentX;
    nY = comparison.isPaired() ? used : presentY;
    estimate = confLow = confHigh = statistic = pValue = auc = direction = Double.NaN;
    route = null;
    status = nX < 2 || (hasY && nY < 2) ? Status.TOO_FEW : Status.OK;
    remarks = 0;
    if (hasY && Math.min(presentX, presentY) == 0 && Math.max(presentX, presentY) >= 2) {
      mark(Remark.ONLY_IN_ONE_GROUP);
    }
    return status == Status.OK;
  }

  /** Sets the auc and the status from the pairs' split at the null, and returns whether to test. */
  public boolean describe(Split split, double nullValue) {
    long pairs = split.total();
    auc = split.auc();
    if (split.tied() == pairs) {
      status = Status.CONSTANT;
      estimate = nullValue;
      return false;
    }
    boolean middleTies = split.below() <= (pairs - 1) / 2 && split.above() <= (pairs - 1) / 2;
    status = middleTies && split.tied() >= 2 ? Status.TIED : Status.OK;
    return true;
  }

  /** Sets everything but the sizes from a route's answer, and any pairs' split at the null. */
  public void set(Inference inference, Split split, double nullValue, Route taken) {
    if (split != null && !describe(split, nullValue)) {
      return;
    }
    route = taken;
    estimate = inference.estimate();
    confLow = inference.low();
    confHigh = inference.high();
    pValue = inference.pValue();
    boolean sticks = status == Status.TIED && estimate == nullValue;
    status =
        sticks || (taken == Route.SCORES && split == null && df == 1 && Double.isNaN(estimate))
            ? Status.TIED
            : Status.OK;
    if (Double.isNaN(direction)) {
      direction = estimate != nullValue || split == null ? estimate - nullValue : auc - 0.5;
    } else if (split != null) {
      auc = Math.max(0, Math.min(1, 0.5 + direction));
    }
    setStatistic(inference.twoSidedLogP(), Double.isNaN(direction) ? 1 : direction);
  }

  /** Sets the standard error that the interval implies, given the z of its level. */
  public void setError(double z, Side side) {
    stdError =
        (side == Side.TWO_SIDED
                ? (confHigh - confLow) / 2
                : side == Side.LESS ? confHigh - estimate : estimate - confLow)
            / z;
  }

  /** Sets the z that has this two-sided p-value, and the sign of {@code direction}. */
  public void setStatistic(double twoSidedLogP, double direction) {
    statistic =
        direction == 0 || twoSidedLogP >= 0
            ? 0
            : Math.copySign(Normal.upperQuantile(twoSidedLogP + LOG_HALF), direction) + 0.0;
  }

  /** Keeps the sizes, and says why there is nothing else. */
  public void giveUp(Status reason) {
    status = reason;
    estimate = confLow = confHigh = statistic = pValue = auc = Double.NaN;
  }

  /** Counts this row towards a note. */
  public void mark(Remark remark) {
    remarks |= remark.bit();
  }

  int remarks() {
    return remarks;
  }
}
