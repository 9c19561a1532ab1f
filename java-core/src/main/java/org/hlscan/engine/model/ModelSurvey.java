package org.hlscan.engine.model;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hlscan.kernel.model.ModelFit;
import org.hlscan.kernel.model.ResidualDraws;
import org.hlscan.kernel.model.Response;
import org.hlscan.kernel.model.TermNull;
import org.hlscan.kernel.model.TermSpace;
import org.hlscan.kernel.model.TieClass;
import org.hlscan.kernel.moderated.VariancePrior;
import org.hlscan.support.Workers;

/**
 * What the features of a model learn from each other.
 *
 * @param prior on their variances, or null if none is fitted
 * @param nulls for each target, by the classes that have one
 * @param fitted how many fitted features were seen
 * @param uneven the targets that are shuffled, and rest on samples of more than the usual spread
 */
record ModelSurvey(
    VariancePrior prior, List<Map<TieClass, TermNull>> nulls, int fitted, List<String> uneven)
    implements Serializable {
  static final String STAGE = "Learning from the features";

  /**
   * With fewer, a class of fitted features may hold little but real effects, and joins the other.
   */
  private static final int FEWEST_APART = 200;

  /** A variance this many times too small makes a test at 5% reject 7%. */
  private static final double TOLERATED_EXCESS = 1.15;

  /** A variance under this share of the values' squared range is that of an exact fit. */
  private static final double EXACT = 1e-14;

  /** The share that stands in for it. */
  private static final double STAND_IN = 1e-3;

  private static final int FEWEST_REFITS = 2;

  /** Among few features, one wild value can start the prior too high by many powers of ten. */
  private static final int MOST_REFITS = 40;

  /** Each is fitted four times, and more would hardly change the prior or the null. */
  private static final int MOST_FITTED = 5000;

  /** Learns from features that have degrees of freedom and vary, in an order that is their own. */
  static ModelSurvey of(Spaces spaces, List<Response> features, long seed, Workers workers) {
    List<Response> fitted =
        features.stream().filter(f -> f.ties().isFitted()).limit(MOST_FITTED).toList();
    Stream<Response> scored = features.stream().filter(f -> !f.ties().isFitted());
    VariancePrior prior = fitted.isEmpty() ? null : prior(fitted, workers);
    Map<TieClass, List<Response>> classes = new EnumMap<>(TieClass.class);
    classes.putAll(
        Stream.concat(fitted.stream(), scored).collect(Collectors.groupingBy(Response::ties)));
    int untied = classes.getOrDefault(TieClass.FEW, List.of()).size();
    if (Math.min(untied, fitted.size() - untied) < FEWEST_APART && !fitted.isEmpty()) {
      classes.remove(TieClass.FEW);
      classes.put(TieClass.SOME, fitted);
    }
    int total = classes.values().stream().mapToInt(List::size).sum();
    List<Map<TieClass, TermNull>> nulls = new ArrayList<>();
    for (int target = 0; target < spaces.matrix().targets().size(); target++) {
      NullPool pool = new NullPool(spaces, target, prior, seed, workers);
      Map<TieClass, TermNull> byClass = new EnumMap<>(TieClass.class);
      classes.forEach(
          (ties, members) ->
              pool.of(members, (double) members.size() / total)
                  .ifPresent(law -> byClass.put(ties, law)));
      nulls.add(byClass);
    }
    return new ModelSurvey(prior, nulls, fitted.size(), uneven(spaces, fitted));
  }

  private static List<String> uneven(Spaces spaces, List<Response> fitted) {
    List<double[]> complete =
        fitted.stream()
            .filter(f -> f.space() == spaces.complete() && f.ties() == TieClass.FEW)
            .map(Response::values)
            .limit(MOST_FITTED / 5)
            .toList();
    List<String> names = new ArrayList<>();
    for (int target = 0; target < spaces.matrix().targets().size(); target++) {
      TermSpace term = spaces.term(spaces.complete(), target);
      if (!new ResidualDraws(term, spaces.matrix().factors(), true).flips()
          && term.excessVariance(complete) > TOLERATED_EXCESS + 2 / Math.sqrt(complete.size())) {
        names.add(spaces.matrix().targets().get(target).name());
      }
    }
    return names;
  }

  private static VariancePrior prior(List<Response> fitted, Workers workers) {
    List<Response> sorted =
        fitted.stream().sorted(Comparator.comparingDouble(Response::level)).toList();
    double[] levels = sorted.stream().mapToDouble(Response::level).toArray();
    double[] degrees = sorted.stream().mapToDouble(f -> f.space().degrees()).toArray();
    double[] variances = sorted.stream().mapToDouble(Response::roughVariance).toArray();
    VariancePrior prior = VariancePrior.first(levels, variances);
    for (int round = 0; round < MOST_REFITS; round++) {
      VariancePrior last = prior;
      workers.<Workers.Task>forEach(
          STAGE,
          levels.length,
          16,
          () -> {
            ModelFit fit = ModelFit.rough();
            return f -> {
              fit.fit(sorted.get(f).space(), sorted.get(f).values(), last, levels[f]);
              // An exact fit says nothing of the noise, and would take the prior down to 0.
              double square = sorted.get(f).bulk() * sorted.get(f).bulk();
              variances[f] =
                  fit.rawVariance() > EXACT * square ? fit.rawVariance() : STAND_IN * square;
            };
          });
      prior = last.refit(levels, variances, degrees);
      double middle = levels[levels.length / 2];
      if (round + 1 >= FEWEST_REFITS && prior.at(middle) > last.at(middle) / 10) {
        break;
      }
    }
    return prior;
  }

  /**
   * Returns the class as which a feature is tested: its own, or else the nearest that has a null.
   * It is null if none has.
   */
  TieClass nearest(int target, TieClass own) {
    return Arrays.stream(TieClass.values())
        .filter(nulls.get(target)::containsKey)
        .min(
            Comparator.comparing((TieClass other) -> other.isFitted() != own.isFitted())
                .thenComparingInt(other -> Math.abs(other.compareTo(own))))
        .orElse(null);
  }
}
