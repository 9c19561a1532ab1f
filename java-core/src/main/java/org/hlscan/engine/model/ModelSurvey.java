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
import org.hlscan.kernel.model.Response;
import org.hlscan.kernel.model.TieClass;
import org.hlscan.support.Workers;

/**
 * What the features of a model learn from each other.
 *
 * @param noise what is usual for their noise
 * @param nulls for each target, by the classes that have one
 * @param fitted how many fitted features were seen
 */
record ModelSurvey(UsualNoise noise, List<Map<TieClass, NullPool.Law>> nulls, int fitted)
    implements Serializable {
  static final String STAGE = "Learning from the features";

  /**
   * With fewer, a class of fitted features may hold little but real effects, and joins the other.
   */
  private static final int FEWEST_APART = 200;

  /** Each is fitted several times, and more would hardly change the prior or the null. */
  private static final int MOST_FITTED = 5000;

  /** Learns from features that have degrees of freedom and vary, in an order that is their own. */
  static ModelSurvey of(Spaces spaces, List<Response> features, long seed, Workers workers) {
    List<Response> even =
        features.stream().filter(f -> f.ties().isFitted()).limit(MOST_FITTED).toList();
    UsualNoise noise = UsualNoise.of(spaces, even, workers);
    List<Response> fitted = even.stream().map(noise.spaces()::spread).toList();
    Stream<Response> scored = features.stream().filter(f -> !f.ties().isFitted());
    Map<TieClass, List<Response>> classes = new EnumMap<>(TieClass.class);
    classes.putAll(
        Stream.concat(fitted.stream(), scored).collect(Collectors.groupingBy(Response::ties)));
    int untied = classes.getOrDefault(TieClass.FEW, List.of()).size();
    if (Math.min(untied, fitted.size() - untied) < FEWEST_APART && !fitted.isEmpty()) {
      classes.remove(TieClass.FEW);
      classes.put(TieClass.SOME, fitted);
    }
    int total = classes.values().stream().mapToInt(List::size).sum();
    List<Map<TieClass, NullPool.Law>> nulls = new ArrayList<>();
    for (int target = 0; target < spaces.matrix().targets().size(); target++) {
      NullPool pool = new NullPool(noise, target, seed, workers);
      Map<TieClass, NullPool.Law> byClass = new EnumMap<>(TieClass.class);
      classes.forEach(
          (ties, members) ->
              pool.of(members, (double) members.size() / total)
                  .ifPresent(law -> byClass.put(ties, law)));
      nulls.add(byClass);
    }
    return new ModelSurvey(noise, nulls, fitted.size());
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
