package org.hlscan.engine.model;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.special.Beta;
import org.hlscan.Adjustment;
import org.hlscan.engine.family.Multiplicity;
import org.hlscan.kernel.Side;
import org.hlscan.kernel.model.Mirror;
import org.hlscan.kernel.model.ModelFit;
import org.hlscan.kernel.model.RankScore;
import org.hlscan.kernel.model.ResidualDraws;
import org.hlscan.kernel.model.Response;
import org.hlscan.kernel.model.TermNull;
import org.hlscan.kernel.model.TermNull.Shape;
import org.hlscan.kernel.model.TermSpace;
import org.hlscan.kernel.model.TieClass;
import org.hlscan.kernel.moderated.VariancePrior;
import org.hlscan.support.Workers;

/**
 * Draws one target's statistic from features in which it has no effect.
 *
 * <p>A feature gives its residuals from the model without the target. If a first look finds an
 * effect there, it gives those from the whole model, so that real effects stay out of the null.
 */
final class NullPool {
  /** With fewer features no effect is taken out of a shuffle, which is then a permutation test. */
  static final int FEWEST_TO_POOL = 50;

  private static final int MOST_DRAWS = 200_000;
  private static final int FEWEST_DRAWS = 10_000;
  private static final int DRAWS_OF_FEATURE = 100;

  /** Between those limits, the draws hold about this many values. */
  private static final double VALUES = 4e6;

  /** What a score costs, against a fit. */
  private static final double SCORE_COST = 0.2;

  private static final double FIRST_LOOK_RATE = 0.05;

  /** About how much wider than its nominal F law the squared statistic is, as clipping narrows. */
  private static final double ROUGH_EXCESS = 1.3;

  /**
   * One feature, ready to be drawn from.
   *
   * @param score null if it is fitted
   * @param whole the residuals of the whole model, or null if they are never used
   * @param reduced those of the model without the target
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Member(
      Response feature,
      TermSpace term,
      ResidualDraws resampling,
      RankScore score,
      Shape shape,
      double statistic,
      double spread,
      double[] whole,
      double[] reduced) {}

  private final Spaces spaces;
  private final int target;
  private final VariancePrior prior;
  private final long seed;
  private final Workers workers;
  private final TermSpace completeTerm;
  private final ResidualDraws ofUntied;
  private final ResidualDraws ofTied;

  NullPool(Spaces spaces, int target, VariancePrior prior, long seed, Workers workers) {
    this.spaces = spaces;
    this.target = target;
    this.prior = prior;
    this.seed = seed;
    this.workers = workers;
    completeTerm = spaces.term(spaces.complete(), target);
    ofUntied = new ResidualDraws(completeTerm, spaces.matrix().factors(), true);
    ofTied = new ResidualDraws(completeTerm, spaces.matrix().factors(), false);
  }

  /**
   * Returns the null of features that are all fitted or all scored, unless none can be tested.
   *
   * @param share theirs among all features
   */
  Optional<TermNull> of(List<Response> features, double share) {
    Member[] all = new Member[features.size()];
    workers.<Workers.Task>forEach(
        ModelSurvey.STAGE,
        all.length,
        16,
        () -> {
          ModelFit fit = ModelFit.rough();
          return f -> all[f] = member(features.get(f), fit);
        });
    List<Member> members = Arrays.stream(all).filter(Objects::nonNull).toList();
    if (members.isEmpty()) {
      return Optional.empty();
    }

    if (members.get(0).score != null) {
      return Optional.of(
          pool(members, new boolean[members.size()], null, draws(share, SCORE_COST), seed));
    }
    int draws =
        Math.min(draws(share, 1), Math.max(2 * FEWEST_DRAWS, DRAWS_OF_FEATURE * members.size()));
    Mirror mirror = mirror(members);
    TermNull first = pool(members, found(members, NullPool::roughP), mirror, draws / 8, ~seed);
    boolean[] found =
        found(members, m -> Math.exp(first.logP(m.statistic, m.shape, Side.TWO_SIDED)));
    return Optional.of(pool(members, found, mirror, draws, seed));
  }

  /** A draw costs more with the rows and columns of the model, and many targets share the time. */
  private int draws(double share, double costOfDraw) {
    double columns = spaces.matrix().columns().length;
    double cost = costOfDraw * spaces.matrix().rows() * (1 + columns * columns / 100);
    double affordable = VALUES / cost / Math.sqrt(spaces.matrix().targets().size());
    return (int) Math.max(FEWEST_DRAWS, Math.min(MOST_DRAWS, affordable) * Math.sqrt(share));
  }

  private Member member(Response feature, ModelFit fit) {
    TermSpace term = spaces.term(feature.space(), target);
    if (term.width() == 0) {
      return null;
    }
    boolean untied = feature.ties() == TieClass.FEW;
    ResidualDraws resampling =
        term != completeTerm
            ? new ResidualDraws(term, spaces.matrix().factors(), untied)
            : untied ? ofUntied : ofTied;
    if (!feature.ties().isFitted()) {
      RankScore score = new RankScore(term);
      double[] ranks = RankScore.midRanks(feature.values());
      double statistic = score.statistic(ranks);
      return Double.isNaN(statistic)
          ? null
          : new Member(
              feature, term, resampling, score, spaces.scored(term), statistic, 1, null, ranks);
    }
    fit.fit(feature.space(), feature.values(), prior, feature.level());
    if (fit.isExplainedWithout(term, feature.bulk())) {
      return null;
    }
    double statistic = fit.effect(term) / fit.error();
    double[] whole = fit.residuals();
    double[] reduced = fit.residualsWithout(term, feature.values());
    resampling.widen(whole, true);
    resampling.widen(reduced, false);
    Shape shape = Spaces.fitted(term, prior.degrees());
    return new Member(
        feature, term, resampling, null, shape, statistic, fit.spread(), whole, reduced);
  }

  /** Returns the mirror for those members that flip, or null if none does. */
  private static Mirror mirror(List<Member> members) {
    double[] residuals =
        members.stream()
            .filter(m -> m.resampling.flips())
            .flatMapToDouble(m -> Arrays.stream(m.whole).map(r -> r / m.spread))
            .limit(MOST_DRAWS)
            .toArray();
    return residuals.length == 0 ? null : new Mirror(residuals);
  }

  private static double roughP(Member member) {
    double degrees = member.shape.degrees();
    double square = member.statistic * member.statistic / ROUGH_EXCESS;
    return Beta.regularizedBeta(
        degrees / (degrees + square), degrees / 2, member.shape.width() / 2.0);
  }

  private static boolean[] found(List<Member> members, ToDoubleFunction<Member> p) {
    double[] adjusted =
        Multiplicity.adjust(Adjustment.BH, members.stream().mapToDouble(p).toArray());
    boolean[] found = new boolean[adjusted.length];
    for (int m = 0; m < found.length; m++) {
      found[m] =
          adjusted[m] <= FIRST_LOOK_RATE
              && (found.length >= FEWEST_TO_POOL || members.get(m).resampling.flips());
    }
    return found;
  }

  private TermNull pool(
      List<Member> members, boolean[] found, Mirror mirror, int wanted, long stream) {
    int used = Math.min(members.size(), wanted);
    int each = (wanted + used - 1) / used;
    boolean scored = members.get(0).score != null;
    Shape shape =
        scored ? spaces.scored(completeTerm) : Spaces.fitted(completeTerm, prior.degrees());
    boolean mayRestore = scored || members.size() < FEWEST_TO_POOL;
    long[] seeds = new SplittableRandom(stream).longs(used).toArray();
    double[] draws = new double[used * each];
    workers.<Workers.Task>forEach(
        ModelSurvey.STAGE,
        used,
        Math.max(1, 256 / each),
        () -> {
          // The shuffle that restores a feature must give its very statistic back.
          ModelFit fit = mayRestore ? ModelFit.exact() : ModelFit.rough();
          return m -> {
            Member member = members.get(m);
            double[] residuals = found[m] ? member.whole : member.reduced;
            SplittableRandom random = new SplittableRandom(seeds[m]);
            Supplier<double[]> values =
                member.resampling.flips()
                    ? ResidualDraws.flipped(residuals, member.spread, mirror, random)
                    : member.resampling.shuffled(residuals, mayRestore, random);
            for (int k = 0; k < each; k++) {

              draws[m * each + k] =
                  member.shape.convert(statistic(member, values.get(), fit), shape);
            }
          };
        });
    double distinct =
        members.stream()
            .limit(used)
            .mapToDouble(m -> Math.min(each, m.resampling.arrangements()))
            .sum();
    // A pool that may hold the observed values needs no allowance for them.
    return new TermNull(shape, draws, mayRestore ? draws.length : distinct);
  }

  private double statistic(Member member, double[] values, ModelFit fit) {
    if (member.score != null) {
      double statistic = member.score.statistic(values);
      return Double.isNaN(statistic) ? 0 : statistic;
    }
    fit.fit(member.feature.space(), values, prior, member.feature.level());
    return fit.effect(member.term) / fit.error();
  }
}
