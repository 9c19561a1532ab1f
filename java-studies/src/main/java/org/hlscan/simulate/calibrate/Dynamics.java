package org.hlscan.simulate.calibrate;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;

/**
 * How independent shocks become a series.
 *
 * @param gain how many times the series' long-run standard deviation exceeds that of the shocks
 */
public record Dynamics(String name, double gain, UnaryOperator<double[]> filter) {
  public static final Dynamics INDEPENDENT = new Dynamics("independent", 1, shocks -> shocks);

  /** GARCH(1, 1) with the weights 0.1 and 0.85, for shocks of variance 3, as t3 has. */
  public static final Dynamics GARCH = new Dynamics("GARCH", 1, Dynamics::garch);

  private static final int BURN_IN = 100;

  /** Returns the autoregression with this coefficient. */
  public static Dynamics ar(double phi) {
    return new Dynamics(
        "AR(" + phi + ")",
        1 / (1 - phi),
        shocks -> {
          for (int t = 1; t < shocks.length; t++) {
            shocks[t] += phi * shocks[t - 1];
          }
          return shocks;
        });
  }

  /** Returns the moving average of this many shocks, as overlapping returns are. */
  public static Dynamics average(int width) {
    return new Dynamics(
        "average of " + width,
        1,
        shocks -> {
          for (int t = shocks.length - 1; t >= width; t--) {
            shocks[t] = Arrays.stream(shocks, t + 1 - width, t + 1).sum() / width;
          }
          return shocks;
        });
  }

  private static double[] garch(double[] shocks) {
    double variance = 1;
    for (int t = 0; t < shocks.length; t++) {
      shocks[t] *= Math.sqrt(variance);
      variance = 0.05 + 0.1 * shocks[t] * shocks[t] / 3 + 0.85 * variance;
    }
    return shocks;
  }

  /** Draws features whose shocks correlate by this much, in rows. */
  public double[][] draw(
      Noise noise, int features, int length, double correlation, SplittableRandom random) {
    return Arrays.stream(noise.correlated(features, BURN_IN + length, correlation, random))
        .map(shocks -> Arrays.copyOfRange(filter.apply(shocks), BURN_IN, BURN_IN + length))
        .toArray(double[][]::new);
  }
}
