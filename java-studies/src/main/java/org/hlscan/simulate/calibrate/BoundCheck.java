package org.hlscan.simulate.calibrate;

/**
 * How a figure stands to its bound.
 *
 * @param figure what was judged
 * @param excess how far it is on the wrong side of the bound; negative on the right side
 * @param error its standard error
 */
public record BoundCheck(String figure, double excess, double error) {
  /** Returns whether the bound holds within three standard errors. NaN never does. */
  public boolean isMet() {
    return excess <= 0 || excess <= Measure.ERRORS_ALLOWED * error;
  }
}
