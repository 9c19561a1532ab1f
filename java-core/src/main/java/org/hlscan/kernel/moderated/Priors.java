package org.hlscan.kernel.moderated;

import java.io.Serializable;
import java.util.Arrays;

/** What features of one kind say of each other's noise, as functions of the level. */
record Priors(VariancePrior variances, RatioPrior ratios, Trend skews) implements Serializable {
  /** The clipping depends on the priors, and the priors on the clipped spreads. */
  private static final int ROUNDS = 3;

  private static final int SHUFFLES = 2;
  private static final int SKEW_BINS = 4;

  /**
   * Fits them to features in ascending order of level.
   *
   * @param unequal whether two groups may differ in spread
   */
  static Priors fit(Groups[] features, boolean unequal, Conditions conditions) {
    double[] levels = Arrays.stream(features).mapToDouble(Groups::level).toArray();
    double[] rough = Arrays.stream(features).mapToDouble(Priors::roughVariance).toArray();
    Priors priors = new Priors(VariancePrior.first(levels, rough), RatioPrior.EQUAL, Trend.ZERO);
    for (int round = 0; round < ROUNDS; round++) {
      priors = priors.withTrends(features, levels, unequal, conditions);
      if (round > 0 && unequal) {
        priors = priors.withRatioLaw(features, conditions, round);
      }
    }
    return priors;
  }

  Belief at(double level) {
    return new Belief(
        variances.at(level), variances.degrees(), ratios.at(level), ratios, skews.at(level));
  }

  /** Returns a positive variance that wild values do not inflate. */
  private static double roughVariance(Groups groups) {
    Clipped clipped = new Clipped();
    double squares = 0;
    double low = groups.x()[0];
    double high = low;
    for (double[] group : new double[][] {groups.x(), groups.y()}) {
      if (group.length > 0) {
        clipped.start(group, group.length);
        squares += clipped.squares();
        low = Math.min(low, group[0]);
        high = Math.max(high, group[group.length - 1]);
      }
    }
    // Where most values tie, the few others are all that tells the spread.
    return squares > 0
        ? squares / groups.freedom()
        : Math.max(Double.MIN_NORMAL, (high - low) * (high - low) / groups.size());
  }

  private Priors withTrends(
      Groups[] features, double[] levels, boolean unequal, Conditions conditions) {
    int count = features.length;
    double[] rawVariances = new double[count];
    double[] freedom = new double[count];
    double[] rawRatios = new double[count];
    double[] rawSkews = new double[count];
    conditions
        .loop()
        .run(
            count,
            () -> {
              Spread spread = new Spread();
              return f -> {
                Belief belief = at(levels[f]);
                spread.fit(features[f], belief);
                rawVariances[f] = spread.rawVariance;
                freedom[f] = features[f].freedom() * conditions.freeShare();
                rawRatios[f] = belief.ratio() + spread.offset;
                rawSkews[f] = unequal ? Shuffler.skew(features[f], spread) : 0;
              };
            });
    return new Priors(
        variances.refit(levels, rawVariances, freedom),
        unequal ? ratios.about(levels, rawRatios) : ratios,
        Trend.ofMeans(levels, rawSkews, SKEW_BINS));
  }

  /** Shuffles show how a raw ratio scatters when the true one lies on the trend. */
  private Priors withRatioLaw(Groups[] features, Conditions conditions, int round) {
    double[] offsets = new double[features.length];
    double[] noise = new double[SHUFFLES * features.length];
    conditions
        .loop()
        .run(
            features.length,
            () -> {
              Spread spread = new Spread();
              return f -> {
                Belief belief = at(features[f].level());
                spread.fit(features[f], belief);
                offsets[f] = spread.offset;
                Shuffler shuffler =
                    Shuffler.centred(features[f], spread, belief, conditions.random(-round, f));
                for (int k = 0; k < SHUFFLES; k++) {
                  spread.fit(shuffler.next(0), belief);
                  noise[SHUFFLES * f + k] = spread.offset;
                }
              };
            });
    return new Priors(variances, ratios.refit(offsets, noise), skews);
  }
}
