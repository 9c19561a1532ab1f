package org.hlscan.kernel.mean;

import org.hlscan.kernel.draws.WeightLaw;

/**
 * Normal vectors with the estimated covariance of all features' mean shifts, one feature at a time.
 * Immutable, and shared by all threads.
 *
 * <p>With a standard normal g_i for each sample, the sum of g_i (x_i - mean) / sqrt(n (n - 1)) has
 * exactly that covariance, so no features x features matrix is needed.
 */
public final class GaussianDraws {
  private final double[][] rowsX;
  private final double[][] rowsY;

  /** Takes draws for samples that are numbered as for {@code Draws}. */
  public GaussianDraws(int count, long seed, int[] samplesX, int[] samplesY) {
    rowsX = rows(count, seed, samplesX);
    rowsY = rows(count, seed, samplesY);
  }

  private static double[][] rows(int count, long seed, int[] samples) {
    double[][] rows = new double[samples.length][count];
    for (int i = 0; i < samples.length; i++) {
      for (int r = 0; r < count; r++) {
        rows[i][r] = WeightLaw.GAUSSIAN.weight(seed, samples[i], r, 0);
      }
    }
    return rows;
  }

  /** Returns a feature's coordinate in every draw. Values are by sample, finite or NaN. */
  public double[] draw(double[] x, double[] y) {
    double[] coordinates = new double[rowsX[0].length];
    add(x, rowsX, 1, coordinates);
    if (rowsY.length > 0) {
      add(y, rowsY, -1, coordinates);
    }
    return coordinates;
  }

  private static void add(double[] values, double[][] rows, int sign, double[] coordinates) {
    MeanShift mean = MeanShift.of(values);
    double factor = sign / Math.sqrt(mean.degrees() * (mean.degrees() + 1));
    for (int i = 0; i < rows.length; i++) {
      if (!Double.isNaN(values[i])) {
        addMultiple(coordinates, factor * values[i] - factor * mean.estimate(), rows[i]);
      }
    }
  }

  private static void addMultiple(double[] sum, double factor, double[] row) {
    for (int r = 0; r < sum.length; r++) {
      sum[r] += factor * row[r];
    }
  }
}
