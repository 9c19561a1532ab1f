package org.hlscan.request;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.hlscan.FeatureTest;

/**
 * The value that an option takes.
 *
 * @param label what stands for it in the command line's help
 * @param shownDefault for the help, or null if that tells what happens without the option
 * @param setter gives a test the value as {@link Arguments} holds it; null if it is not a test's
 */
record Takes(
    Option.Type type,
    String label,
    List<String> choices,
    Object shownDefault,
    BiFunction<FeatureTest, Object, FeatureTest> setter) {

  /** Returns a value that is read where it is used. */
  static Takes value(Option.Type type, String label) {
    return new Takes(type, label, List.of(), null, null);
  }

  /** Returns one of some words. */
  static Takes oneOf(List<String> choices) {
    return new Takes(Option.Type.CHOICE, "NAME", choices, null, null);
  }

  /** Returns a test's choice among the constants of an enum. */
  static <E extends Enum<E>> Takes choice(
      Function<FeatureTest, E> get, BiFunction<FeatureTest, E, FeatureTest> set) {
    E byDefault = get.apply(FeatureTest.withDefaults());
    E[] constants = byDefault.getDeclaringClass().getEnumConstants();
    List<String> choices = Arrays.stream(constants).map(Object::toString).toList();
    return oneOf(choices)
        .showing(byDefault)
        .setting((test, text) -> set.apply(test, constants[choices.indexOf((String) text)]));
  }

  /** Returns a test's number. */
  static Takes number(
      String label,
      Function<FeatureTest, Double> get,
      BiFunction<FeatureTest, Double, FeatureTest> set) {
    return value(Option.Type.NUMBER, label)
        .showing(get.apply(FeatureTest.withDefaults()))
        .setting((test, number) -> set.apply(test, (Double) number));
  }

  /** Returns a test's whole number. */
  static Takes whole(BiFunction<FeatureTest, Long, FeatureTest> set) {
    return value(Option.Type.INTEGER, "N")
        .setting((test, number) -> set.apply(test, (Long) number));
  }

  /** Returns a test's flag. */
  static Takes flag(BiFunction<FeatureTest, Boolean, FeatureTest> set) {
    return value(Option.Type.FLAG, "").setting((test, flag) -> set.apply(test, (Boolean) flag));
  }

  Takes showing(Object byDefault) {
    return new Takes(type, label, choices, byDefault, setter);
  }

  private Takes setting(BiFunction<FeatureTest, Object, FeatureTest> set) {
    return new Takes(type, label, choices, shownDefault, set);
  }
}
