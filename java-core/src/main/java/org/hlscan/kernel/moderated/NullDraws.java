package org.hlscan.kernel.moderated;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.apache.commons.math3.stat.StatUtils;
import org.hlscan.kernel.Stepwise;

/** Draws the {@link Pool} of features that are alike. */
final class NullDraws {
  /** A pool's error is that of a count of its draws, so this many resolve a p-value of 1e-3. */
  private static final int MOST_DRAWS = 200_000;

  private static final int LEAST_DRAWS = 20_000;
  private static final int DRAWS_OF_FEATURE = 100;

  /** Bounds the work in larger groups, whose null is close to normal anyway. */
  private static final double MOST_VALUES = 6e6;

  /** Drawing each split more often than this adds nothing. */
  private static final int REPEATS = 50;

  /** Fewer features do not say which shift is the usual one. */
  private static final int FEW = 10;

  private final Groups[] features;
  private final Priors priors;
  private final Conditions conditions;

  private NullDraws(Groups[] features, Priors priors, Conditions conditions) {
    this.features = features;
    this.priors = priors;
    this.conditions = conditions;
  }

  /**
   * Draws a pool, in which features that have shifted lose their shift.
   *
   * @param share these features' share of the comparison's, and so of its draws
   */
  static Pool pool(
      Kind kind, Groups[] features, Priors priors, Conditions conditions, double share) {
    NullDraws source = new NullDraws(features, priors, conditions);
    double size = Arrays.stream(features).mapToInt(Groups::size).average().orElseThrow();
    double wanted = Math.min(MOST_DRAWS, MOST_VALUES / size) * share;
    double draws = Math.max(LEAST_DRAWS, Math.min(wanted, DRAWS_OF_FEATURE * features.length));
    if (kind == Kind.TIED && conditions.freeShare() == 1) {
      // Tied values pile the statistic up at a few points, which only plain shuffles reproduce.
      double[] all = new double[features.length];
      Arrays.fill(all, 1);
      return source.draw(2, draws, features[0].isOneSample() ? source.middleValue() : 0, all);
    }
    double[] none = new double[features.length];
    // What is left of a feature after regression has a shift that shuffles cannot imitate.
    if (features.length < FEW || conditions.freeShare() < 1) {
      return source.draw(2, draws, 0, none);
    }
    Pool first = source.draw(1, LEAST_DRAWS, 0, none);
    Score[] scores = source.scores();
    double usual =
        StatUtils.percentile(
            Arrays.stream(scores).mapToDouble(s -> s.atLeast() / 2 + s.atMost() / 2).toArray(), 50);
    double[] p = Arrays.stream(scores).mapToDouble(score -> first.pValue(score, usual)).toArray();
    return source.draw(2, draws, usual, Stepwise.falseDiscoveryRates(p));
  }

  /**
   * Returns the median of all features' values. Signs flipped about it stay on the data's steps.
   */
  private double middleValue() {
    double[] all =
        Arrays.stream(features).map(Groups::x).flatMapToDouble(Arrays::stream).sorted().toArray();
    return all[all.length / 2];
  }

  private Score[] scores() {
    Score[] scores = new Score[features.length];
    conditions
        .loop()
        .run(
            features.length,
            () -> {
              Spread spread = new Spread();
              Middle middle = new Middle();
              return f ->
                  scores[f] = Score.of(features[f], priors.at(features[f].level()), spread, middle);
            });
    return scores;
  }

  /**
   * Shuffles every feature equally often. Centring a feature that has not shifted would thin the
   * tail, and leaving a true shift in would cost power, so each is done by its chance.
   *
   * @param usual the shift of most features. It stands in for the null value, so that the pool and
   *     the intervals are the same for any hypothesis.
   * @param unshifted each feature's chance of having just that shift
   */
  private Pool draw(int pass, double total, double usual, double[] unshifted) {
    double distinct = 0;
    double freedom = 0;
    for (Groups groups : features) {
      distinct += groups.shuffles();
      freedom += (double) groups.freedom() / features.length;
    }
    int each = (int) Math.ceil(Math.min(total, REPEATS * distinct) / features.length);
    double[] draws = new double[3 * each * features.length];
    conditions
        .loop()
        .run(
            features.length,
            () -> {
              Spread spread = new Spread();
              Middle middle = new Middle();
              return f -> {
                SplittableRandom random = conditions.random(pass, f);
                Belief belief = priors.at(features[f].level());
                spread.fit(features[f], belief);
                double offset = spread.offset;
                Shuffler plain = Shuffler.about(usual, features[f], spread, belief, random);
                Shuffler centred = Shuffler.centred(features[f], spread, belief, random);
                for (int at = 3 * each * f; at < 3 * each * (f + 1); at += 3) {
                  Shuffler shuffler = random.nextDouble() < unshifted[f] ? plain : centred;
                  Groups drawn = shuffler.next(belief.ratios().draw(offset, random.nextDouble()));
                  Score score = Score.of(drawn, belief, spread, middle);
                  draws[at] = score.atLeast() / score.error();
                  draws[at + 1] = score.atMost() / score.error();
                  draws[at + 2] = score.control();
                }
              };
            });
    double degrees = priors.variances().degrees() + freedom;
    return Pool.of(draws, distinct, degrees, freedom * (1 - conditions.freeShare()));
  }
}
