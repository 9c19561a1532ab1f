package org.hlscan.engine.design;

import java.util.List;
import java.util.Optional;
import org.hlscan.Note;
import org.hlscan.support.Messages;

/** Notices a measurement, such as age, that was given as the groups. */
final class ContinuousGroups {
  private static final int FEWEST_LEVELS = 5;

  /** More levels than this are a scale, unless they are numbered in a row as clusters are. */
  private static final int MANY_LEVELS = 12;

  private ContinuousGroups() {}

  /** Returns the advice for a column of numbers, or "" if any level is text. */
  static String cure(String name, List<String> levels) {
    return levels.stream().anyMatch(level -> Double.isNaN(LevelOrder.value(level)))
        ? ""
        : " To test a slope on it, use hl_model (or hlscan model) with the formula %s."
            .formatted(Messages.quote("~ " + name));
  }

  static Optional<Note> note(String name, List<String> levels, long samples) {
    if (levels.size() < FEWEST_LEVELS || cure(name, levels).isEmpty()) {
      return Optional.empty();
    }
    boolean areNumbered =
        levels.stream()
            .mapToDouble(LevelOrder::value)
            .allMatch(v -> v == Math.rint(v) && v >= 0 && v < 1.5 * levels.size());
    if (samples >= 3L * levels.size() && (levels.size() <= MANY_LEVELS || areNumbered)) {
      return Optional.empty();
    }
    return Optional.of(
        Note.warning(
            "%s looks continuous, but each of its %s was made a group.%s"
                .formatted(
                    Messages.quote(name),
                    Messages.count(levels.size(), "value"),
                    cure(name, levels))));
  }
}
