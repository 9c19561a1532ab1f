package org.hlscan.kernel.model;

import java.util.Arrays;
import org.hlscan.kernel.moderated.Clipped;
import org.hlscan.kernel.moderated.VariancePrior;
import org.hlscan.kernel.regression.SmoothFit;
import org.hlscan.kernel.regression.Vectors;

/**
 * One feature's rank regression and its moderated spread. It is work space for one thread: each fit
 * replaces the last.
 */
public final class ModelFit {
  /** With this many degrees of freedom, the shape of a feature's own noise counts by half. */
  private static final double HALF_TRUSTED = 20;

  private static final int MOST_CLIPPINGS = 200;

  private static final int FEWEST_CLIPPINGS = 3;

  private final SmoothFit regression;
  private final Clipped clipped = new Clipped();

  private ModelSpace space;
  private double usual;
  private double usualDegrees;
  private double[] residuals;
  private double[] slopes;
  private double raw;
  private double variance;

  private ModelFit(double tolerance) {
    regression = new SmoothFit(tolerance);
  }

  /** Returns a fit for estimates that are reported. */
  public static ModelFit exact() {
    return new ModelFit(1e-4);
  }

  /** Returns a fit that stops well within its sampling error, for the draws of a null. */
  public static ModelFit rough() {
    return new ModelFit(0.2);
  }

  /** Fits a value for each row of a space, with the prior of a feature at this level. */
  public void fit(ModelSpace on, double[] values, VariancePrior prior, double level) {
    space = on;
    usual = prior.at(level);
    usualDegrees = prior.degrees();
    residuals = values.clone();
    slopes = on.projectOut(on.basis(), residuals);
    double sizes = 0;
    for (double residual : residuals) {
      sizes += Math.abs(residual);
    }
    moderate(Math.PI / 2 * sizes * sizes / residuals.length);
    double h = Math.sqrt(Math.min(variance, 4 * usual));
    refine(on.basis(), slopes, residuals, h);
    clip();
    // An outlier, or a feature in other units than the rest, can put the first bandwidth far out.
    if (Math.max(variance / (h * h), h * h / variance) > 4) {
      refine(on.basis(), slopes, residuals, Math.sqrt(variance));
      clip();
    }
  }

  /** A mean spreads an outlier over its block, so blocks are aligned again on a robust centre. */
  private void refine(double[][] basis, double[] fitted, double[] left, double h) {
    regression.refine(basis, fitted, left, h);
    int[][] blocks = space.blocks().members();
    if (blocks.length > 1 && left.length > 2 * blocks.length) {
      for (int[] rows : blocks) {
        double[] sorted = Vectors.select(left, rows);
        Arrays.sort(sorted);
        clipped.start(sorted, sorted.length);
        clipped.step(sorted, sorted.length, h);
        for (int row : rows) {
          left[row] -= clipped.centre();
        }
      }
      regression.refine(basis, fitted, left, h);
    }
  }

  /**
   * Clips from above, and stops once the variance falls slowly. It does when many residuals are
   * wild, and those can carry the estimate away too, so the spread had better stay wide.
   */
  private void clip() {
    double[] sorted = regression.sorted();
    clipped.start(sorted, sorted.length);
    for (int step = 0; step < MOST_CLIPPINGS; step++) {
      double before = variance;
      clipped.step(sorted, sorted.length, Math.sqrt(variance));
      moderate(clipped.squares());
      if (step + 1 >= FEWEST_CLIPPINGS && variance > before / 2) {
        break;
      }
    }
  }

  private void moderate(double squares) {
    raw = squares / space.degrees();
    variance = (usualDegrees * usual + squares) / (usualDegrees + space.degrees());
    variance = Math.max(variance, VariancePrior.TINY * VariancePrior.TINY * usual);
  }

  /** Returns the moderated standard deviation of the noise. */
  public double spread() {
    return Math.sqrt(variance);
  }

  /** Returns the feature's own variance, from clipped residuals. */
  public double rawVariance() {
    return raw;
  }

  /** Tells whether the other terms fit values of this range exactly, and leave nothing to test. */
  public boolean isExplainedWithout(TermSpace term, double range) {
    return Math.max(Math.sqrt(raw), Math.abs(effect(term))) <= 1e-9 * range;
  }

  /** Returns the size of a term's part of the fit, signed if it is a single combination. */
  public double effect(TermSpace term) {
    return term.effect(slopes);
  }

  /**
   * Returns the standard error of an {@link #effect}. How that stands to the clipped spread depends
   * on the shape of the noise, which a feature may show for itself as its samples grow.
   */
  public double error() {
    int degrees = space.degrees();
    double shape = raw > 0 ? regression.slopeVariance(Math.sqrt(variance), degrees) / raw : 1;
    double trust = degrees / (degrees + HALF_TRUSTED);
    return Math.sqrt(variance * StrictMath.pow(Math.max(0.1, Math.min(10, shape)), trust));
  }

  /** Returns the residuals about their centre. */
  public double[] residuals() {
    return centred(residuals.clone());
  }

  /** Returns the residuals of the same values without a term. The fit is not to be used again. */
  public double[] residualsWithout(TermSpace term, double[] values) {
    double[] left = values.clone();
    double deviation = spread();
    refine(term.nuisance(), space.projectOut(term.nuisance(), left), left, deviation);
    clipped.start(regression.sorted(), left.length);
    clipped.step(regression.sorted(), left.length, deviation);
    return centred(left);
  }

  private double[] centred(double[] values) {
    Arrays.setAll(values, i -> values[i] - clipped.centre());
    return values;
  }
}
