package org.hlscan.kernel.model;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hlscan.kernel.regression.Regressors;
import org.hlscan.kernel.regression.Regressors.Direction;
import org.hlscan.kernel.regression.Vectors;

/**
 * A linear model on the rows that a feature has values for, in an orthonormal basis.
 *
 * <p>Blocks, such as subjects, get no columns: values and columns are centred within each, as in
 * Hodges and Lehmann's aligned ranks. So their number costs nothing. Without blocks, all rows are
 * one block, which is the intercept.
 */
public final class ModelSpace implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Dependencies are found to 1e-7, so a cosine under this is their rounding error. */
  private static final double TOLERANCE = 1e-5;

  /** A row whose leverage is within this of 1 is fitted so closely that it shows no noise. */
  static final double LEAST_FREE = 0.05;

  private final int[] rows;
  private final Partition blocks;
  private final Regressors regressors;
  private final double[][] basis;

  /** The size of each column, so that tolerances do not depend on units. */
  private final double[] scales;

  private final double[] leverages;

  /** How widely each row's noise usually scatters, against the other rows'. */
  private final double[] spreads;

  /** The same for its residual, into which the fit mixes the noise of other rows. */
  private final double[] residualSpreads;

  /**
   * Builds the basis.
   *
   * @param blockOf each row's block, or null
   * @param present the rows to use. One that is alone in its block says nothing, and is left out.
   */
  public ModelSpace(double[][] columns, int[] blockOf, int[] present) {
    Partition given = blocks(blockOf, present);
    rows =
        IntStream.range(0, present.length)
            .filter(i -> given.sizeAt(i) > 1)
            .map(i -> present[i])
            .toArray();
    blocks = rows.length == present.length ? given : blocks(blockOf, rows);
    scales = new double[columns.length];
    double[][] centred = new double[columns.length][];
    for (int j = 0; j < columns.length; j++) {
      centred[j] = Vectors.select(columns[j], rows);
      blocks.centre(centred[j]);
      double largest = largest(centred[j]);
      scales[j] = largest > 0 ? largest : largest(columns[j]) > 0 ? largest(columns[j]) : 1;
      Vectors.scale(centred[j], 1 / scales[j]);
    }
    regressors = new Regressors(new int[rows.length], 1, centred);
    basis = regressors.directions().stream().map(d -> d.within).toArray(double[][]::new);
    leverages = leverages(basis);
    spreads = new double[rows.length];
    Arrays.fill(spreads, 1);
    residualSpreads = spreads;
  }

  private ModelSpace(ModelSpace even, double[] spreads) {
    rows = even.rows;
    blocks = even.blocks;
    regressors = even.regressors;
    basis = even.basis;
    scales = even.scales;
    leverages = even.leverages;
    this.spreads = spreads;
    residualSpreads = residualSpreads(basis, leverages);
  }

  /** Returns this space for noise of unequal spread, given for each row of the model. */
  public ModelSpace withSpreads(double[] byRow) {
    return new ModelSpace(this, Vectors.select(byRow, rows));
  }

  private static Partition blocks(int[] blockOf, int[] rows) {
    return new Partition(rows.length, i -> blockOf == null ? 0 : blockOf[rows[i]]);
  }

  private static double largest(double[] values) {
    return Arrays.stream(values).map(Math::abs).max().orElse(0);
  }

  /** Returns the rows in use. They are not to be changed. */
  public int[] rows() {
    return rows;
  }

  /** Returns the degrees of freedom that are left for the noise. */
  public int degrees() {
    return rows.length - blocks.members().length - basis.length;
  }

  Partition blocks() {
    return blocks;
  }

  double[][] basis() {
    return basis;
  }

  boolean isEven() {
    return spreads == residualSpreads;
  }

  double[] spreads() {
    return spreads;
  }

  /** Returns the changes in the coefficients that leave every fitted value as it is. */
  public List<double[]> dependencies() {
    List<double[]> dependencies = new ArrayList<>();
    for (Direction direction : regressors.redundant()) {
      double largest = largest(direction.weights);
      double[] change = new double[scales.length];
      Arrays.setAll(change, j -> direction.weights[j] / largest / scales[j]);
      dependencies.add(change);
    }
    return dependencies;
  }

  /** Tells whether a dependency moves this weighted sum of coefficients, which is then unknown. */
  public boolean restsOn(double[] weights, double[] dependency) {
    return Math.abs(Vectors.dot(weights, dependency)) > TOLERANCE * length(weights);
  }

  private double length(double[] weights) {
    return IntStream.range(0, scales.length)
        .mapToDouble(j -> Math.abs(weights[j] / scales[j]))
        .max()
        .orElseThrow();
  }

  /**
   * Returns as much of a hypothesis as these rows can estimate, in coordinates of the basis. Each
   * dependency that it rests on costs it one combination, by Gaussian elimination.
   */
  List<double[]> estimable(double[][] weights) {
    List<double[]> left = new ArrayList<>(Arrays.stream(weights).map(double[]::clone).toList());
    for (double[] dependency : dependencies()) {
      int pivot = -1;
      double most = TOLERANCE;
      for (int a = 0; a < left.size(); a++) {
        double moved = Math.abs(Vectors.dot(left.get(a), dependency)) / length(left.get(a));
        if (moved > most) {
          pivot = a;
          most = moved;
        }
      }
      if (pivot >= 0) {
        double[] lost = left.remove(pivot);
        double unit = Vectors.dot(lost, dependency);
        left.forEach(row -> Vectors.addScaled(row, -Vectors.dot(row, dependency) / unit, lost));
      }
    }
    return left.stream().map(this::coordinates).toList();
  }

  private double[] coordinates(double[] weights) {
    double[] scaled = new double[scales.length];
    Arrays.setAll(scaled, j -> weights[j] / scales[j]);
    return regressors.directions().stream()
        .mapToDouble(d -> Vectors.dot(d.weights, scaled))
        .toArray();
  }

  /** Takes the least-squares fit on blocks and orthonormal vectors out, and returns its slopes. */
  double[] projectOut(double[][] vectors, double[] values) {
    blocks.centre(values);
    double[] slopes = new double[vectors.length];
    for (int j = 0; j < slopes.length; j++) {
      slopes[j] = Vectors.dot(values, vectors[j]);
      Vectors.addScaled(values, -slopes[j], vectors[j]);
    }
    return slopes;
  }

  /** Returns each row's leverage in the whole model. */
  double[] leverages() {
    return leverages;
  }

  /** Returns those of a fit on blocks and these orthonormal vectors. */
  double[] leverages(double[][] vectors) {
    double[] sums = new double[rows.length];
    for (int i = 0; i < sums.length; i++) {
      sums[i] = 1.0 / blocks.sizeAt(i);
      for (double[] vector : vectors) {
        sums[i] += vector[i] * vector[i];
      }
    }
    return sums;
  }

  /** Returns each residual's spread in the whole model, over what equal noise would leave it. */
  double[] residualSpreads() {
    return residualSpreads;
  }

  /**
   * Returns those of a fit on blocks and these vectors, from the diagonal of (I - H) W (I - H) for
   * the hat matrix H and the variances W.
   */
  double[] residualSpreads(double[][] vectors, double[] hat) {
    int n = rows.length;
    double[] variances = Vectors.times(spreads, spreads);
    double[] mixed = blocks.means(variances);
    Arrays.setAll(mixed, i -> mixed[i] / blocks.sizeAt(i));
    for (double[] vector : vectors) {
      double[] weighted = Vectors.times(vector, variances);
      double[] fitted = blocks.means(weighted);
      Vectors.scale(fitted, 2);
      for (double[] other : vectors) {
        Vectors.addScaled(fitted, Vectors.dot(weighted, other), other);
      }
      Vectors.addScaled(mixed, 1, Vectors.times(vector, fitted));
    }
    double[] result = spreads.clone();
    for (int i = 0; i < n; i++) {
      if (1 - hat[i] > LEAST_FREE) {
        result[i] = Math.sqrt((variances[i] * (1 - 2 * hat[i]) + mixed[i]) / (1 - hat[i]));
      }
    }
    return result;
  }
}
