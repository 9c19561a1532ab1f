package org.hlscan.kernel.fit;

import java.util.Arrays;
import org.hlscan.kernel.regression.Vectors;

/**
 * Weighted least squares for a {@link Term}, by the Cholesky factor L of X'WX. Columns are centred
 * within blocks as they are used, so the number of blocks costs nothing. It is work space for one
 * thread, and runs several times for every draw of a null, where a library's copies and checks
 * would cost more than the solve.
 */
public final class LeastSquares {
  /** A column with less than this share of its sum of squares left follows from the others. */
  private static final double TOLERANCE = 1e-11;

  /** Keeps the factor finite where rounding leaves nothing of a column that has tiny weights. */
  private static final double LEAST_PIVOT = 1e-14;

  private final Term term;
  private final int k;

  /** L by rows, with the inverse of its diagonal in place of that, or 0 for a dependent column. */
  private final double[] factor;

  private final double[] squares;
  private final double[] blockWeights;

  /** The weighted mean of each column in each block, block by block. */
  private final double[] blockMeans;

  private final double[] levels;
  private final double[] slopes;
  private double[] weights;

  public LeastSquares(Term term) {
    this.term = term;
    k = term.columns();
    factor = new double[k * k];
    squares = new double[k];
    slopes = new double[k];
    blockWeights = new double[term.blocks().length];
    levels = new double[blockWeights.length];
    blockMeans = new double[blockWeights.length * k];
  }

  /** Returns the solver with equal weights. */
  public static LeastSquares unweighted(Term term) {
    return new LeastSquares(term).weigh(Vectors.filled(term.size(), 1));
  }

  /** Does the same for a term that is being built, and marks its dependent columns. */
  static LeastSquares findingDependent(Term term) {
    return new LeastSquares(term).weigh(Vectors.filled(term.size(), 1), true);
  }

  /** Takes a positive weight for each row, and returns this solver. */
  public LeastSquares weigh(double[] byRow) {
    return weigh(byRow, false);
  }

  private LeastSquares weigh(double[] byRow, boolean findsDependent) {
    weights = byRow;
    Arrays.fill(factor, 0);
    Arrays.fill(blockWeights, 0);
    Arrays.fill(blockMeans, 0);
    int[] starts = term.starts;
    int[] indices = term.indices;
    double[] entries = term.entries;
    int[] blockOf = term.blockOf;
    for (int i = 0; i < byRow.length; i++) {
      for (int e = starts[i]; e < starts[i + 1]; e++) {
        double weighted = byRow[i] * entries[e];
        for (int before = starts[i]; before <= e; before++) {
          factor[indices[e] * k + indices[before]] += weighted * entries[before];
        }
        if (blockOf != null) {
          blockMeans[blockOf[i] * k + indices[e]] += weighted;
        }
      }
      if (blockOf != null) {
        blockWeights[blockOf[i]] += byRow[i];
      }
    }
    for (int j = 0; j < k; j++) {
      squares[j] = factor[j * k + j];
    }
    for (int b = 0; b < blockWeights.length; b++) {
      for (int j = 0; j < k; j++) {
        double sum = blockMeans[b * k + j];
        blockMeans[b * k + j] = sum / blockWeights[b];
        for (int l = 0; sum != 0 && l <= j; l++) {
          factor[j * k + l] -= sum * blockMeans[b * k + l];
        }
      }
    }
    decompose(findsDependent);
    return this;
  }

  private void decompose(boolean findsDependent) {
    for (int j = 0; j < k; j++) {
      for (int l = 0; l <= j; l++) {
        double left = factor[j * k + l];
        for (int m = 0; m < l; m++) {
          left -= factor[j * k + m] * factor[l * k + m];
        }
        if (l < j) {
          factor[j * k + l] = left * factor[l * k + l];
        } else {
          if (findsDependent) {
            term.dependent[j] = !(left > TOLERANCE * squares[j]);
          }
          factor[j * k + j] =
              term.dependent[j] ? 0 : 1 / Math.sqrt(Math.max(left, LEAST_PIVOT * squares[j]));
        }
      }
    }
  }

  /**
   * Fits values on the blocks and the first columns.
   *
   * @param weighted each value times its weight
   * @param fitted gets each row's fitted value, and may be the same array
   * @return the coefficients, valid until the next call
   */
  public double[] solve(double[] weighted, int columns, double[] fitted) {
    int[] starts = term.starts;
    int[] indices = term.indices;
    double[] entries = term.entries;
    int[] blockOf = term.blockOf;
    Arrays.fill(slopes, 0);
    Arrays.fill(levels, 0);
    for (int i = 0; i < weighted.length; i++) {
      for (int e = starts[i]; e < starts[i + 1]; e++) {
        slopes[indices[e]] += weighted[i] * entries[e];
      }
      if (blockOf != null) {
        levels[blockOf[i]] += weighted[i];
      }
    }
    for (int b = 0; b < levels.length; b++) {
      for (int j = 0; j < k; j++) {
        slopes[j] -= levels[b] * blockMeans[b * k + j];
      }
    }
    forward(slopes, 0);
    for (int j = k - 1; j >= 0; j--) {
      slopes[j] *= j < columns ? factor[j * k + j] : 0;
      for (int l = 0; l < j; l++) {
        slopes[l] -= factor[j * k + l] * slopes[j];
      }
    }
    for (int b = 0; b < levels.length; b++) {
      levels[b] /= blockWeights[b];
      for (int j = 0; j < k; j++) {
        levels[b] -= slopes[j] * blockMeans[b * k + j];
      }
    }
    for (int i = 0; i < fitted.length; i++) {
      double sum = blockOf == null ? 0 : levels[blockOf[i]];
      for (int e = starts[i]; e < starts[i + 1]; e++) {
        sum += slopes[indices[e]] * entries[e];
      }
      fitted[i] = sum;
    }
    return slopes;
  }

  /** Returns the fitted values of these, on the blocks and the first columns. */
  public double[] fitted(double[] values, int columns) {
    double[] fitted = Vectors.times(values, weights);
    solve(fitted, columns, fitted);
    return fitted;
  }

  /** Returns what those leave. */
  public double[] residuals(double[] values, int columns) {
    double[] residuals = values.clone();
    Vectors.addScaled(residuals, -1, fitted(values, columns));
    return residuals;
  }

  /** Multiplies by the inverse of L, in place. The entries before {@code from} are 0. */
  private double[] forward(double[] vector, int from) {
    for (int j = from; j < k; j++) {
      double left = vector[j];
      for (int l = from; l < j; l++) {
        left -= factor[j * k + l] * vector[l];
      }
      vector[j] = left * factor[j * k + j];
    }
    return vector;
  }

  /** Returns the standard error of the last coefficient, if the weights are inverse variances. */
  public double error() {
    return factor[k * k - 1];
  }

  /** Returns the coefficient of a single term, or else {@link #wald}. */
  public double effect(double[] coefficients) {
    return term.isSingle() ? coefficients[k - 1] : wald(coefficients);
  }

  /** Returns the root of Wald's statistic for the tested ones among these coefficients likewise. */
  double wald(double[] coefficients) {
    double sum = 0;
    for (int j = term.nuisance(); j < k; j++) {
      double part = term.dependent[j] ? 0 : coefficients[j] / factor[j * k + j];
      for (int below = j + 1; below < k; below++) {
        part += factor[below * k + j] * coefficients[below];
      }
      sum += part * part;
    }
    return Math.sqrt(sum);
  }

  /** Returns each row's leverage, and fills any vectors for {@link Term#tested}. */
  public double[] leverages(double[]... tested) {
    double[][] inverse = new double[k][k];
    for (int j = 0; j < k; j++) {
      inverse[j][j] = 1;
      forward(inverse[j], j);
    }
    double[][] means = new double[blockWeights.length][];
    Arrays.setAll(means, b -> forward(Arrays.copyOfRange(blockMeans, b * k, (b + 1) * k), 0));
    double[] leverages = new double[weights.length];
    double[] row = new double[k];
    for (int i = 0; i < leverages.length; i++) {
      Arrays.fill(row, 0);
      for (int e = term.starts[i]; e < term.starts[i + 1]; e++) {
        Vectors.addScaled(row, term.entries[e], inverse[term.indices[e]]);
      }
      if (term.blockOf != null) {
        Vectors.addScaled(row, -1, means[term.blockOf[i]]);
        leverages[i] = weights[i] / blockWeights[term.blockOf[i]];
      }
      leverages[i] += weights[i] * Vectors.dot(row, row);
      for (int j = term.nuisance(), a = 0; a < tested.length; j++) {
        if (!term.dependent[j]) {
          tested[a++][i] = row[j];
        }
      }
    }
    return leverages;
  }
}
