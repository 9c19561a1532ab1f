package org.hlscan.engine.model;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.special.Beta;
import org.hlscan.Adjustment;
import org.hlscan.engine.family.Multiplicity;
import org.hlscan.kernel.Side;
import org.hlscan.kernel.model.CellPrior;
import org.hlscan.kernel.model.Mirror;
import org.hlscan.kernel.model.ModelFit;
import org.hlscan.kernel.model.ResidualDraws;
import org.hlscan.kernel.model.Response;
import org.hlscan.kernel.model.TermEvidence;
import org.hlscan.kernel.model.TermNull;
import org.hlscan.kernel.model.TermNull.Shape;
import org.hlscan.kernel.model.TermSpace;
import org.hlscan.kernel.model.TieClass;
import org.hlscan.kernel.moderated.VariancePrior;
import org.hlscan.support.Workers;

/**
 * Draws one target's statistic from features in which it has no effect.
 *
 * <p>A feature gives its residuals from the model without the target. As far as a first look finds
 * an effect there, it gives those from the whole model, so that real effects stay out of the null.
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

  /** About how much wider than its nominal F law the squared statistic is, as clipping narrows. */
  private static final double ROUGH_EXCESS = 1.3;

  /** The prior on ratios depends on how residuals are levelled, and that on the prior. */
  private static final int RATIO_ROUNDS = 2;

  private static final int RATIO_SHUFFLES = 2;

  /**
   * What the features of a pool have taught about a target.
   *
   * @param lean the multiple of the {@link TermEvidence}'s control that the statistic takes
   * @param ratios the prior on the spreads of its cells, or null
   */
  record Law(TermNull tails, double lean, CellPrior ratios) implements Serializable {}

  private final Spaces spaces;
  private final int target;
  private final VariancePrior prior;
  private final long seed;
  private final Workers workers;
  private final TermSpace untiedTerm;
  private final TermSpace tiedTerm;
  private final ResidualDraws ofUntied;
  private final ResidualDraws ofTied;

  NullPool(UsualNoise noise, int target, long seed, Workers workers) {
    spaces = noise.spaces();
    prior = noise.prior();
    this.target = target;
    this.seed = seed;
    this.workers = workers;
    untiedTerm = spaces.term(spaces.uneven(), target);
    tiedTerm = spaces.term(spaces.complete(), target);
    ofUntied = new ResidualDraws(untiedTerm, spaces.matrix().factors(), true);
    ofTied = new ResidualDraws(tiedTerm, spaces.matrix().factors(), false);
  }

  /**
   * Returns the null of features that are all fitted or all scored, unless none can be tested.
   *
   * @param share theirs among all features
   */
  Optional<Law> of(List<Response> features, double share) {
    CellPrior ratios = ratios(features);
    List<Member> members = members(features, ratios);
    if (members.isEmpty()) {
      return Optional.empty();
    }
    if (members.get(0).score() != null) {
      double[] none = new double[members.size()];
      TermEvidence[] drawn = draw(members, none, null, draws(share, SCORE_COST), seed, false);
      return Optional.of(new Law(tails(members, drawn, 0), 0, null));
    }
    int draws =
        Math.min(draws(share, 1), Math.max(2 * FEWEST_DRAWS, DRAWS_OF_FEATURE * members.size()));
    Mirror mirror = mirror(members);
    TermEvidence[] look =
        draw(members, found(members, this::roughP), mirror, draws / 8, ~seed, false);
    double lean = mayRestore(members) ? 0 : TermEvidence.lean(look);
    TermNull first = tails(members, look, lean);
    double[] found =
        found(
            members,
            m -> Math.exp(first.logP(m.evidence().statistic(lean), shape(m), Side.TWO_SIDED)));
    return Optional.of(
        new Law(
            tails(members, draw(members, found, mirror, draws, seed, false), lean), lean, ratios));
  }

  /** A draw costs more with the rows and columns of the model, and many targets share the time. */
  private int draws(double share, double costOfDraw) {
    double columns = spaces.matrix().columns().length;
    double cost = costOfDraw * spaces.matrix().rows() * (1 + columns * columns / 100);
    double affordable = VALUES / cost / Math.sqrt(spaces.matrix().targets().size());
    return (int) Math.max(FEWEST_DRAWS, Math.min(MOST_DRAWS, affordable) * Math.sqrt(share));
  }

  private List<Member> members(List<Response> features, CellPrior ratios) {
    Member[] all = new Member[features.size()];
    workers.<Workers.Task>forEach(
        ModelSurvey.STAGE,
        all.length,
        16,
        () -> {
          ModelFit fit = ModelFit.rough();
          return f -> all[f] = member(features.get(f), ratios, fit);
        });
    return Arrays.stream(all).filter(Objects::nonNull).toList();
  }

  private Member member(Response feature, CellPrior ratios, ModelFit fit) {
    TermSpace term = spaces.term(feature.space(), target);
    if (term.width() == 0) {
      return null;
    }
    boolean untied = feature.ties() == TieClass.FEW;
    ResidualDraws resampling =
        term != (untied ? untiedTerm : tiedTerm)
            ? new ResidualDraws(term, spaces.matrix().factors(), untied)
            : untied ? ofUntied : ofTied;
    return feature.ties().isFitted()
        ? Member.fitted(feature, term, resampling, prior, ratios, fit)
        : Member.scored(feature, term, resampling);
  }

  /** Learns how far single features depart from the usual spreads, or returns null if none do. */
  private CellPrior ratios(List<Response> features) {
    if (untiedTerm.mayFlip()) {
      return null;
    }
    List<Response> untied =
        features.stream()
            .filter(f -> f.ties() == TieClass.FEW)
            .sorted(Comparator.comparingDouble(Response::level))
            .toList();
    CellPrior ratios = CellPrior.none(untiedTerm.cells());
    for (int round = 0; round <= RATIO_ROUNDS; round++) {
      List<Member> shuffled =
          members(untied, ratios).stream().filter(m -> m.ratios() != null).toList();
      if (shuffled.size() < FEWEST_TO_POOL) {
        return null;
      }
      double[][] offsets =
          shuffled.stream().map(m -> m.evidence().offsets()).toArray(double[][]::new);
      double[][] noise = chanceOffsets(shuffled, seed + 1 + round);
      if (round > 0) {
        ratios = ratios.refit(offsets, noise);
      } else if (CellPrior.isNeeded(offsets, noise)) {
        ratios =
            ratios.about(
                shuffled.stream().mapToDouble(m -> m.feature().level()).toArray(), offsets);
      } else {
        return null;
      }
    }
    return ratios;
  }

  /** Shuffles show how raw ratios scatter when the true ones are the usual. */
  private double[][] chanceOffsets(List<Member> members, long stream) {
    int draws = RATIO_SHUFFLES * members.size();
    return Arrays.stream(draw(members, found(members, this::roughP), null, draws, stream, true))
        .map(TermEvidence::offsets)
        .toArray(double[][]::new);
  }

  /** Returns the mirror of the members with few ties, or null if there are none. */
  private static Mirror mirror(List<Member> members) {
    double[] residuals =
        members.stream()
            .filter(m -> m.feature().ties() == TieClass.FEW)
            .limit(1 + MOST_DRAWS / members.get(0).whole().length)
            .flatMapToDouble(m -> Arrays.stream(m.whole()).map(r -> r / m.spread()))
            .toArray();
    return residuals.length == 0 ? null : new Mirror(residuals);
  }

  private Shape shape(Member member) {
    return shape(member, member.term());
  }

  private Shape shape(Member kind, TermSpace term) {
    return kind.score() != null ? spaces.scored(term) : Spaces.fitted(term, prior.degrees());
  }

  private double roughP(Member member) {
    Shape shape = shape(member);
    double t = member.evidence().statistic(1);
    double share = shape.degrees() / (shape.degrees() + t * t / ROUGH_EXCESS);
    return Beta.regularizedBeta(share, shape.degrees() / 2, shape.width() / 2.0);
  }

  /**
   * Returns the share of each member's draws that come from the whole model's residuals. Taking out
   * an effect that is only noise thins the tail, so the share is small until an effect is likely.
   */
  private static double[] found(List<Member> members, ToDoubleFunction<Member> p) {
    double[] adjusted =
        Multiplicity.adjust(Adjustment.BH, members.stream().mapToDouble(p).toArray());
    double[] found = new double[adjusted.length];
    for (int m = 0; m < found.length; m++) {
      if (found.length >= FEWEST_TO_POOL || members.get(m).resampling().flips()) {
        found[m] = (1 - adjusted[m]) * (1 - adjusted[m]);
      }
    }
    return found;
  }

  private static boolean mayRestore(List<Member> members) {
    return members.get(0).score() != null || members.size() < FEWEST_TO_POOL;
  }

  /**
   * Draws about as many as are wanted, and equally many from each member that is used.
   *
   * @param atUsual whether all get the usual spreads by cell, and not their own
   */
  private TermEvidence[] draw(
      List<Member> members,
      double[] found,
      Mirror mirror,
      int wanted,
      long stream,
      boolean atUsual) {
    int used = Math.min(members.size(), wanted);
    int each = (wanted + used - 1) / used;
    boolean mayRestore = mayRestore(members);
    long[] seeds = new SplittableRandom(stream).longs(used).toArray();
    TermEvidence[] drawn = new TermEvidence[used * each];
    workers.<Workers.Task>forEach(
        ModelSurvey.STAGE,
        used,
        Math.max(1, 256 / each),
        () -> {
          // The shuffle that restores a feature must give its very statistic back.
          ModelFit fit = mayRestore ? ModelFit.exact() : ModelFit.rough();
          return m -> {
            Member member = members.get(m);
            SplittableRandom random = new SplittableRandom(seeds[m]);
            ResidualDraws.Source[] sources = new ResidualDraws.Source[2];
            for (int k = 0; k < each; k++) {
              int which = random.nextDouble() < found[m] ? 1 : 0;
              if (sources[which] == null) {
                sources[which] = member.source(which == 1, mirror, mayRestore, random);
              }
              double[] ratios = atUsual ? member.usualRatios() : member.drawRatios(random);
              drawn[m * each + k] = member.test(sources[which].next(ratios), fit);
            }
          };
        });
    return drawn;
  }

  private TermNull tails(List<Member> members, TermEvidence[] drawn, double lean) {
    int used = Math.min(members.size(), drawn.length);
    int each = drawn.length / used;
    Shape common = shape(members.get(0), tiedTerm);
    double[] draws = new double[drawn.length];
    double distinct = 0;
    for (int m = 0; m < used; m++) {
      Shape own = shape(members.get(m));
      for (int k = m * each; k < (m + 1) * each; k++) {
        draws[k] = own.convert(drawn[k].statistic(lean), common);
      }
      distinct += Math.min(each, members.get(m).resampling().arrangements());
    }
    boolean counts = members.size() < FEWEST_TO_POOL && !members.get(0).resampling().flips();
    // A pool that may hold the observed values needs no allowance for them.
    return new TermNull(common, draws, mayRestore(members) ? draws.length : distinct, counts);
  }
}
