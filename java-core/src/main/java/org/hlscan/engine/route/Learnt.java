package org.hlscan.engine.route;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.hlscan.Method;
import org.hlscan.Transform;
import org.hlscan.engine.prepare.FeatureFit;
import org.hlscan.engine.prepare.Observations;
import org.hlscan.engine.prepare.Prepared;
import org.hlscan.engine.prepare.Question;
import org.hlscan.engine.prepare.Survey;
import org.hlscan.engine.prepare.TieProfile;
import org.hlscan.engine.result.Outcome;
import org.hlscan.engine.result.Settings;
import org.hlscan.kernel.Loop;
import org.hlscan.kernel.fit.Response;
import org.hlscan.kernel.pairs.Pairs;
import org.hlscan.kernel.pool.Kind;
import org.hlscan.kernel.pool.Moderation;
import org.hlscan.kernel.series.Spectra;
import org.hlscan.support.Workers;

/**
 * What a survey of the features has taught about one question. A part that it has no use for, or
 * that too few features could teach, is null.
 *
 * @param question with its rows in the survey's order
 * @param untied the prior and the null of features with few ties
 * @param tied those of mostly tied features
 * @param onLogs whether both are those of the values' logs
 * @param spectra what the features' series are like
 * @param features how many features were borrowed from
 */
public record Learnt(
    Question question,
    Moderation untied,
    Moderation tied,
    boolean onLogs,
    Spectra spectra,
    int features)
    implements Serializable {
  public static final Learnt NOTHING = new Learnt(null, null, null, false, null, 0);

  /** The priors and the null would hardly change with more. */
  private static final int MOST_FEATURES = 5000;

  /** A pool of fewer different shuffles has no tail, and an exact test is the better one. */
  private static final int LEAST_SHUFFLES = 200;

  private static final String STAGE = "Learning from features";

  /** Tells whether any question has something to learn, or draws need the samples' order. */
  public static boolean needsSurvey(Settings settings, Prepared prepared) {
    return settings.method() == Method.PAPER
        || settings.drawsJointly()
        || prepared.layout().isSeries()
        || borrowing(settings, prepared) > 0;
  }

  private static long borrowing(Settings settings, Prepared prepared) {
    return IntStream.range(0, prepared.comparisons().size())
        .filter(c -> new Routing(settings, prepared, c).borrows())
        .count();
  }

  /** Returns what each question learns. */
  public static List<Learnt> from(
      Survey survey, Settings settings, Prepared prepared, Workers workers) {
    List<double[]> features = survey.features();
    Loop loop =
        (count, newTask) ->
            workers.forEach(
                STAGE,
                count,
                Math.max(1, count / (16 * workers.threads())),
                () -> (Workers.Task) newTask.get()::accept);
    // Many questions share the time.
    double share = 1 / Math.sqrt((double) borrowing(settings, prepared));
    boolean suitLogs =
        settings.transform() == Transform.NONE
            && !settings.belowLimit()
            && prepared.model().hiddenFactors() == 0
            && settings.mayBorrow()
            && LogTest.suits(features);
    List<double[]> logs =
        suitLogs ? features.stream().map(LogTest::logs).filter(Objects::nonNull).toList() : null;
    List<Learnt> all = new ArrayList<>();
    for (int c = 0; c < prepared.comparisons().size(); c++) {
      Routing routing = new Routing(settings, prepared, c);
      if (prepared.layout().isSeries()) {
        all.add(
            new Learnt(
                null,
                null,
                null,
                false,
                SeriesTest.learn(features, settings, prepared, c, workers),
                0));
      } else {
        boolean onLogs = suitLogs && prepared.groups(c) != null && prepared.groups(c).sizeY() > 0;
        all.add(
            routing.borrows()
                ? borrow(
                    routing,
                    prepared.question(c).inOrder(survey),
                    onLogs ? logs : features,
                    onLogs,
                    share,
                    loop)
                : NOTHING);
      }
    }
    return all;
  }

  private static Learnt borrow(
      Routing routing,
      Question question,
      List<double[]> surveyed,
      boolean onLogs,
      double share,
      Loop loop) {
    Response[] features = new Response[surveyed.size()];
    boolean[] isTied = new boolean[features.length];
    boolean[] mayPool = new boolean[features.length];
    loop.run(
        features.length,
        () -> {
          Observations groups =
              question.groups() == null ? null : new Observations(question.groups());
          return f -> {
            FeatureFit reading = question.read(surveyed.get(f), false);
            Pairs pairs = groups == null ? null : groups.read(surveyed.get(f)).pairs();
            TieProfile ties = reading.ties();
            isTied[f] = ties.isMostlyTied();
            mayPool[f] = routing.mayPool(pairs, ties);
            boolean isFit =
                reading.canBeFitted()
                    && Moderation.takes(reading.response())
                    && (groups == null || groups.start(new Outcome()))
                    && !(isTied[f] && routing.settings().belowLimit());
            features[f] = isFit ? reading.response() : null;
          };
        });
    List<Response> untied = chosen(features, f -> !isTied[f]);
    Kind ofTies = Kind.ofTied(question.term(), chosen(features, f -> isTied[f]));
    IntPredicate isPooled = f -> mayPool[f] || ofTies == Kind.TIED_AND_UNEVEN;
    List<Response> tied = chosen(features, f -> isTied[f] && isPooled.test(f));
    int count = untied.size() + tied.size();
    BiFunction<List<Response>, Kind, Moderation> learn =
        (some, kind) ->
            !canPool(question, some.size())
                ? null
                : new Moderation(
                    question.term(),
                    some,
                    kind,
                    share * some.size() / count,
                    routing.settings().seed(),
                    loop);
    if (tied.size() < Moderation.POOL_FEATURES && untied.size() > tied.size()) {
      // By themselves, a few tied features could not pass however far they had shifted.
      Moderation both = learn.apply(chosen(features, isPooled), Kind.UNTIED);
      return new Learnt(question, both, both, onLogs, null, both == null ? 0 : count);
    }
    Moderation ofUntied = learn.apply(untied, Kind.UNTIED);
    Moderation ofTied = learn.apply(tied, ofTies);
    return new Learnt(
        question, ofUntied, ofTied, onLogs, null, ofUntied == null && ofTied == null ? 0 : count);
  }

  /** Tells whether this many features make a pool. */
  static boolean canPool(Question question, long features) {
    return features >= Moderation.FEWEST_FEATURES
        && (double) features * Math.exp(question.term().logArrangements()) >= LEAST_SHUFFLES;
  }

  private static List<Response> chosen(Response[] features, IntPredicate wanted) {
    return IntStream.range(0, features.length)
        .filter(f -> features[f] != null && wanted.test(f))
        .limit(MOST_FEATURES)
        .mapToObj(f -> features[f])
        .toList();
  }
}
