package org.hlscan.kernel.model;

import java.util.Arrays;
import org.apache.commons.math3.util.FastMath;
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

  /** A raw variance under this share of the moderated one is the rounding of an exact fit. */
  private static final double ROUNDING = 1e-12;

  private final SmoothFit regression;
  private final Clipped clipped = new Clipped();
  private final Scatter scatter = new Scatter();

  /** The scatter as one term sees it, with the feature's own spreads by cell. */
  private final Scatter own = new Scatter();

  private ModelSpace space;
  private double level;
  private double[] residuals;
  private double[] slopes;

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

  /** Fits a feature's values, or others that were drawn from them. */
  public void fit(Response feature, double[] values, VariancePrior prior) {
    ModelSpace on = feature.space();
    space = on;
    level = feature.level();
    residuals = values.clone();
    slopes = on.projectOut(on.basis(), residuals);
    scatter.start(residuals, feature, prior);
    double h = Math.sqrt(Math.min(scatter.variance, 4 * scatter.usual));
    refine(on.basis(), slopes, residuals, h);
    scatter.clip(residuals, on.residualSpreads(), regression.median());
    // An outlier, or a feature in other units than the rest, can put the first bandwidth far out.
    if (Math.max(scatter.variance / (h * h), h * h / scatter.variance) > 4) {
      refine(on.basis(), slopes, residuals, spread());
      scatter.clip(residuals, on.residualSpreads(), regression.median());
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

  /** Returns the moderated standard deviation of the noise. */
  public double spread() {
    return Math.sqrt(scatter.variance);
  }

  /** Returns the feature's own variance, from clipped residuals. */
  public double rawVariance() {
    return scatter.raw;
  }

  /** Tells whether the other terms fit values of this range exactly, and leave nothing to test. */
  public boolean isExplainedWithout(TermSpace term, double range) {
    double effect = TermSpace.size(term.parts(slopes));
    return Math.max(Math.sqrt(scatter.raw), Math.abs(effect)) <= 1e-9 * range;
  }

  /**
   * Returns what the fit says of a term.
   *
   * @param ratios the prior on the spreads of the term's cells, or null to take them as usual
   */
  public TermEvidence evidence(TermSpace term, CellPrior ratios) {
    double[] spreads = space.residualSpreads();
    double[] offsets = null;
    double factor = 1;
    TermCells cells = term.cells();
    own.start(scatter);
    if (ratios != null) {
      offsets = cells.rawRatios(residuals, scatter.centre, spreads, spread());
      Vectors.addScaled(offsets, -1, ratios.at(level));
      double[] factors = cells.factors(ratios.expected(level, offsets));
      spreads = cells.scale(spreads, factors);
      own.clip(residuals, spreads, scatter.centre);
      factor = cells.errorFactor(factors);
    }
    double slopeVariance = regression.slopeVariance(spread(), space.degrees());
    double wildError = factor * error(slopeVariance) * cells.doubt(residuals, own, spreads);
    double[] control = term.partsByRow(own.clipped(residuals, spreads));
    own.loosen(residuals, spreads);
    return TermEvidence.of(
        term.parts(slopes), control, factor * error(slopeVariance), wildError, offsets);
  }

  /**
   * How an estimate's error stands to the clipped spread depends on the shape of the noise, which a
   * feature may show for itself as its samples grow.
   */
  private double error(double slopeVariance) {
    double shape =
        own.raw > ROUNDING * own.variance
            ? Math.max(0.1, Math.min(10, slopeVariance / own.raw))
            : 1;
    double trust = space.degrees() / (space.degrees() + HALF_TRUSTED);
    return Math.sqrt(own.variance * FastMath.pow(shape, trust));
  }

  /** Returns the residuals about their centre. */
  public double[] residuals() {
    return less(residuals.clone(), scatter.centre);
  }

  /** Returns the residuals of the same values without a term. The fit is not to be used again. */
  public double[] residualsWithout(TermSpace term, double[] values) {
    double[] left = values.clone();
    refine(term.nuisance(), space.projectOut(term.nuisance(), left), left, spread());
    return less(left, Scatter.centre(left, space.residualSpreads(), regression.median(), spread()));
  }

  private static double[] less(double[] values, double centre) {
    for (int i = 0; i < values.length; i++) {
      values[i] -= centre;
    }
    return values;
  }
}
