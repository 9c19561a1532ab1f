package org.hlscan.kernel.mean;

import org.hlscan.kernel.Side;
import org.hlscan.kernel.draws.Margins;

/** Student's test of a mean, or Welch's of a difference of means. */
public record TTest(Side side, double confLevel) {
  /** An interval, and the logs of the p-value on the side asked for and on both. */
  public record Result(double low, double high, double logP, double twoSidedLogP) {}

  /** Tests a shift whose error is not 0. An infinite error says nothing, so p is then 1. */
  public Result test(MeanShift shift, double nullValue) {
    return test(shift, nullValue, side == Side.TWO_SIDED ? (1 - confLevel) / 2 : 1 - confLevel);
  }

  /** Does the same with an interval that leaves out this tail at each end that it has. */
  public Result test(MeanShift shift, double nullValue, double tail) {
    if (Double.isInfinite(shift.error())) {
      return new Result(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, 0, 0);
    }
    double t = Margins.distance(side, shift.estimate(), nullValue) / shift.error();
    double twoSidedLogP = Math.min(0, Math.log(2) + StudentTail.log(Math.abs(t), shift.degrees()));

    double margin = StudentTail.quantile(tail, shift.degrees()) * shift.error();
    return new Result(
        Margins.low(side, shift.estimate(), margin),
        Margins.high(side, shift.estimate(), margin),
        side == Side.TWO_SIDED ? twoSidedLogP : StudentTail.log(t, shift.degrees()),
        twoSidedLogP);
  }
}
