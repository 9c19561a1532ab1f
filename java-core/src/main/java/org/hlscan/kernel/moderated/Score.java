package org.hlscan.kernel.moderated;

/**
 * What a feature says of its shift, whatever the null value.
 *
 * @param atLeast the estimate as evidence of a shift upwards; see {@link Middle#atLeast}
 * @param atMost the same downwards
 * @param error its standard error
 * @param control how far the clipped means' difference lies above the estimate, in standard errors
 *     and at most 1. No shift moves it, so any multiple can be added to the statistic.
 */
record Score(double atLeast, double atMost, double error, double control) {
  /** Leaves the feature's fit in {@code spread}. */
  static Score of(Groups groups, Belief belief, Spread spread, Middle middle) {
    spread.fit(groups, belief);
    double error = spread.error();
    middle.find(groups, spread, error);
    double control = Math.max(-1, Math.min(1, (spread.shift() - middle.median) / error));
    return new Score(middle.atLeast, middle.atMost, error, control);
  }
}
