package org.hlscan.engine.method;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.hlscan.engine.design.Comparison;
import org.hlscan.engine.prepare.Adjuster;
import org.hlscan.engine.prepare.CovariateFit;
import org.hlscan.engine.prepare.Observations;
import org.hlscan.engine.prepare.Prepared;
import org.hlscan.engine.prepare.Survey;
import org.hlscan.engine.result.Outcome;
import org.hlscan.engine.result.Settings;
import org.hlscan.kernel.moderated.Conditions;
import org.hlscan.kernel.moderated.Groups;
import org.hlscan.kernel.moderated.Kind;
import org.hlscan.kernel.moderated.Loop;
import org.hlscan.kernel.moderated.Moderation;
import org.hlscan.kernel.pairs.Pairs;
import org.hlscan.support.Workers;

/** Fits each comparison's {@link Moderation} to the surveyed features. */
final class Learning {
  private static final String STAGE = "Learning from features";

  private Learning() {}

  static List<Moderation> from(
      Survey survey, Settings settings, Prepared prepared, Workers workers) {
    Loop loop = loop(workers);
    List<double[]> features = survey.features();
    CovariateFit fit = prepared.model().fit();
    int comparisons = prepared.comparisons().size();
    double[][][] adjusted = new double[features.size()][][];
    if (fit != null) {
      loop.run(
          features.size(),
          () -> {
            Adjuster adjuster = fit.newAdjuster();
            return f -> {
              adjuster.fit(features.get(f));
              adjusted[f] = new double[comparisons][];
              Arrays.setAll(adjusted[f], adjuster::values);
            };
          });
    }
    List<Moderation> lessons = new ArrayList<>();
    for (Comparison comparison : prepared.comparisons()) {
      int c = lessons.size();
      IntFunction<double[]> values = fit == null ? features::get : f -> adjusted[f][c];
      lessons.add(
          new Moderation(
              byKind(comparison, features, values, settings.belowLimit(), loop),
              new Conditions(fit == null ? 1 : fit.freeShare(c), settings.seed(), loop)));
    }
    return lessons;
  }

  /** Returns the workers' threads as the kernel asks for them. */
  static Loop loop(Workers workers) {
    return (count, newTask) ->
        workers.forEach(
            STAGE,
            count,
            Math.max(1, count / (16 * workers.threads())),
            () -> (Workers.Task) newTask.get()::accept);
  }

  /** Sorts the features that will be pooled. Those that cannot be adjusted have no values. */
  private static Map<Kind, List<Groups>> byKind(
      Comparison comparison,
      List<double[]> features,
      IntFunction<double[]> values,
      boolean censored,
      Loop loop) {
    Kind[] kinds = new Kind[features.size()];
    Groups[] groups = new Groups[kinds.length];
    loop.run(
        kinds.length,
        () -> {
          Observations observations = new Observations(comparison);
          Outcome outcome = new Outcome();
          return f -> {
            if (values.apply(f) != null) {
              observations.read(values.apply(f));
              if (observations.start(outcome)) {
                Pairs pairs = observations.pairs();
                kinds[f] = Kind.of(pairs, censored);
                if (kinds[f].isPooled()) {
                  groups[f] = Moderation.surveyed(pairs, level(comparison, features.get(f)));
                }
              }
            }
          };
        });
    Map<Kind, List<Groups>> byKind = new EnumMap<>(Kind.class);
    for (int f = 0; f < kinds.length; f++) {
      if (groups[f] != null) {
        byKind.computeIfAbsent(kinds[f], kind -> new ArrayList<>()).add(groups[f]);
      }
    }
    return byKind;
  }

  /**
   * Returns the level of a paired feature, which its differences no longer show: the median of its
   * pairs' means. Any other comparison gets 0.
   */
  static double level(Comparison comparison, double[] values) {
    if (!comparison.isPaired()) {
      return 0;
    }
    double[] means = new double[comparison.sizeX()];
    double[] y = new double[means.length];
    comparison.x().gather(values, means);
    comparison.y().gather(values, y);
    Arrays.setAll(means, pair -> means[pair] / 2 + y[pair] / 2);
    double[] finite = Arrays.stream(means).filter(Double::isFinite).sorted().toArray();
    return finite.length == 0 ? 0 : finite[finite.length / 2];
  }
}
