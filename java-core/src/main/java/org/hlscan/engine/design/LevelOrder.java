package org.hlscan.engine.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** The order of levels. It is the same in every locale, so that a sign never depends on one. */
public final class LevelOrder {
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][+-]?\\d++)?");

  private LevelOrder() {}

  /**
   * Returns the levels: first those in {@code given}, then numbers by value, then by code point.
   */
  public static List<String> sort(Collection<String> labels, List<String> given) {
    Set<String> present = new HashSet<>(labels);
    Set<String> levels = new LinkedHashSet<>(given);
    levels.retainAll(present);
    present.stream()
        .sorted(
            Comparator.comparingDouble(LevelOrder::value)
                .thenComparing(level -> level.codePoints().toArray(), Arrays::compare))
        .forEachOrdered(levels::add);
    return new ArrayList<>(levels);
  }

  /** Returns the position of the level with this name, or else of the only one with its value. */
  static int find(List<String> levels, String name) {
    if (levels.contains(name)) {
      return levels.indexOf(name);
    }
    List<String> equal = levels.stream().filter(level -> value(level) == value(name)).toList();
    return equal.size() == 1 ? levels.indexOf(equal.get(0)) : -1;
  }

  /** Text is NaN, which sorts after every number. */
  private static double value(String level) {
    return NUMBER.matcher(level).matches() ? Double.parseDouble(level) : Double.NaN;
  }
}
