package org.hlscan.engine.design;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** The samples in use, by level and by subject. */
final class Grouping implements Serializable {
  private static final long serialVersionUID = 1L;

  private final List<String> levels;
  private final int[] levelOf;
  private final List<String> subjects;
  private final Units[] units;
  private final Set<String> sharedSubjects = new LinkedHashSet<>();
  private final int totalUnits;

  /**
   * Collects each level's units.
   *
   * @param levelOf each sample's position in {@code levels}, or -1 if it is left out
   * @param subjects each sample's subject, or null if every sample stands for itself
   */
  Grouping(List<String> levels, int[] levelOf, List<String> subjects) {
    this.levels = List.copyOf(levels);
    this.levelOf = levelOf;
    this.subjects = subjects;
    this.units = Arrays.stream(members()).map(this::unitsOf).toArray(Units[]::new);
    this.totalUnits = Arrays.stream(units).mapToInt(Units::size).sum();
    Map<String, Integer> firstLevel = new HashMap<>();
    for (int sample = 0; subjects != null && sample < levelOf.length; sample++) {
      if (levelOf[sample] >= 0) {
        Integer earlier = firstLevel.putIfAbsent(subjects.get(sample), levelOf[sample]);
        if (earlier != null && earlier != levelOf[sample]) {
          sharedSubjects.add(subjects.get(sample));
        }
      }
    }
  }

  private int[][] members() {
    int[] sizes = new int[levels.size()];
    for (int level : levelOf) {
      if (level >= 0) {
        sizes[level]++;
      }
    }
    int[][] members = Arrays.stream(sizes).mapToObj(int[]::new).toArray(int[][]::new);
    for (int sample = levelOf.length - 1; sample >= 0; sample--) {
      int level = levelOf[sample];
      if (level >= 0) {
        members[level][--sizes[level]] = sample;
      }
    }
    return members;
  }

  private Units unitsOf(int[] samples) {
    if (subjects == null) {
      return Units.ofSingles(samples);
    }
    Map<String, List<Integer>> bySubject = new LinkedHashMap<>();
    for (int sample : samples) {
      bySubject.computeIfAbsent(subjects.get(sample), unused -> new ArrayList<>()).add(sample);
    }
    return Units.of(bySubject.values());
  }

  boolean hasSubjects() {
    return subjects != null;
  }

  List<String> levels() {
    return levels;
  }

  Units units(int level) {
    return units[level];
  }

  /** Returns the units of all other levels, in which a subject again counts once. */
  Units rest(int level) {
    return unitsOf(
        IntStream.range(0, levelOf.length)
            .filter(sample -> levelOf[sample] >= 0 && levelOf[sample] != level)
            .toArray());
  }

  int unitsOutside(int level) {
    return sharedSubjects.isEmpty() ? totalUnits - units[level].size() : rest(level).size();
  }

  /** Returns the subjects that have samples in more than one level. */
  Set<String> sharedSubjects() {
    return sharedSubjects;
  }
}
