package org.hlscan.kernel.prior;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hlscan.kernel.fit.Fit;
import org.hlscan.kernel.fit.LeastSquares;
import org.hlscan.kernel.fit.Response;
import org.hlscan.kernel.fit.Term;
import org.hlscan.kernel.regression.Vectors;

/**
 * What features of one kind say of each other's noise, and the moderated fit of one of them.
 *
 * @param variances how large variances usually are at each level
 * @param samples how wide each row of the design usually is
 * @param ratios how far a cell's variance departs from the others' in single features: a law for
 *     each cell, one for two cells, or none
 * @param tails how far the noise reaches
 * @param tied whether the features are mostly tied, so that their steps bound their spread
 */
public record Prior(
    VariancePrior variances,
    SampleSpreads samples,
    List<RatioPrior> ratios,
    Tails tails,
    boolean tied)
    implements Serializable {
  /** A value that is given no weight adds this many variances to the sum of squares. */
  private static final double OUTLIER = 2;

  /** In a ratio of spreads, no residual counts for more than this many standard deviations. */
  private static final double WIDEST = 5;

  /** That of a {@link CellRatio}, on one degree of freedom. */
  private static final double FLOOR = 1.2;

  /** A cell with fewer degrees of freedom shows nothing of its spread. */
  private static final double LEAST_DEGREES = 0.3;

  private static final int STEPS = 2;

  /** A variance that is small with less than this log chance is no accident. */
  private static final double LOG_INCREDIBLE = Math.log(1e-8);

  /** In a larger cell, outliers are hardly ever the majority. */
  private static final int SMALL_CELL = 6;

  /** About -2 log of the chance of one more outlier, just where the others lie. */
  private static final double OUTLIER_COST = 5;

  /** Fits a feature. From Huber's fit it takes two steps with the weights of the {@link Tails}. */
  public ModeratedFit fit(LeastSquares solver, Response feature, double tolerance) {
    Term term = feature.term();
    int n = term.size();
    int degrees = term.degrees();
    Fit.Belief belief =
        new Fit.Belief(
            Math.sqrt(variances.at(feature.level())),
            variances.degrees(),
            tied ? feature.bulk() / Math.sqrt(12) : 0);
    double[] own = spreads(feature, usualRatios(feature));
    Fit start = Fit.robust(solver, feature, own, belief, tolerance);
    CellRatio[] cells = cells(start, own, belief.deviation());
    if (cells.length > 0) {
      double[] expected = usualRatios(feature);
      for (int c = 0; c < expected.length; c++) {
        expected[c] += ratios.get(c).shrink(cells[c].offset());
      }
      own = spreads(feature, expected);
    }
    double[] coefficients = start.coefficients();
    double[] residuals = start.residuals();
    double scale = start.scale();
    double[] weights = new double[n];
    double[] step = new double[n];
    double variance = 0;
    for (int steps = 1; steps <= STEPS; steps++) {
      double squares = 0;
      for (int i = 0; i < n; i++) {
        double u = residuals[i] / (own[i] * scale);
        double weight = tails.weight(u);
        squares += weight * u * u + (1 - weight) * OUTLIER;
        weights[i] = (weight + Fit.LEAST_WEIGHT) / (own[i] * own[i]);
        step[i] = weight / (own[i] * own[i]) * residuals[i];
      }
      variance = squares * scale * scale / degrees;
      scale = credible(belief, Math.sqrt(variance), degrees).moderate(Math.sqrt(variance), degrees);
      if (steps == STEPS) {
        doubt(term, residuals, own, scale, weights, step);
      }
      Vectors.addScaled(coefficients, 1, solver.weigh(weights).solve(step, term.columns(), step));
      Vectors.addScaled(residuals, -1, step);
    }
    return new ModeratedFit(
        new Fit(term, coefficients, residuals, scale),
        own,
        variance,
        cells,
        solver.effect(coefficients),
        term.isSingle() ? scale * solver.error() : scale,
        rivals(solver, term, coefficients, residuals, own, scale, weights));
  }

  /**
   * A feature on a far smaller scale than the others is held only to what its own spread allows.
   */
  private Fit.Belief credible(Fit.Belief belief, double own, int degrees) {
    // Chernoff's bound on the lower tail of a chi-square variable.
    double most = own * Math.exp(0.5 - LOG_INCREDIBLE / degrees);
    return tied || most >= belief.deviation() || own < 1e-6 * belief.deviation()
        ? belief
        : new Fit.Belief(most, belief.degrees(), belief.least());
  }

  private List<ModeratedFit.Rival> rivals(
      LeastSquares solver,
      Term term,
      double[] coefficients,
      double[] residuals,
      double[] own,
      double scale,
      double[] weights) {
    List<ModeratedFit.Rival> rivals = List.of();
    for (int[] cell : term.cells()) {
      for (int k = 0; cell.length <= SMALL_CELL && k < cell.length; k++) {
        double residual = residuals[cell[k]];
        if (tails.weight(residual / (own[cell[k]] * scale)) < 0.5) {
          double[] moved = new double[weights.length];
          int more = 0;
          for (int i : cell) {
            moved[i] = weights[i] * residual;
            more += Math.abs(residuals[i]) < Math.abs(residuals[i] - residual) ? 1 : -1;
          }
          double[] other = solver.solve(moved, term.columns(), moved);
          Vectors.addScaled(other, 1, coefficients);
          rivals = new ArrayList<>(rivals);
          rivals.add(
              new ModeratedFit.Rival(solver.effect(other), OUTLIER_COST * Math.max(0, more)));
        }
      }
    }
    return rivals;
  }

  /**
   * Wild values can carry a small cell's fit away. Half of its residuals are then large, so it is
   * taken to be as wide as they show.
   */
  private void doubt(
      Term term, double[] residuals, double[] own, double scale, double[] weights, double[] step) {
    for (int[] cell : term.cells()) {
      int beyond = 0;
      for (int i : cell) {
        beyond += Math.abs(residuals[i]) > tails.doubtful() * scale * own[i] ? 1 : 0;
      }
      if (beyond > 0 && 2 * beyond >= cell.length) {
        double[] sizes = new double[cell.length];
        Arrays.setAll(
            sizes, j -> Math.abs(residuals[cell[j]]) / (tails.doubtful() * scale * own[cell[j]]));
        double wider = Math.min(1e3, Vectors.smallest(sizes, cell.length, cell.length / 2));
        for (int i : cell) {
          weights[i] /= wider * wider;
          step[i] /= wider * wider;
        }
      }
    }
  }

  /** Returns the log variance ratios that are usual at a feature's level. */
  public double[] usualRatios(Response feature) {
    double[] usual = new double[ratios.size()];
    for (int c = 0; c < usual.length; c++) {
      usual[c] = ratios.get(c).at(feature.level());
    }
    return usual;
  }

  /** Returns each row's spread, if the cells have these log variance ratios. */
  public double[] spreads(Response feature, double[] logRatios) {
    Term term = feature.term();
    double[] own = Vectors.select(samples.clear(), term.rows());
    int[][] cells = term.cells();
    double mean = 0;
    for (int c = 0; c < logRatios.length; c++) {
      double share = (double) cells[c].length / own.length;
      double usual = ratios.get(c).at(feature.level());
      mean += share * usual + CellRatio.centre(logRatios[c] - usual, share);
    }
    for (int c = 0; logRatios.length > 0 && c < cells.length; c++) {
      double factor = Math.exp(((c < logRatios.length ? logRatios[c] : 0) - mean) / 2);
      for (int i : cells[c]) {
        own[i] *= factor;
      }
    }
    return own;
  }

  /** Returns how each cell's residuals stand to the rest's, beyond these spreads. */
  private CellRatio[] cells(Fit fit, double[] own, double deviation) {
    int[][] cells = fit.term().cells();
    double[] sums = new double[cells.length];
    double[] freedom = new double[cells.length];
    double sum = 0;
    for (int c = 0; !ratios.isEmpty() && c < cells.length; c++) {
      for (int i : cells[c]) {
        double size = Math.abs(fit.residuals()[i]) / own[i];
        sums[c] += (size < WIDEST * fit.scale() ? size : WIDEST * fit.scale()) / deviation;
        freedom[c] += 1 - fit.term().leverages()[i];
      }
      sum += sums[c];
    }
    CellRatio[] shown = new CellRatio[ratios.size()];
    for (int c = 0; c < shown.length; c++) {
      double others = fit.term().degrees() - freedom[c];
      double least = Math.min(freedom[c], others);
      int size = cells[c].length;
      shown[c] =
          least < LEAST_DEGREES
              ? CellRatio.UNKNOWN
              : new CellRatio(
                  sums[c] / Math.sqrt(freedom[c] * size),
                  (sum - sums[c]) / Math.sqrt(others * (own.length - size)),
                  FLOOR / least,
                  (double) size / own.length);
    }
    return shown;
  }
}
