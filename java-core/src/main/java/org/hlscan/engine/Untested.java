package org.hlscan.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hlscan.Note;
import org.hlscan.Status;
import org.hlscan.engine.result.Tally;
import org.hlscan.support.Messages;

/** The one warning of a run in which no row got a p-value. */
public final class Untested {
  private Untested() {}

  /** Returns the notes as they are if anything was tested, and else with one warning for all. */
  public static List<Note> warn(List<Note> notes, Tally tally) {
    if (tally.testedAny()) {
      return notes;
    }
    List<String> causes =
        Arrays.stream(Status.values())
            .filter(status -> tally.with(status).features() > 0)
            .map(
                status ->
                    "%s had %s (status %s)"
                        .formatted(
                            Messages.count(tally.with(status).features(), "feature"),
                            cause(status),
                            status))
            .toList();
    StringBuilder text =
        new StringBuilder("No feature could be tested: " + Messages.and(causes) + ".");
    List<Note> kept = new ArrayList<>();
    for (Note note : notes) {
      if (note.needsAttention()) {
        text.append(' ').append(note.text());
      } else {
        kept.add(note);
      }
    }
    kept.add(Note.warning(text + " Check that the right values and samples were given."));
    return kept;
  }

  private static String cause(Status status) {
    return switch (status) {
      case TOO_FEW -> "too few values";
      case CONSTANT -> "no variation";
      default -> "values that could not be fitted";
    };
  }
}
