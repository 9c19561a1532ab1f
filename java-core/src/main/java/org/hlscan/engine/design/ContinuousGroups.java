package org.hlscan.engine.design;

import java.util.Collection;
import java.util.Map;
import java.util.stream.Collectors;
import org.hlscan.InvalidInputException;
import org.hlscan.support.Messages;

/** Refuses a measurement, such as age, that was given as the groups. */
public final class ContinuousGroups {
  private static final int FEWEST_LEVELS = 5;

  /** More levels than this are a scale, unless they are numbered in a row as clusters are. */
  private static final int MANY_LEVELS = 12;

  private static final double MOSTLY = 0.7;

  private ContinuousGroups() {}

  /** Returns the advice for a column of numbers, or "" if any level is text. */
  static String cure(String name, Collection<String> levels) {
    return levels.stream().anyMatch(level -> Double.isNaN(LevelOrder.value(level)))
        ? ""
        : " To test a slope on it, use hl_model (or hlscan model) with the formula %s."
            .formatted(Messages.quote("~ " + name));
  }

  /** Checks levels that were not declared as such, given the number of samples in each. */
  static void check(String name, Map<String, Long> sizes) {
    int levels = sizes.size();
    String cure = cure(name, sizes.keySet());
    if (levels < FEWEST_LEVELS || cure.isEmpty() || repeatAlike(sizes.values())) {
      return;
    }
    boolean areNumbered =
        sizes.keySet().stream()
            .mapToDouble(LevelOrder::value)
            .allMatch(v -> v == Math.rint(v) && v >= 0 && v < 1.5 * levels);
    long samples = sizes.values().stream().mapToLong(size -> size).sum();
    if ((samples < 3L * levels && sizes.containsValue(1L))
        || (levels > MANY_LEVELS && !areNumbered)) {
      throw new InvalidInputException(
          "%s looks like a measurement, with %s among %s.%s If each value is a group, give `group` as %s, or as a factor or categorical."
              .formatted(
                  Messages.quote(name),
                  Messages.count(levels, "value"),
                  Messages.count(samples, "sample"),
                  cure,
                  Messages.quote("factor(" + name + ")")));
    }
  }

  /** Tells whether most values repeat equally often, as planned doses or numbered subjects do. */
  public static boolean repeatAlike(Collection<? extends Number> sizes) {
    return sizes.stream()
        .filter(size -> size.longValue() > 1)
        .collect(Collectors.groupingBy(Number::longValue, Collectors.counting()))
        .values()
        .stream()
        .anyMatch(alike -> alike >= MOSTLY * sizes.size());
  }
}
