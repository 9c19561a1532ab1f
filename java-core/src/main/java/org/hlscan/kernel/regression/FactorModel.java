package org.hlscan.kernel.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * A regression on groups, covariates and hidden factors. Immutable.
 *
 * <p>The factors' scores have variance 1 and are orthogonal to the groups, the covariates and each
 * other: only that part of them shows in residuals. {@link FactorOffsets} finds the rest.
 */
public final class FactorModel {
  /**
   * The noise's scale for Wilcoxon scores, 1 / (sqrt(12) times the integral of the squared
   * density), over its interquartile range: 0.76 for normal noise, 0.82 for t3 and 0.91 for Cauchy.
   * It sets only weights and the length of a step.
   */
  private static final double SCALE_PER_SPREAD = 0.8;

  /** Beyond this many noise scales, a loading gains a feature no more weight. */
  private static final double STRONGEST = 5;

  /** Scores have settled when what a step changes is this much of one component of the noise. */
  private static final double SETTLED = 0.05;

  /**
   * One feature's regression.
   *
   * @param values its value in each row, NaN if missing
   * @param slopes on the covariates, and then on the factors
   * @param scale of its noise
   * @param ranks the residuals' ranks with mean 0 and variance 1, and 0 where missing
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and shared read-only for speed.
  public record Fit(double[] values, double[] slopes, double scale, double[] ranks) {}

  private final int[] group;
  private final double[][] covariates;
  private final Regressors known;
  private final double[][] scores;
  private final double[][] columns;
  private final Regressors all;

  /** A model with no factors yet; the arguments are those of {@link Regressors}. */
  public FactorModel(int[] group, int groups, double[][] covariates) {
    this(group, covariates, new Regressors(group, groups, covariates), List.of());
  }

  private FactorModel(
      int[] group, double[][] covariates, Regressors known, List<double[]> candidates) {
    this.group = group;
    this.covariates = covariates;
    this.known = known;
    int n = group.length;
    List<double[]> kept = new ArrayList<>();
    for (double[] candidate : candidates) {
      double[] factor = candidate.clone();
      known.projectOut(factor);
      kept.forEach(other -> Vectors.addScaled(factor, -Vectors.dot(factor, other) / n, other));
      double squares = Vectors.dot(factor, factor);
      if (squares > 1e-6 * Vectors.dot(candidate, candidate)) {
        Vectors.scale(factor, Math.sqrt(n / squares));
        kept.add(factor);
      }
    }
    scores = kept.toArray(new double[0][]);
    columns = Stream.concat(Arrays.stream(covariates), kept.stream()).toArray(double[][]::new);
    all = new Regressors(group, known.groups(), columns);
  }

  /** Returns this model with more factors; one that it already spans is left out. */
  public FactorModel with(List<double[]> more) {
    List<double[]> candidates = new ArrayList<>(List.of(scores));
    candidates.addAll(more);
    return new FactorModel(group, covariates, known, candidates);
  }

  /** Returns the number of factors. */
  public int factors() {
    return scores.length;
  }

  /** Returns the number of dimensions in which residuals are free. */
  public int degrees() {
    return all.residualDegrees();
  }

  /** Fits one feature, or returns null if its values do not determine every parameter. */
  public Fit fit(double[] values, RankRegression regression) {
    int[] present = Vectors.present(values);
    Regressors on =
        present.length == values.length
            ? all
            : Regressors.onRows(present, group, all.groups(), columns);
    if (on.basis().length < all.basis().length
        || on.residualDegrees() < 3
        || !regression.fit(on, Vectors.select(values, present))) {
      return null;
    }
    double[] presentRanks = regression.rankScores();
    double[] ranks = new double[values.length];
    for (int i = 0; i < present.length; i++) {
      ranks[present[i]] = presentRanks[i];
    }
    return new Fit(values, regression.slopes(), SCALE_PER_SPREAD * regression.spread(), ranks);
  }

  /**
   * Returns the model after one Newton step for each row's scores: the regression, across features,
   * of its residuals' ranks on the loadings. Returns this model if the scores have settled.
   */
  public FactorModel refined(Fit[] fits) {
    int k = factors();
    int n = group.length;
    double[][] gradients = new double[k][n];
    double[][] curvature = new double[k][k];
    double[][][] missed = new double[n][][];
    for (Fit fit : fits) {
      double[] loadings = loadings(fit);
      double weight = weight(loadings);
      for (int f = 0; f < k; f++) {
        Vectors.addScaled(gradients[f], weight * loadings[f], fit.ranks);
      }
      Vectors.addOuter(curvature, weight, loadings);
      for (int i = 0; i < n; i++) {
        if (Double.isNaN(fit.values[i])) {
          missed[i] = missed[i] == null ? new double[k][k] : missed[i];
          Vectors.addOuter(missed[i], weight, loadings);
        }
      }
    }
    double[][] moved = Arrays.stream(scores).map(double[]::clone).toArray(double[][]::new);
    double change = 0;
    for (int i = 0; i < n; i++) {
      int row = i;
      double[] gradient = Arrays.stream(gradients).mapToDouble(byRow -> byRow[row]).toArray();
      double[] step = gradient.clone();
      Vectors.solve(curvatureOfRow(curvature, missed[i]), step);
      change += Vectors.dot(step, gradient) / fits.length;
      for (int f = 0; f < k; f++) {
        moved[f][i] += step[f];
      }
    }
    return change > SETTLED ? new FactorModel(group, covariates, known, List.of(moved)) : this;
  }

  /** The ridge keeps the step finite for a row that hardly any feature has a value in. */
  private static double[][] curvatureOfRow(double[][] curvature, double[][] missed) {
    double[][] own = Arrays.stream(curvature).map(double[]::clone).toArray(double[][]::new);
    for (int f = 0; f < own.length; f++) {
      if (missed != null) {
        Vectors.addScaled(own[f], -1, missed[f]);
      }
      own[f][f] += 1e-6 * curvature[f][f] + 1e-9;
    }
    return own;
  }

  /** Returns a feature's slopes on the factors, in units of its noise. */
  double[] loadings(Fit fit) {
    double[] loadings = Arrays.copyOfRange(fit.slopes, covariates.length, columns.length);
    Arrays.setAll(loadings, f -> loadings[f] / fit.scale);
    return loadings;
  }

  /** Without this cap, a feature that a factor fits closely would pull it ever closer. */
  static double weight(double[] loadings) {
    return 1 / Math.max(1, Vectors.dot(loadings, loadings) / (STRONGEST * STRONGEST));
  }

  /** Returns a feature's values less the effect of covariates and factors. */
  double[] adjusted(Fit fit) {
    double[] adjusted = fit.values.clone();
    for (int j = 0; j < columns.length; j++) {
      Vectors.addScaled(adjusted, -fit.slopes[j], columns[j]);
    }
    return adjusted;
  }

  double[] covariate(int c) {
    return covariates[c];
  }

  Regressors known() {
    return known;
  }

  double[] scores(int factor) {
    return scores[factor];
  }
}
