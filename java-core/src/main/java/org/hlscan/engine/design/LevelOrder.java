package org.hlscan.engine.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.hlscan.support.Letters;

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

  /**
   * Returns the position of the level that a name means, or -1: the one spelled so, else the only
   * one with its {@link #essence}, else the only one with its value as a number.
   */
  public static int find(List<String> levels, String name) {
    List<Predicate<String>> rules =
        List.of(
            name::equals,
            level -> essence(level).equals(essence(name)),
            level -> value(level) == value(name));
    for (Predicate<String> rule : rules) {
      List<String> found = levels.stream().filter(rule).toList();
      if (found.size() == 1) {
        return levels.indexOf(found.get(0));
      }
    }
    return -1;
  }

  /** Returns a label without its case, its outer spaces, or the zeros that end its decimals. */
  public static String essence(String label) {
    String folded = Letters.fold(label);
    int point = folded.indexOf('.');
    int end = folded.length();
    // Only 1.0 is taken for 1: as names, 1.1 and 1.10 are the first and the tenth of something.
    while (point > 0 && end > point + 1 && folded.charAt(end - 1) == '0') {
      end--;
    }
    return point > 0 && end == point + 1 ? folded.substring(0, point) : folded;
  }

  /**
   * Returns the number that a label spells plainly. Text is NaN, which sorts after every number.
   */
  public static double value(String level) {
    return NUMBER.matcher(level).matches() ? Double.parseDouble(level) : Double.NaN;
  }
}
