package org.hlscan.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.hlscan.support.Letters;

/** Pairs names that a program has spelled anew with their originals, always one to one. */
final class Spellings {
  private static final int LONGEST_NAME = 300;

  /**
   * Names that are keys between the same prefix and suffix.
   *
   * @param title the prefix or the suffix, without the marks that join it to a key
   * @param keyOf the position of a key for the position of a name
   */
  record Affixed(String title, Map<Integer, Integer> keyOf) {}

  private Spellings() {}

  /** Matches as {@link Names#match} does; then X1a with 1a, a.b with a-b, and 1 with 001. */
  static Map<Integer, Integer> rewritten(List<String> names, List<String> keys) {
    int[] found = Names.match(names, keys);
    Map<Integer, Integer> keyOf = new LinkedHashMap<>();
    Set<Integer> taken = new HashSet<>();
    Arrays.stream(found).forEach(taken::add);
    for (int rule = 0; rule < 3; rule++) {
      UnaryOperator<String> ofName =
          rule == 0 ? name -> name : rule == 1 ? Spellings::asInR : Spellings::unpadded;
      UnaryOperator<String> ofKey =
          rule == 0 ? Spellings::asInR : rule == 1 ? key -> key : Spellings::unpadded;
      Map<String, Integer> keyPositions = Names.positionsBy(keys, ofKey);
      Names.positionsBy(names, ofName)
          .forEach(
              (form, name) -> {
                int key = keyPositions.getOrDefault(form, -1);
                if (name >= 0 && key >= 0 && found[name] < 0 && taken.add(key)) {
                  found[name] = key;
                  keyOf.put(name, key);
                }
              });
    }
    return keyOf;
  }

  /** Returns a name as R's read.table and data.frame make it into a heading. */
  private static String asInR(String name) {
    boolean valid =
        Character.isLetter(name.charAt(0)) || (name.charAt(0) == '.' && !name.matches("\\.\\d.*"));
    return (valid ? "" : "X") + dotted(name);
  }

  private static String dotted(String name) {
    char[] letters = name.toCharArray();
    for (int i = 0; i < letters.length; i++) {
      letters[i] = Character.isLetterOrDigit(letters[i]) || letters[i] == '_' ? letters[i] : '.';
    }
    return new String(letters);
  }

  private static String unpadded(String name) {
    return name.charAt(0) == '0' && isNumber(name) ? name.replaceFirst("^0+(?=.)", "") : name;
  }

  static boolean isNumber(String name) {
    return name == null || name.chars().allMatch(Character::isDigit);
  }

  /** Returns the prefixes and suffixes inside which the most keys stand, if that is nearly all. */
  static List<Affixed> affixed(List<String> names, List<String> keys) {
    List<Affixed> blocks = affixed(names, keys, affix -> affix);
    if (!blocks.isEmpty() || keys.stream().allMatch(Spellings::isNumber)) {
      return blocks;
    }
    // A run's number may stand beside each name, as in "[2] wt.raw".
    return affixed(names, keys, affix -> affix.replaceAll("\\d+", "#")).stream()
        .filter(block -> keysIn(block) == block.keyOf.size())
        .toList();
  }

  private static List<Affixed> affixed(
      List<String> names, List<String> keys, UnaryOperator<String> form) {
    Map<String, Integer> positions = Names.positionsBy(keys, key -> dotted(Letters.fold(key)));
    Map<List<String>, Affixed> found = new LinkedHashMap<>();
    for (int i = 0; i < names.size(); i++) {
      String name = names.get(i);
      List<Integer> cuts = name == null || name.length() > LONGEST_NAME ? List.of() : cuts(name);
      for (int a = 0; a < cuts.size(); a++) {
        for (int end : cuts.subList(a + 1, cuts.size())) {
          int start = cuts.get(a);
          String part = name.substring(start, end);
          int key = positions.getOrDefault(dotted(Letters.fold(part)), -1);
          if (key >= 0 && part.equals(part.strip())) {
            List<String> around =
                List.of(form.apply(name.substring(0, start)), form.apply(name.substring(end)));
            found.computeIfAbsent(around, Spellings::startBlock).keyOf.put(i, key);
          }
        }
      }
    }
    int most = found.values().stream().mapToInt(Spellings::keysIn).max().orElse(0);
    boolean enough = most > 1 && 4 * most > 3 * Math.min(names.size() - 1, positions.size());
    return found.values().stream().filter(affixed -> enough && keysIn(affixed) == most).toList();
  }

  private static Affixed startBlock(List<String> around) {
    // Of a prefix and a suffix, the longer is likelier to tell one block from another.
    String affix = around.get(around.get(0).length() >= around.get(1).length() ? 0 : 1);
    return new Affixed(affix.replaceAll("^[\\s_.:-]+|[\\s_.:-]+$", ""), new LinkedHashMap<>());
  }

  private static int keysIn(Affixed affixed) {
    return new HashSet<>(affixed.keyOf.values()).size();
  }

  /** Returns where a name's parts may start and end: never inside a word or a number. */
  private static List<Integer> cuts(String name) {
    List<Integer> cuts = new ArrayList<>();
    for (int at = 0; at <= name.length(); at++) {
      if (at == 0
          || at == name.length()
          || !(Character.isLetter(name.charAt(at))
              ? Character.isLetter(name.charAt(at - 1))
              : Character.isDigit(name.charAt(at)) && Character.isDigit(name.charAt(at - 1)))) {
        cuts.add(at);
      }
    }
    return cuts;
  }

  /** Matches where it is the keys that have a prefix or suffix, or another folder and extension. */
  static Map<Integer, Integer> insideKeys(List<String> names, List<String> keys) {
    // Row numbers stand inside names such as s1 by chance.
    List<Affixed> around =
        names.stream().allMatch(Spellings::isNumber) ? List.of() : affixed(keys, names);
    Map<Integer, Integer> keyOf = new HashMap<>();
    if (around.size() == 1) {
      around.get(0).keyOf.forEach((key, name) -> keyOf.putIfAbsent(name, key));
      return keyOf;
    }
    List<String> stems =
        keys.stream().map(key -> key.replaceAll("^.*[/\\\\]|(\\.[a-zA-Z]\\w{0,4})+$", "")).toList();
    around = stems.equals(keys) ? List.of() : affixed(names, stems);
    return around.size() == 1 ? around.get(0).keyOf : keyOf;
  }
}
