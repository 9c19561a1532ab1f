package org.hlscan.engine.design;

import static org.hlscan.support.Messages.quote;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.hlscan.Design.Labels;
import org.hlscan.InvalidInputException;
import org.hlscan.support.Times;

/** Where in time the units of one comparison lie. Only their order counts, not the gaps. */
public final class Timeline implements Serializable {
  private static final long serialVersionUID = 1L;

  private final int[][] moments;
  private final int length;

  private Timeline(int[][] places) {
    int[] distinct =
        Arrays.stream(places).flatMapToInt(Arrays::stream).sorted().distinct().toArray();
    length = distinct.length;
    moments = new int[places.length][];
    Arrays.setAll(
        moments,
        group -> Arrays.stream(places[group]).map(p -> Arrays.binarySearch(distinct, p)).toArray());
  }

  /** Reads the times, and returns the timeline of each comparison. Units must be single samples. */
  public static List<Timeline> of(Labels times, Layout layout, IntFunction<String> sampleNames) {
    List<String> inUse = new ArrayList<>(times.values());
    for (int sample = 0; sample < inUse.size(); sample++) {
      if (layout.levelOf(sample) < 0) {
        inUse.set(sample, null);
      }
    }
    int[] places = Times.places(times.name(), inUse);
    refuseRepeats(times, places, layout, sampleNames);
    return layout.comparisons().stream().map(comparison -> of(comparison, places)).toList();
  }

  private static Timeline of(Comparison comparison, int[] places) {
    int[] x = placesOf(comparison.x(), places);
    if (comparison.y() == null) {
      return new Timeline(new int[][] {x});
    }
    int[] y = placesOf(comparison.y(), places);
    if (!comparison.isPaired()) {
      return new Timeline(new int[][] {x, y});
    }
    // A pair lies at the earlier of its two times.
    Arrays.setAll(x, pair -> Math.min(x[pair], y[pair]));
    return new Timeline(new int[][] {x});
  }

  private static int[] placesOf(Units units, int[] places) {
    return Arrays.stream(units.firstSamples()).map(sample -> places[sample]).toArray();
  }

  private static void refuseRepeats(
      Labels times, int[] places, Layout layout, IntFunction<String> sampleNames) {
    Map<List<Integer>, Integer> firstAt = new HashMap<>();
    for (int sample = 0; sample < places.length; sample++) {
      int level = layout.levelOf(sample);
      Integer first =
          level < 0 ? null : firstAt.putIfAbsent(List.of(level, places[sample]), sample);
      if (first != null) {
        throw new InvalidInputException(
            ("The time %s of %s occurs twice%s, at the samples %s and %s. `time` takes one series"
                    + " with one sample at each time. Remove or average the repeats.")
                .formatted(
                    quote(times.values().get(sample)),
                    quote(times.name()),
                    layout.levels().size() == 1
                        ? ""
                        : " in the group " + quote(layout.levels().get(level)),
                    quote(sampleNames.apply(first)),
                    quote(sampleNames.apply(sample))));
      }
    }
  }

  /**
   * Returns each unit's place from 0: in one array for one sample or pairs, and else in one for
   * each group. The groups may share places. Not to be changed.
   */
  public int[][] moments() {
    return moments;
  }

  /** Returns the number of distinct places. */
  public int length() {
    return length;
  }
}
