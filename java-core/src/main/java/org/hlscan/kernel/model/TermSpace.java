package org.hlscan.kernel.model;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hlscan.kernel.regression.Vectors;

/** A model's space, split into what a hypothesis is about and the nuisance that it leaves free. */
public final class TermSpace implements Serializable {
  private static final long serialVersionUID = 1L;

  /** On three blocks of two, sign flips had a false discovery rate of 0.10 to 0.22. */
  public static final int FEWEST_TO_FLIP = 24;

  /** A cell of two has a leverage of 1/2, and half of its flips give its shift back. */
  private static final double MOST_LEVERAGE = 0.4;

  private final ModelSpace space;
  private final int width;
  private final double error;

  /** Orthonormal vectors by row. */
  private final double[][] tested;

  private final double[][] nuisance;

  /**
   * The tested combinations in coordinates of the model's basis, mixed so that their estimates are
   * uncorrelated and of variance 1 at the rows' usual spreads.
   */
  private final double[][] standard;

  private final double[][] standardByRow;
  private final boolean mayFlip;
  private final TermCells cells;

  /**
   * Splits a space.
   *
   * @param weights the combinations of coefficients that are 0 under the null, each by column
   * @param cellOf the cell of each row of the model, or null if the term has no few cells
   */
  public TermSpace(ModelSpace space, double[][] weights, int[] cellOf) {
    this.space = space;
    List<double[]> wanted = space.estimable(weights);
    double length = wanted.size() == 1 ? Math.sqrt(Vectors.dot(wanted.get(0), wanted.get(0))) : 0;
    List<double[]> axes = new ArrayList<>();
    wanted.forEach(axis -> addAxis(axes, axis));
    width = axes.size();
    int size = space.basis().length;
    for (int j = 0; j < size && axes.size() < size; j++) {
      double[] axis = new double[size];
      axis[j] = 1;
      addAxis(axes, axis);
    }
    tested = byRow(axes.subList(0, width));
    nuisance = byRow(axes.subList(width, axes.size()));
    standard = axes.subList(0, width).toArray(double[][]::new);
    error = length * standardise();
    standardByRow = byRow(List.of(standard));
    mayFlip = hasRowsToFlip();
    cells = cells(cellOf);
  }

  /** Without cells, as for a slope, the rows that the test most rests on stand against the rest. */
  private TermCells cells(int[] cellOf) {
    int n = space.rows().length;
    double[] noise = shares(noiseOf(standardByRow));
    if (cellOf == null) {
      return new TermCells(
          space,
          Arrays.stream(shares()).mapToInt(share -> share * n > 1 + 1e-6 ? 0 : 1).toArray(),
          2,
          noise);
    }
    int count = Arrays.stream(cellOf).max().orElseThrow() + 1;
    return new TermCells(
        space, Arrays.stream(space.rows()).map(row -> cellOf[row]).toArray(), count, noise);
  }

  /** One step of the Gram-Schmidt process, done twice to keep the axes square. */
  private static void addAxis(List<double[]> axes, double[] axis) {
    double before = Vectors.dot(axis, axis);
    for (int pass = 0; pass < 2; pass++) {
      axes.forEach(other -> Vectors.addScaled(axis, -Vectors.dot(axis, other), other));
    }
    double after = Vectors.dot(axis, axis);
    if (after > 1e-20 * before) {
      Vectors.scale(axis, 1 / Math.sqrt(after));
      axes.add(axis);
    }
  }

  /** The same process on the noise in each combination. It returns the last one's spread. */
  private double standardise() {
    double[][] noise = noiseOf(tested);
    double spread = 1;
    for (int a = 0; a < width; a++) {
      for (int b = 0; b < a; b++) {
        double overlap = Vectors.dot(noise[a], noise[b]);
        Vectors.addScaled(noise[a], -overlap, noise[b]);
        Vectors.addScaled(standard[a], -overlap, standard[b]);
      }
      spread = Math.sqrt(Vectors.dot(noise[a], noise[a]));
      Vectors.scale(noise[a], 1 / spread);
      Vectors.scale(standard[a], 1 / spread);
    }
    return spread;
  }

  private double[][] noiseOf(double[][] vectors) {
    return Arrays.stream(vectors)
        .map(vector -> Vectors.times(vector, space.spreads()))
        .toArray(double[][]::new);
  }

  private boolean hasRowsToFlip() {
    double[] shares = shares();
    double closelyFitted = 0;
    for (int i = 0; i < shares.length; i++) {
      closelyFitted += space.leverages()[i] > MOST_LEVERAGE ? shares[i] : 0;
    }
    int n = shares.length;
    return n >= FEWEST_TO_FLIP && space.degrees() >= 0.6 * n && closelyFitted < 0.25;
  }

  private double[][] byRow(List<double[]> some) {
    double[][] vectors = new double[some.size()][space.rows().length];
    for (int a = 0; a < vectors.length; a++) {
      for (int j = 0; j < space.basis().length; j++) {
        Vectors.addScaled(vectors[a], some.get(a)[j], space.basis()[j]);
      }
    }
    return vectors;
  }

  public ModelSpace space() {
    return space;
  }

  /** Returns how many combinations can be tested on these rows. */
  public int width() {
    return width;
  }

  /** Returns the standard error of a single combination, for noise of scale 1. */
  public double error() {
    return error;
  }

  /** Returns the tested parts of a fit, each in its standard errors for noise of scale 1. */
  double[] parts(double[] slopes) {
    return products(standard, slopes);
  }

  /** Returns the same for the least-squares fit of a value in each row. */
  double[] partsByRow(double[] values) {
    return products(standardByRow, values);
  }

  private static double[] products(double[][] vectors, double[] with) {
    double[] products = new double[vectors.length];
    for (int a = 0; a < products.length; a++) {
      products[a] = Vectors.dot(vectors[a], with);
    }
    return products;
  }

  /** Returns the length of such parts. A single one keeps its sign. */
  static double size(double[] parts) {
    return parts.length == 1 ? parts[0] : Math.sqrt(Vectors.dot(parts, parts));
  }

  /**
   * Tells whether there are a few dozen rows, and the test rests on none that is closely fitted.
   */
  public boolean mayFlip() {
    return mayFlip;
  }

  public TermCells cells() {
    return cells;
  }

  double[][] tested() {
    return tested;
  }

  double[][] nuisance() {
    return nuisance;
  }

  /** Returns how much of the test rests on each row. The shares add up to 1. */
  double[] shares() {
    return shares(tested);
  }

  private double[] shares(double[][] vectors) {
    double[] shares = new double[space.rows().length];
    for (double[] vector : vectors) {
      Vectors.addScaled(shares, 1.0 / width, Vectors.times(vector, vector));
    }
    return shares;
  }
}
