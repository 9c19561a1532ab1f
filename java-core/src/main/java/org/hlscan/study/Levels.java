package org.hlscan.study;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hlscan.InvalidInputException;
import org.hlscan.support.Messages;

/** Finds the level that a user means, and refuses levels that may be one level spelled twice. */
final class Levels {
  private Levels() {}

  /** Returns the level spelled so, or else the only one that differs in case or as 1 from 1.0. */
  static String find(String value, Collection<String> levels) {
    if (levels.contains(value)) {
      return value;
    }
    List<String> alike = new ArrayList<>();
    for (String level : levels) {
      if (level != null && essence(level).equals(essence(value))) {
        alike.add(level);
      }
    }
    return alike.size() == 1 ? alike.get(0) : null;
  }

  /** Returns a label without its case, its outer spaces, or the zeros that end its decimals. */
  private static String essence(String label) {
    String folded = Names.fold(label);
    int point = folded.indexOf('.');
    int end = folded.length();
    // Only 1.0 is taken for 1: as names, 1.1 and 1.10 are the first and the tenth of something.
    while (point > 0 && end > point + 1 && folded.charAt(end - 1) == '0') {
      end--;
    }
    return point > 0 && end == point + 1 ? folded.substring(0, point) : folded;
  }

  /**
   * Refuses labels such as Control and control.
   *
   * @param parts a variable, for each table of data
   * @param declared spellings that the user has listed, and so knows to differ
   * @param of the only levels that matter, or null for all
   */
  static void requireDistinct(
      List<Variable> parts, Collection<String> declared, Collection<String> of) {
    Map<String, String> spellings = new HashMap<>();
    Map<String, String> places = new HashMap<>();
    for (Variable part : parts) {
      if (part.column.kind() == Column.Kind.FACTOR) {
        continue;
      }
      for (int sample = 0; sample < part.rows.length; sample++) {
        String label = part.label(sample);
        if (label == null || places.containsKey(label)) {
          continue;
        }
        places.put(label, part.frame.row(part.rows[sample]));
        String other = spellings.putIfAbsent(essence(label), label);
        if (other != null
            && (of == null || of.contains(label) || of.contains(other))
            && !(declared.contains(label) && declared.contains(other))) {
          throw new InvalidInputException(
              part.frame.source()
                  + ", column "
                  + Messages.quote(part.name)
                  + ": are "
                  + Messages.quote(other)
                  + " ("
                  + places.get(other)
                  + ") and "
                  + Messages.quote(label)
                  + " ("
                  + places.get(label)
                  + ") the same? If so, spell them alike. If not, "
                  + (part.column.isFromFile()
                      ? "rename one, or on the command line list both in `keep`."
                      : "make the labels a factor (in pandas, a categorical)."));
        }
      }
    }
  }
}
