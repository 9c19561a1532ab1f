package org.hlscan.study;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hlscan.InvalidInputException;
import org.hlscan.engine.design.LevelOrder;
import org.hlscan.support.Messages;

/** Refuses levels that may be one level spelled twice. */
final class Levels {
  private Levels() {}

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
        String other = spellings.putIfAbsent(LevelOrder.essence(label), label);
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
