package org.hlscan.study;

import static org.hlscan.support.Letters.fold;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hlscan.support.Letters;
import org.hlscan.support.Messages;

/** Finds names as people type them: exactly if possible, else whatever their case and spaces. */
public final class Names {
  private static final int LONGEST_COMPARED = 100;
  private static final int SHARED = -1;

  private Names() {}

  /** Returns where a name stands among others: its exact matches, or else its loose ones. */
  static List<Integer> positions(String name, List<String> names) {
    List<Integer> exact = new ArrayList<>();
    List<Integer> loose = new ArrayList<>();
    String bare = fold(name);
    for (int i = 0; i < names.size() && !bare.isEmpty(); i++) {
      String other = names.get(i);
      if (name.equals(other)) {
        exact.add(i);
      } else if (other != null && bare.equals(fold(other))) {
        loose.add(i);
      }
    }
    return exact.isEmpty() ? loose : exact;
  }

  /**
   * Returns for each name the position of its key, or -1. A loose match counts only if neither side
   * has another candidate, so "a1" and "A1" are never confused.
   */
  static int[] match(List<String> names, List<String> keys) {
    Map<String, Integer> exact = new HashMap<>();
    for (int k = keys.size() - 1; k >= 0; k--) {
      exact.put(keys.get(k), k);
    }
    exact.remove(null);
    exact.remove("");
    int[] found = new int[names.size()];
    boolean all = true;
    for (int i = 0; i < found.length; i++) {
      found[i] = exact.getOrDefault(names.get(i), -1);
      all &= found[i] >= 0;
    }
    if (!all) {
      Map<String, Integer> looseKeys = positionsBy(keys, Letters::fold);
      for (Map.Entry<String, Integer> name : positionsBy(names, Letters::fold).entrySet()) {
        if (name.getValue() != SHARED && found[name.getValue()] < 0) {
          found[name.getValue()] = looseKeys.getOrDefault(name.getKey(), -1);
        }
      }
    }
    return found;
  }

  /** Counts the keys that some name matches. */
  static int countMatches(List<String> names, List<String> keys) {
    boolean[] seen = new boolean[keys.size()];
    int count = 0;
    for (int key : match(names, keys)) {
      if (key >= 0 && !seen[key]) {
        seen[key] = true;
        count++;
      }
    }
    return count;
  }

  /** Returns the position of each form of a name, or -1 if several names have that form. */
  static Map<String, Integer> positionsBy(List<String> names, UnaryOperator<String> form) {
    Map<String, Integer> positions = new HashMap<>();
    for (int i = 0; i < names.size(); i++) {
      if (names.get(i) != null && !names.get(i).isBlank()) {
        String folded = form.apply(names.get(i));
        positions.put(folded, positions.containsKey(folded) ? SHARED : i);
      }
    }
    return positions;
  }

  /** Returns the positions of the first name that stands twice, or null. */
  static int[] firstRepeat(List<String> names) {
    Map<String, Integer> seen = new HashMap<>();
    for (int i = 0; i < names.size(); i++) {
      String name = names.get(i);
      Integer earlier = name == null || name.isEmpty() ? null : seen.putIfAbsent(name, i);
      if (earlier != null) {
        return new int[] {earlier, i};
      }
    }
    return null;
  }

  /** Returns the names with null for those that the test refuses, by position. */
  static List<String> only(List<String> names, IntPredicate kept) {
    return IntStream.range(0, names.size())
        .mapToObj(i -> kept.test(i) ? names.get(i) : null)
        .toList();
  }

  /** Returns the sentence {@code Did you mean "x"?} after a space, or nothing if none is near. */
  public static String hint(String name, Collection<String> candidates) {
    String nearest = nearest(name, candidates);
    return nearest == null ? "" : " Did you mean " + Messages.quote(nearest) + "?";
  }

  /** Returns the candidate that a name is most likely a slip for, or null if none is near. */
  public static String nearest(String name, Collection<String> candidates) {
    String folded = fold(name);
    String nearest = null;
    int least = Math.max(1, folded.length() / 3) + 1;
    for (String candidate : candidates) {
      if (candidate != null
          && !candidate.isEmpty()
          && candidate.length() <= LONGEST_COMPARED
          && Math.abs(candidate.length() - folded.length()) < least) {
        int distance = distance(folded, fold(candidate));
        if (distance < least) {
          least = distance;
          nearest = candidate;
        }
      }
    }
    return nearest;
  }

  /** Counts the letters to insert, delete, replace or swap with a neighbour. */
  private static int distance(String a, String b) {
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    Arrays.setAll(cost[0], j -> j);
    for (int i = 1; i <= a.length(); i++) {
      cost[i][0] = i;
      for (int j = 1; j <= b.length(); j++) {
        int replace = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(replace, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[a.length()][b.length()];
  }

  /** Lists the first three names, to show what such names look like. */
  static String examples(List<String> names) {
    List<String> first = new ArrayList<>();
    for (int i = 0; i < names.size() && first.size() < 3; i++) {
      if (names.get(i) != null && !names.get(i).isEmpty()) {
        first.add(Messages.quote(names.get(i)));
      }
    }
    return first.isEmpty() ? "none" : String.join(", ", first) + (names.size() > 3 ? ", ..." : "");
  }
}
