package org.hlscan.kernel.prior;

import java.io.Serializable;
import java.util.Arrays;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.special.Gamma;

/**
 * How large variances usually are: a scaled inverse chi-square law about a trend on the level, as
 * in Smyth (2004).
 *
 * @param logTrend the trend of the log variance
 * @param logFactor what turns that into the log of the law's scale
 * @param degrees how many observations the prior is worth
 */
public record VariancePrior(Trend logTrend, double logFactor, double degrees)
    implements Serializable {
  /** The share of the usual variance that is added to a raw one, so that a 0 has a logarithm. */
  public static final double TINY = 1e-3;

  private static final int BINS = 20;
  private static final double MOST_DEGREES = 50;
  private static final double LEAST_DEGREES = 0.01;

  /** Returns a weak prior to start from, given rough positive variances. */
  public static VariancePrior first(double[] levels, double[] variances) {
    double[] logs = Arrays.stream(variances).map(Math::log).toArray();
    return new VariancePrior(Trend.ofMedians(levels, logs, BINS), 0, 2);
  }

  /**
   * Returns the prior that fits the moments of these raw variances' logarithms.
   *
   * @param variances as found with this prior
   * @param freedom the degrees of freedom of each
   */
  public VariancePrior refit(double[] levels, double[] variances, double[] freedom) {
    int count = levels.length;
    double[] logs = new double[count];
    double chance = 0;
    for (int f = 0; f < count; f++) {
      logs[f] = Math.log(variances[f] + TINY * at(levels[f])) - logBias(freedom[f]);
      chance += Gamma.trigamma(freedom[f] / 2) / count;
    }
    Trend trend = Trend.ofMeans(levels, logs, BINS);
    if (count < 3) {
      return new VariancePrior(trend, 0, 0);
    }
    double scatter = 0;
    for (int f = 0; f < count; f++) {
      double residual = logs[f] - trend.at(levels[f]);
      scatter += residual * residual / (count - 1);
    }
    // One standard error more, so that a few features that agree by chance make no strong prior.
    double excess = scatter * (1 + Math.sqrt(2.0 / (count - 1))) - chance;
    double fitted = Math.min(degreesFor(excess), count - 1.0);
    return new VariancePrior(trend, logBias(fitted), fitted);
  }

  /** Returns the usual variance at a level. */
  public double at(double level) {
    return Math.exp(logTrend.at(level) + logFactor);
  }

  /** Returns the degrees of freedom of a chi-square variable whose logarithm has this variance. */
  private static double degreesFor(double variance) {
    if (variance <= Gamma.trigamma(MOST_DEGREES / 2)) {
      return MOST_DEGREES;
    }
    if (variance >= Gamma.trigamma(LEAST_DEGREES / 2)) {
      return LEAST_DEGREES;
    }
    return new BrentSolver(1e-10)
        .solve(200, d -> Gamma.trigamma(d / 2) - variance, LEAST_DEGREES, MOST_DEGREES);
  }

  /** Returns the mean logarithm of a chi-square variable over its degrees of freedom. */
  private static double logBias(double degrees) {
    return Gamma.digamma(degrees / 2) - Math.log(degrees / 2);
  }
}
