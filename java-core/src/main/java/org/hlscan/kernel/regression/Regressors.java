package org.hlscan.kernel.regression;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The right-hand side of a regression on groups and covariates, in an orthonormal basis.
 *
 * <p>Each covariate in turn becomes a {@link Direction}: what is left of it after the earlier ones,
 * split into its group means and a part within groups. Least-squares slopes along such directions
 * are uncorrelated with unit variance, which makes a contrast's variance a plain sum of squares.
 */
public final class Regressors implements Serializable {
  private static final long serialVersionUID = 1;

  /** A covariate with less than this share of its length left is redundant, as in R's lm. */
  private static final double TOLERANCE = 1e-7;

  /**
   * A combination of covariates, whose value in row i is {@code within[i] + means[group of i]}.
   * Treat the arrays as read-only.
   */
  public static final class Direction implements Serializable {
    private static final long serialVersionUID = 1;

    /** The weight of each covariate in the combination. */
    public final double[] weights;

    /** Its mean in each group. */
    public final double[] means;

    /** Its deviations from those means: of length 1, or about 0 if the direction is redundant. */
    public final double[] within;

    private Direction(double[] weights, double[] means, double[] within) {
      this.weights = weights;
      this.means = means;
      this.within = within;
    }

    private void subtract(double factor, Direction other) {
      Vectors.addScaled(weights, -factor, other.weights);
      Vectors.addScaled(means, -factor, other.means);
      Vectors.addScaled(within, -factor, other.within);
    }

    private void scale(double factor) {
      Vectors.scale(weights, factor);
      Vectors.scale(means, factor);
      Vectors.scale(within, factor);
    }
  }

  private final int[] group;
  private final int[] sizes;
  private final int covariates;
  private final List<Direction> directions = new ArrayList<>();
  private final List<Direction> redundant = new ArrayList<>();
  private final double[][] basis;

  /**
   * Builds the basis.
   *
   * @param group each row's group, from 0 and under {@code groups}; a group may be empty
   * @param columns the finite values of each covariate, by row
   */
  public Regressors(int[] group, int groups, double[][] columns) {
    this.group = group.clone();
    this.sizes = new int[groups];
    this.covariates = columns.length;
    for (int g : group) {
      sizes[g]++;
    }
    for (int j = 0; j < columns.length; j++) {
      add(split(columns[j], j));
    }
    List<double[]> vectors = new ArrayList<>();
    directions.forEach(direction -> vectors.add(direction.within));
    addGroupContrasts(vectors);
    this.basis = vectors.toArray(new double[0][]);
  }

  /** Builds the basis on some of the rows. */
  public static Regressors onRows(int[] rows, int[] group, int groups, double[][] columns) {
    double[][] selected = new double[columns.length][];
    Arrays.setAll(selected, j -> Vectors.select(columns[j], rows));
    return new Regressors(Arrays.stream(rows).map(row -> group[row]).toArray(), groups, selected);
  }

  /** Scales a covariate to length 1, and splits it into group means and the rest. */
  private Direction split(double[] column, int index) {
    double largest = Double.MIN_NORMAL;
    for (double value : column) {
      largest = Math.max(largest, Math.abs(value));
    }
    Direction direction =
        new Direction(new double[covariates], new double[sizes.length], column.clone());
    direction.weights[index] = 1;
    // In two steps, so that the squares neither overflow nor vanish.
    direction.scale(1 / largest);
    direction.scale(1 / Math.max(1, Math.sqrt(Vectors.dot(direction.within, direction.within))));
    for (int i = 0; i < group.length; i++) {
      direction.means[group[i]] += direction.within[i] / sizes[group[i]];
    }
    for (int i = 0; i < group.length; i++) {
      direction.within[i] -= direction.means[group[i]];
    }
    return direction;
  }

  /** One step of the modified Gram-Schmidt process. */
  private void add(Direction next) {
    for (Direction earlier : directions) {
      next.subtract(Vectors.dot(next.within, earlier.within), earlier);
    }
    double left = Math.sqrt(Vectors.dot(next.within, next.within));
    if (left > TOLERANCE) {
      next.scale(1 / left);
      directions.add(next);
    } else {
      redundant.add(next);
    }
  }

  /** Helmert's contrasts: each group against those before it. */
  private void addGroupContrasts(List<double[]> vectors) {
    double before = 0;
    for (int g = 0; g < sizes.length; g++) {
      if (before > 0 && sizes[g] > 0) {
        double norm = Math.sqrt(1 / before + 1.0 / sizes[g]);
        double[] contrast = new double[group.length];
        for (int i = 0; i < group.length; i++) {
          if (group[i] <= g) {
            contrast[i] = (group[i] == g ? 1.0 / sizes[g] : -1 / before) / norm;
          }
        }
        vectors.add(contrast);
      }
      before += sizes[g];
    }
  }

  /** The number of rows. */
  public int rows() {
    return group.length;
  }

  /** The number of groups, empty ones included. */
  public int groups() {
    return sizes.length;
  }

  /** The group of a row. */
  public int group(int row) {
    return group[row];
  }

  /** The number of rows in a group. */
  public int size(int g) {
    return sizes[g];
  }

  /** The number of covariates given, redundant ones included. */
  public int covariates() {
    return covariates;
  }

  /** Rows less parameters: a level for each group and a slope for each direction. */
  public int residualDegrees() {
    return group.length - 1 - basis.length;
  }

  /** The directions along which a slope can be estimated. */
  public List<Direction> directions() {
    return directions;
  }

  /** The combinations of covariates that do not vary within any group. */
  public List<Direction> redundant() {
    return redundant;
  }

  /** Whether the covariates fit this row whatever its value, as when it is alone in its level. */
  public boolean fitsExactly(int row) {
    double leverage = 0;
    for (Direction direction : directions) {
      leverage += direction.within[row] * direction.within[row];
    }
    int size = sizes[group[row]];
    return size > 1 && leverage + 1.0 / size > 1 - 1e-10;
  }

  /** The sum over rows of a direction's value times the row's weight. */
  public double contrast(Direction direction, double[] weights) {
    double sum = 0;
    for (int i = 0; i < group.length; i++) {
      sum += weights[i] * (direction.within[i] + direction.means[group[i]]);
    }
    return sum;
  }

  /** Whether a difference in a redundant direction's means is more than rounding error. */
  public boolean isDifference(double difference) {
    return Math.abs(difference) * Math.sqrt(group.length) > 100 * TOLERANCE;
  }

  /** Removes, in place, the least-squares fit of {@code values} on groups and covariates. */
  public void projectOut(double[] values) {
    double mean = 0;
    for (double value : values) {
      mean += value / values.length;
    }
    for (int i = 0; i < values.length; i++) {
      values[i] -= mean;
    }
    for (double[] vector : basis) {
      Vectors.addScaled(values, -Vectors.dot(values, vector), vector);
    }
  }

  /** Orthonormal vectors that sum to 0: the directions first, then contrasts of the groups. */
  double[][] basis() {
    return basis;
  }
}
