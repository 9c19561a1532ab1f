package org.hlscan.kernel.model;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hlscan.kernel.regression.Vectors;

/** A model's space, split into what a hypothesis is about and the nuisance that it leaves free. */
public final class TermSpace implements Serializable {
  private static final long serialVersionUID = 1L;

  private final ModelSpace space;

  /** Orthonormal vectors in coordinates of the model's basis: those tested, and then the others. */
  private final List<double[]> axes = new ArrayList<>();

  private final int width;
  private final double error;
  private final double[][] tested;
  private final double[][] nuisance;

  /** Takes the combinations of coefficients that are 0 under the null, each by column. */
  public TermSpace(ModelSpace space, double[][] weights) {
    this.space = space;
    List<double[]> wanted = space.estimable(weights);
    error = wanted.size() == 1 ? Math.sqrt(Vectors.dot(wanted.get(0), wanted.get(0))) : Double.NaN;
    wanted.forEach(this::addAxis);
    width = axes.size();
    int size = space.basis().length;
    for (int j = 0; j < size && axes.size() < size; j++) {
      double[] axis = new double[size];
      axis[j] = 1;
      addAxis(axis);
    }
    tested = byRow(axes.subList(0, width));
    nuisance = byRow(axes.subList(width, axes.size()));
  }

  /** One step of the Gram-Schmidt process, done twice to keep the axes square. */
  private void addAxis(double[] axis) {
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

  /** Returns the size of the tested part of a fit. A single combination keeps its sign. */
  public double effect(double[] slopes) {
    double[] parts = new double[width];
    Arrays.setAll(parts, a -> Vectors.dot(axes.get(a), slopes));
    return size(parts);
  }

  static double size(double[] parts) {
    return parts.length == 1 ? parts[0] : Math.sqrt(Vectors.dot(parts, parts));
  }

  /**
   * Returns how many times larger the effect's variance is than equal spread would make it, from
   * the least-squares residuals of features that have every row.
   */
  public double excessVariance(List<double[]> features) {
    double[] leverages = space.leverages(space.basis());
    double[] shares = shares();
    double weighted = 0;
    double even = 0;
    for (double[] values : features) {
      double[] residuals = values.clone();
      space.projectOut(space.basis(), residuals);
      double variance = Vectors.dot(residuals, residuals) / space.degrees();
      for (int i = 0; variance > 0 && i < residuals.length; i++) {
        if (leverages[i] < 0.99) {
          weighted += shares[i] * residuals[i] * residuals[i] / (1 - leverages[i]) / variance;
          even += shares[i];
        }
      }
    }
    return even > 0 ? weighted / even : 1;
  }

  double[][] tested() {
    return tested;
  }

  double[][] nuisance() {
    return nuisance;
  }

  /** Returns how much of the test rests on each row. The shares add up to 1. */
  double[] shares() {
    double[] shares = new double[space.rows().length];
    for (double[] vector : tested) {
      for (int i = 0; i < shares.length; i++) {
        shares[i] += vector[i] * vector[i] / width;
      }
    }
    return shares;
  }
}
