package org.hlscan.kernel.joint;

import java.util.Arrays;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.special.Gamma;

/**
 * Fits an inverse chi-square to the features' spreads by the moments of their logs (Smyth 2004).
 * The spreads are those of {@link Softened}, which no relabelling changes.
 */
public final class SpreadPrior {
  private static final int FEWEST_FEATURES = 20;

  /** Shifted features look more spread out than they are, so the others never count for more. */
  private static final double MOST_DEGREES = 20;

  private static final double FEWEST_DEGREES = 0.5;

  private SpreadPrior() {}

  /** Returns the statistic that borrows from these spreads. A feature of size 0 is left out. */
  public static RelabelledT fit(double[] logSpreads, int[] sizes) {
    double[] centred = new double[sizes.length];
    double[] noise = new double[sizes.length];
    int count = 0;
    for (int i = 0; i < sizes.length; i++) {
      if (sizes[i] > 0) {
        centred[count] = logSpreads[i] - meanOfLog(sizes[i]);
        noise[count++] = Gamma.trigamma(sizes[i] / 2.0);
      }
    }
    if (count < FEWEST_FEATURES) {
      return RelabelledT.PLAIN;
    }
    double mean = mean(Arrays.copyOf(centred, count));
    double variance =
        mean(Arrays.stream(centred, 0, count).map(log -> (log - mean) * (log - mean)).toArray());
    double between = variance * count / (count - 1) - mean(Arrays.copyOf(noise, count));
    if (between >= Gamma.trigamma(FEWEST_DEGREES / 2)) {
      return RelabelledT.PLAIN;
    }
    double degrees =
        between <= Gamma.trigamma(MOST_DEGREES / 2)
            ? MOST_DEGREES
            : new BrentSolver(1e-10)
                .solve(200, d -> Gamma.trigamma(d / 2) - between, FEWEST_DEGREES, MOST_DEGREES);
    return new RelabelledT(degrees, mean + meanOfLog(degrees));
  }

  /** Returns the mean of the log of a chi-square over its degrees of freedom. */
  private static double meanOfLog(double degrees) {
    return Gamma.digamma(degrees / 2) - StrictMath.log(degrees / 2);
  }

  /** Sums in sorted order, so that the order of the features cannot show. */
  private static double mean(double[] values) {
    Arrays.sort(values);
    return Arrays.stream(values).sum() / values.length;
  }
}
