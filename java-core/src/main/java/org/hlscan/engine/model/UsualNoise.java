package org.hlscan.engine.model;

import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import org.hlscan.kernel.model.ModelFit;
import org.hlscan.kernel.model.Response;
import org.hlscan.kernel.model.RowSpreads;
import org.hlscan.kernel.model.TieClass;
import org.hlscan.kernel.moderated.VariancePrior;
import org.hlscan.support.Workers;

/**
 * What fitted features say of each other's noise.
 *
 * @param spaces the model, with the usual spread of each row
 * @param prior on the features' variances, or null if none is fitted
 */
record UsualNoise(Spaces spaces, VariancePrior prior) implements Serializable {
  /** A variance under this share of the values' squared range is that of an exact fit. */
  private static final double EXACT = 1e-14;

  /** The share that stands in for it. */
  private static final double STAND_IN = 1e-3;

  private static final int FEWEST_ROUNDS = 2;

  /** Among few features, one wild value can start the prior too high by many powers of ten. */
  private static final int MOST_ROUNDS = 40;

  /** Clipping hides part of a row's spread, so it takes some rounds to settle within this share. */
  private static final double SETTLED = 0.03;

  private static final int MOST_ROUNDS_TO_SETTLE = 6;

  /** Learns from features in spaces of equal spread. */
  static UsualNoise of(Spaces even, List<Response> fitted, Workers workers) {
    if (fitted.isEmpty()) {
      return new UsualNoise(even, null);
    }
    List<Response> sorted =
        fitted.stream().sorted(Comparator.comparingDouble(Response::level)).toList();
    double[] levels = sorted.stream().mapToDouble(Response::level).toArray();
    double[] degrees = sorted.stream().mapToDouble(f -> f.space().degrees()).toArray();
    double[] variances = sorted.stream().mapToDouble(Response::roughVariance).toArray();
    boolean hasEnough =
        sorted.stream().filter(f -> f.ties() == TieClass.FEW).count() >= NullPool.FEWEST_TO_POOL;
    UsualNoise noise = new UsualNoise(even, VariancePrior.first(levels, variances));
    for (int round = 1; round <= MOST_ROUNDS; round++) {
      RowSpreads rows = noise.fit(sorted, variances, workers);
      double[] spreads = hasEnough ? rows.spreads() : null;
      VariancePrior last = noise.prior;
      VariancePrior prior = last.refit(levels, variances, degrees);
      noise = new UsualNoise(new Spaces(even, spreads), prior);
      double middle = levels[levels.length / 2];
      if (round >= FEWEST_ROUNDS
          && prior.at(middle) > last.at(middle) / 10
          && (round >= MOST_ROUNDS_TO_SETTLE || rows.change(spreads) < SETTLED)) {
        break;
      }
    }
    return noise;
  }

  /** Fits the features with what is known so far, and fills in their own variances. */
  private RowSpreads fit(List<Response> even, double[] variances, Workers workers) {
    Response[] features = new Response[even.size()];
    double[][] residuals = new double[features.length][];
    double[] deviations = new double[features.length];
    workers.<Workers.Task>forEach(
        ModelSurvey.STAGE,
        features.length,
        16,
        () -> {
          ModelFit fit = ModelFit.rough();
          return f -> {
            Response feature = spaces.spread(even.get(f));
            fit.fit(feature, feature.values(), prior);
            // An exact fit says nothing of the noise, and would take the prior down to 0.
            double square = feature.bulk() * feature.bulk();
            boolean isExact = fit.rawVariance() <= EXACT * square;
            variances[f] = isExact ? STAND_IN * square : fit.rawVariance();
            features[f] = isExact || feature.ties() != TieClass.FEW ? null : feature;
            residuals[f] = fit.residuals();
            deviations[f] = fit.spread();
          };
        });
    RowSpreads rows = new RowSpreads(spaces.uneven(), spaces.matrix().rows());
    for (int f = 0; f < features.length; f++) {
      if (features[f] != null) {
        rows.add(features[f].space(), residuals[f], deviations[f]);
      }
    }
    return rows;
  }
}
