package org.hlscan.kernel.pool;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hlscan.kernel.Loop;
import org.hlscan.kernel.Stepwise;
import org.hlscan.kernel.fit.Fit;
import org.hlscan.kernel.fit.LeastSquares;
import org.hlscan.kernel.fit.Response;
import org.hlscan.kernel.fit.Term;
import org.hlscan.kernel.pairs.Pairs;
import org.hlscan.kernel.pairs.Sample;
import org.hlscan.kernel.prior.ModeratedFit;
import org.hlscan.kernel.prior.Prior;
import org.hlscan.kernel.prior.RatioPrior;
import org.hlscan.kernel.prior.SampleSpreads;
import org.hlscan.kernel.prior.Tails;
import org.hlscan.kernel.prior.Trend;
import org.hlscan.kernel.prior.VariancePrior;
import org.hlscan.kernel.regression.Vectors;

/** Learns the {@link Prior} of features that are alike, and then draws their null. Used once. */
final class Learner {
  /** The fits depend on the prior, and the prior on the fits. */
  private static final int ROUNDS = 4;

  private static final int RATIO_ROUNDS = 2;
  private static final int SKEW_BINS = 4;

  /** The draws of a first look, which only says which features have shifted. */
  private static final int FIRST_DRAWS = 10_000;

  /** A cell of more rows tells no more about the null of a comparison with a small one. */
  private static final int MOST_ROWS = 200;

  private final Term term;
  private final Loop loop;

  /**
   * The prior's few draws only stand in for an integral, so the user's seed is kept for the null.
   */
  private final SplittableRandom seeds = new SplittableRandom(0);

  private Response[] features;
  private Prior prior;
  private ModeratedFit[] fits;

  /** The effect of most features. It stands in for the null value, so that one pool serves any. */
  private double usual;

  private Trend skews = Trend.ZERO;
  private Mirror mirror = Mirror.SYMMETRIC;

  /** Takes the features in an order that depends on their values alone. */
  Learner(Term term, List<Response> members, Kind kind, Loop loop) {
    boolean tied = kind != Kind.UNTIED;
    boolean even = kind == Kind.TIED;
    this.term = term;
    this.loop = loop;

    features = members.toArray(Response[]::new);
    double[] rough = new double[features.length];
    loop.run(rough.length, () -> f -> rough[f] = roughVariance(features[f]));
    prior =
        new Prior(
            VariancePrior.first(levels(), rough),
            SampleSpreads.even(term),
            List.of(),
            Tails.UNKNOWN,
            tied);
    for (int round = 0; round < ROUNDS; round++) {
      refit();
      SampleSpreads samples =
          even ? prior.samples() : prior.samples().refit(term, fits, round == ROUNDS - 1);
      prior = new Prior(variances(), samples, List.of(), Tails.of(fits), tied);
    }
    features = each(features.length, f -> features[f].thinned(MOST_ROWS), Response[]::new);
    int cells = even ? 0 : term.cells().length;
    withRatios(Collections.nCopies(cells > 2 ? cells : cells / 2, RatioPrior.EQUAL));
    for (int round = 0; round < RATIO_ROUNDS && cells > 1; round++) {
      learnRatios();
    }
    if (!even) {
      learnSkew();
    }
    if (term.isSingle()) {
      // Tied values stay on their steps only about one of them.
      usual = Vectors.median(of(fits, ModeratedFit::effect));
      usual =
          !tied
              ? usual
              : term.blocks().length > 0
                  ? 0
                  : Vectors.median(Arrays.stream(features).mapToDouble(Response::median).toArray());
    }
  }

  Prior prior() {
    return prior;
  }

  private <T> T[] each(int count, IntFunction<T> step, IntFunction<T[]> newArray) {
    T[] results = newArray.apply(count);
    loop.run(count, () -> i -> results[i] = step.apply(i));
    return results;
  }

  /** Where most values are fitted exactly, the few others are all that tells the spread. */
  private static double roughVariance(Response feature) {
    Term own = feature.term();
    double[] even = Vectors.filled(own.size(), 1);
    double scale =
        Fit.robust(new LeastSquares(own), feature, even, Fit.Belief.NONE, NullSource.TOLERANCE)
            .scale();
    return Math.pow(scale > 1e-6 * feature.bulk() ? scale : feature.bulk() / 3, 2);
  }

  private void refit() {
    fits =
        each(
            features.length,
            f -> prior.fit(new LeastSquares(features[f].term()), features[f], NullSource.TOLERANCE),
            ModeratedFit[]::new);
  }

  private double[] levels() {
    return Arrays.stream(features).mapToDouble(Response::level).toArray();
  }

  private static double[] of(ModeratedFit[] some, ToDoubleFunction<ModeratedFit> figure) {
    return Arrays.stream(some).mapToDouble(figure).toArray();
  }

  private VariancePrior variances() {
    return prior
        .variances()
        .refit(
            levels(), of(fits, ModeratedFit::ownVariance), of(fits, e -> e.fit().term().degrees()));
  }

  private void withRatios(List<RatioPrior> ratios) {
    prior = new Prior(variances(), prior.samples(), ratios, prior.tails(), prior.tied());
    refit();
  }

  /** Shuffles show how a raw ratio scatters when the true one is the usual. */
  private void learnRatios() {
    learnSkew();
    long[] own = seeds.longs(Math.max(2 * features.length, 2000)).toArray();
    ModeratedFit[] drawn =
        each(
            own.length,
            d -> source(d % features.length, own[d]).next(true, mirror, true),
            ModeratedFit[]::new);
    List<RatioPrior> ratios = new ArrayList<>();
    for (RatioPrior law : prior.ratios()) {
      int c = ratios.size();
      ratios.add(
          law.refit(
              levels(),
              of(fits, e -> e.cells()[c].offset()),
              Arrays.stream(drawn).map(e -> e.cells()[c]).toList(),
              prior.ratios().size() == 1));
    }
    withRatios(ratios);
  }

  /**
   * Skewed groups of unequal spread have a Hodges-Lehmann shift near 0 when their medians agree,
   * and one sample has when its pseudo-median is 0. So that is where the draws are centred.
   */
  private void learnSkew() {
    boolean flips = term.blocks().length == 0;
    ToDoubleFunction<ModeratedFit> centre =
        evidence -> {
          double[] levelled = evidence.fit().residuals().clone();
          Arrays.setAll(
              levelled, i -> levelled[i] / evidence.spreads()[i] / evidence.fit().scale());
          return flips
              ? Pairs.averagesWithSelf(Sample.of(levelled, levelled.length)).median()
              : Vectors.median(levelled);
        };
    skews = Trend.ofMeans(levels(), of(fits, centre), SKEW_BINS);
    if (flips) {
      long[] own = seeds.longs(features.length).toArray();
      mirror =
          new Mirror(
              IntStream.range(0, own.length)
                  .mapToObj(
                      f ->
                          Arrays.stream(source(f, own[f]).noise(true))
                              .map(e -> e / fits[f].fit().scale()))
                  .flatMapToDouble(noise -> noise)
                  .toArray());
    }
  }

  private NullSource source(int f, long seed) {
    return new NullSource(
        prior,
        features[f],
        fits[f],
        usual,
        skews.at(features[f].level()),
        new SplittableRandom(seed));
  }

  /**
   * Draws the null of some of the features. Taking out an effect that is only noise would thin the
   * tail, and leaving a real one in would cost power. So a first look, against draws that have no
   * effect left, gives each feature its chance of having one.
   */
  Pool pool(int[] members, int draws, long seed) {
    double[] shifted = new double[members.length];
    // Tied values pile the statistic up at a few points, which only plain shuffles reproduce.
    if (!prior.tied()) {
      Pool first = draw(members, FIRST_DRAWS, Vectors.filled(members.length, 1), seeds);
      double[] rates =
          Stepwise.falseDiscoveryRates(
              Arrays.stream(members).mapToDouble(f -> first.pValue(fits[f], usual)).toArray());
      Arrays.setAll(shifted, m -> (1 - rates[m]) * (1 - rates[m]));
    }
    return draw(members, draws, shifted, new SplittableRandom(seed));
  }

  private Pool draw(int[] members, int wanted, double[] shifted, SplittableRandom stream) {
    int each = (wanted + members.length - 1) / members.length;
    long[] own = stream.longs(members.length).toArray();
    double[] scores = new double[each * members.length];
    Pool.Scale scale = new Pool.Scale(prior.variances().degrees(), term.width());
    loop.run(
        members.length,
        () ->
            m -> {
              NullSource source = source(members[m], own[m]);
              SplittableRandom random = new SplittableRandom(~own[m]);
              for (int d = m * each; d < (m + 1) * each; d++) {
                ModeratedFit drawn = source.next(random.nextDouble() < shifted[m], mirror, false);
                scores[d] = scale.score(drawn.statistic(0), drawn.fit().term());
              }
            });
    double distinct = 0;
    Term last = null;
    double ways = 0;
    for (int f : members) {
      if (features[f].term() != last) {
        last = features[f].term();
        ways = Math.exp(Math.min(30, last.logArrangements()));
      }
      distinct += Math.max(1, ways - 2);
    }
    return new Pool(scale, scores, distinct, term.isSingle(), prior.tied());
  }
}
