package org.hlscan.kernel.draws;

import org.hlscan.kernel.Side;

/**
 * The p-value and interval of Fan, Lou and Yu for one feature. One per thread.
 *
 * <pre>
 * p        = share of draws with |est* - est| &gt;= |est - null|
 * interval = est +- q,  q = the confidence level's quantile of |est* - est|
 * </pre>
 *
 * <p>A one-sided test keeps the signs. The paper has &gt; for &gt;=, which is the same without
 * ties, and with them gives p = 0 to a feature whose estimate never leaves the null.
 */
public final class PaperBootstrap {
  /** A result. Both p-values are shares of draws, and can be 0. */
  public record Result(double low, double high, double p, double twoSidedP) {}

  private final Deviations deviations;
  private final Side side;
  private final double confLevel;

  /** Prepares tests on these draws. */
  public PaperBootstrap(Draws draws, Side side, double confLevel) {
    this.deviations = new Deviations(draws);
    this.side = side;
    this.confLevel = confLevel;
  }

  /** Tests a feature, given as for {@link Deviations#load}. */
  public Result test(double[] x, double[] y, double estimate, double nullValue) {
    deviations.load(x, y, estimate);
    if (deviations.usable() == 0) {
      return new Result(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, 1, 1);
    }
    double slack = deviations.slack(nullValue);
    double twoSidedP = share(Side.TWO_SIDED, Math.abs(estimate - nullValue) - slack);
    double p =
        side == Side.TWO_SIDED
            ? twoSidedP
            : share(side, Margins.distance(side, estimate, nullValue) - slack);
    double margin = deviations.quantile(side, confLevel);
    double low = Math.min(estimate, tied(Margins.low(side, estimate, margin), nullValue, slack));
    double high = Math.max(estimate, tied(Margins.high(side, estimate, margin), nullValue, slack));
    return new Result(low, high, p, twoSidedP);
  }

  /** An end that ties with the null value, as the p-value counts ties, is that value. */
  private static double tied(double end, double nullValue, double slack) {
    return Double.isFinite(end) && Math.abs(end - nullValue) <= slack ? nullValue : end;
  }

  private double share(Side tail, double z) {
    return (double) deviations.countAtLeast(tail, z) / deviations.usable();
  }
}
