package org.hlscan.kernel.model;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.hlscan.kernel.moderated.VariancePrior;
import org.hlscan.kernel.regression.Vectors;

/**
 * The sets of rows in which one feature's spread may depart from the usual, and so mislead a
 * shuffle. A feature has a log ratio of variances for each cell against the rest, or just one if
 * there are two cells.
 */
public final class TermCells implements Serializable {
  private static final long serialVersionUID = 1L;

  /** A cell with fewer degrees of freedom shows nothing of its spread. */
  private static final double LEAST_DEGREES = 0.3;

  /** In standard deviations. Half of the residuals of normal noise lie a little nearer. */
  private static final double FAR = 0.8;

  private final int[] cellOf;
  private final int[][] members;
  private final int degrees;

  /** By cell: its degrees of freedom, and its share of the estimate's variance. */
  private final double[] freedom;

  private final double[] shares;

  /** By cell: the sum of the residuals' standard deviations, for noise of scale 1. */
  private final double[] sizes;

  /**
   * Takes each row's cell.
   *
   * @param noise each row's share of the estimate's variance
   */
  TermCells(ModelSpace space, int[] cellOf, int count, double[] noise) {
    this.cellOf = cellOf;
    degrees = space.degrees();
    members = new int[count][];
    Arrays.setAll(
        members, c -> IntStream.range(0, cellOf.length).filter(i -> cellOf[i] == c).toArray());
    freedom = new double[count];
    shares = new double[count];
    sizes = new double[count];
    for (int i = 0; i < cellOf.length; i++) {
      double free = Math.max(0, 1 - space.leverages()[i]);
      freedom[cellOf[i]] += free;
      sizes[cellOf[i]] += Math.sqrt(free);
      shares[cellOf[i]] += noise[i];
    }
  }

  /** Returns the number of a feature's ratios. */
  public int ratios() {
    return freedom.length == 2 ? 1 : freedom.length;
  }

  /** Returns the ratios that residuals show beyond these spreads. */
  double[] rawRatios(double[] residuals, double centre, double[] spreads, double deviation) {
    double[] sums = new double[sizes.length];
    for (int i = 0; i < residuals.length; i++) {
      sums[cellOf[i]] += Math.abs(residuals[i] - centre) / spreads[i];
    }
    double sum = 0;
    double size = 0;
    for (int c = 0; c < sums.length; c++) {
      sum += sums[c];
      size += sizes[c];
    }
    double tiny = Math.sqrt(VariancePrior.TINY) * deviation;
    double[] ratios = new double[ratios()];
    for (int c = 0; c < ratios.length; c++) {
      double others = degrees - freedom[c];
      if (Math.min(freedom[c], others) >= LEAST_DEGREES) {
        double ratio = (sums[c] / sizes[c] + tiny) / ((sum - sums[c]) / (size - sizes[c]) + tiny);
        // The last two terms undo the bias of a variance's logarithm.
        ratios[c] =
            2 * StrictMath.log(ratio) + 1 / Math.max(1, freedom[c]) - 1 / Math.max(1, others);
      }
    }
    return ratios;
  }

  /** Returns the factor on each cell's spread. The mean log variance stays as it is. */
  double[] factors(double[] ratios) {
    double mean = 0;
    for (int c = 0; c < ratios.length; c++) {
      mean += ratios[c] * freedom[c] / degrees;
    }
    double[] factors = Arrays.copyOf(ratios, freedom.length);
    for (int c = 0; c < factors.length; c++) {
      factors[c] = StrictMath.exp((factors[c] - mean) / 2);
    }
    return factors;
  }

  /** Returns a value for each row, times its cell's factor. */
  double[] scale(double[] values, double[] factors) {
    double[] scaled = new double[values.length];
    for (int i = 0; i < scaled.length; i++) {
      scaled[i] = values[i] * factors[cellOf[i]];
    }
    return scaled;
  }

  /** Returns what such factors do to the standard error. */
  double errorFactor(double[] factors) {
    double variance = 0;
    for (int c = 0; c < factors.length; c++) {
      variance += shares[c] * factors[c] * factors[c];
    }
    return Math.sqrt(variance);
  }

  /**
   * Returns how many times larger the standard error may be. Wild values can carry a small cell's
   * fit away, and most of its residuals are then large, so its spread is taken as they show it.
   */
  double doubt(double[] residuals, Scatter scatter, double[] spreads) {
    double far = FAR * Math.sqrt(scatter.variance);
    double variance = 1;
    for (int c = 0; c < members.length; c++) {
      int beyond = 0;
      for (int row : members[c]) {
        beyond += Math.abs(residuals[row] - scatter.centre) > far * spreads[row] ? 1 : 0;
      }
      if (2 * beyond > members[c].length) {
        double[] distances = Vectors.select(residuals, members[c]);
        int[] rows = members[c];
        Arrays.setAll(distances, k -> Math.abs(distances[k] - scatter.centre) / spreads[rows[k]]);
        Arrays.sort(distances);
        double factor = distances[(rows.length - 1) / 2] / far;
        variance += shares[c] * (factor * factor - 1);
      }
    }
    return Math.sqrt(variance);
  }
}
