package org.hlscan.engine.design;

import static org.hlscan.support.Messages.quote;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hlscan.Design.Labels;
import org.hlscan.InvalidInputException;
import org.hlscan.Note;
import org.hlscan.support.Messages;

/** Matches the samples of a comparison's two groups by their pair. */
final class Matching {
  private final Labels pairs;
  private final List<String> subjects;
  private final List<String> levels;

  /** {@code subjects} is null if every sample stands for itself. */
  Matching(Labels pairs, List<String> subjects, List<String> levels) {
    this.pairs = pairs;
    this.subjects = subjects;
    this.levels = levels;
  }

  /** Returns the comparison on its complete pairs, and adds a note on the others. */
  Comparison match(Comparison comparison, List<Note> notes) {
    Map<String, List<Integer>> x = byPair(comparison.x(), comparison.levelX());
    Map<String, List<Integer>> y = byPair(comparison.y(), comparison.levelY());
    List<String> complete = x.keySet().stream().filter(y::containsKey).toList();
    if (complete.isEmpty()) {
      throw new InvalidInputException(
          "No label of "
              + quote(pairs.name())
              + " occurs in both groups of "
              + quote(comparison.name())
              + ". Give matched samples the same label, or leave out `pair`.");
    }
    Set<String> incomplete = new LinkedHashSet<>(x.keySet());
    incomplete.addAll(y.keySet());
    complete.forEach(incomplete::remove);
    if (!incomplete.isEmpty()) {
      notes.add(
          Note.warning(
              "Left out "
                  + Messages.count(incomplete.size(), "incomplete pair")
                  + " of "
                  + quote(comparison.name())
                  + ": "
                  + Messages.few(incomplete)
                  + "."));
    }
    int[] unitOf = unitOfEachPair(complete, x, y);
    return comparison.matching(units(complete, unitOf, x), units(complete, unitOf, y));
  }

  private Map<String, List<Integer>> byPair(Units units, int level) {
    Map<String, List<Integer>> byPair = new LinkedHashMap<>();
    for (int sample : units.allSamples()) {
      String pair = pairs.values().get(sample);
      List<Integer> members = byPair.computeIfAbsent(pair, unused -> new ArrayList<>());
      if (!members.isEmpty()
          && (subjects == null || !subjects.get(sample).equals(subjects.get(members.get(0))))) {
        throw new InvalidInputException(
            "The pair "
                + quote(pair)
                + " of "
                + quote(pairs.name())
                + " has more than one "
                + (subjects == null ? "sample" : "subject")
                + " in the group "
                + quote(levels.get(level))
                + ". Correct the labels or, if these are repeated measures, give the same labels"
                + " as `subject` too.");
      }
      members.add(sample);
    }
    return byPair;
  }

  /** Pairs that share a subject are not independent, so they join in one unit (union-find). */
  private int[] unitOfEachPair(
      List<String> complete, Map<String, List<Integer>> x, Map<String, List<Integer>> y) {
    int[] parent = new int[complete.size()];
    Arrays.setAll(parent, pair -> pair);
    Map<String, Integer> firstPair = new HashMap<>();
    for (int pair = 0; subjects != null && pair < parent.length; pair++) {
      for (Map<String, List<Integer>> side : List.of(x, y)) {
        String subject = subjects.get(side.get(complete.get(pair)).get(0));
        Integer earlier = firstPair.putIfAbsent(subject, pair);
        if (earlier != null) {
          int root = root(parent, earlier);
          parent[root(parent, pair)] = root;
        }
      }
    }
    Arrays.setAll(parent, pair -> root(parent, pair));
    return parent;
  }

  private static int root(int[] parent, int pair) {
    int at = pair;
    while (parent[at] != at) {
      parent[at] = parent[parent[at]];
      at = parent[at];
    }
    return at;
  }

  private static Units units(List<String> complete, int[] unitOf, Map<String, List<Integer>> side) {
    Map<Integer, List<Integer>> units = new LinkedHashMap<>();
    for (int pair = 0; pair < unitOf.length; pair++) {
      units
          .computeIfAbsent(unitOf[pair], unused -> new ArrayList<>())
          .addAll(side.get(complete.get(pair)));
    }
    return Units.of(units.values());
  }
}
