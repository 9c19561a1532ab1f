package org.hlscan.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import org.hlscan.Combine;
import org.hlscan.Design;
import org.hlscan.InvalidInputException;
import org.hlscan.Method;
import org.hlscan.Note;
import org.hlscan.engine.method.Ability;
import org.hlscan.engine.prepare.DetectionLimit;
import org.hlscan.engine.result.Settings;
import org.hlscan.support.Messages;

/**
 * Tries each option that a note names on the run's own settings. If it would be refused, the note
 * gets the refusal too, which says what else must change.
 */
public final class Cures {
  private final Settings settings;
  private final Design design;

  private Cures(Settings settings, Design design) {
    this.settings = settings;
    this.design = design;
  }

  /** Returns the notes of a run, each with what stands in the way of its advice. */
  public static List<Note> checked(List<Note> notes, Plan plan) {
    List<Note> checked = new ArrayList<>(notes);
    checked.replaceAll(new Cures(plan.settings(), plan.prepared().design())::check);
    return checked;
  }

  private Note check(Note note) {
    StringBuilder text = new StringBuilder(note.text());
    for (String option : new LinkedHashSet<>(Messages.options(note.text()))) {
      try {
        with(option).refuse();
      } catch (InvalidInputException refusal) {
        text.append(" Here %s needs a further change. %s".formatted(option, refusal.getMessage()));
      }
    }
    return new Note(text.toString(), note.needsAttention());
  }

  /** An option that nothing refuses leaves the run as it was. */
  private Cures with(String option) {
    return switch (option) {
      case "`below_limit`" -> new Cures(settings.censoring(), design);
      case "`time`" -> new Cures(settings, design.withTime(List.of()));
      case "`combine=all`" -> new Cures(settings, design.withCombine(Combine.ALL));
      default ->
          Arrays.stream(Method.values())
              .filter(method -> option.equals("`method=" + method + "`"))
              .map(method -> new Cures(settings.withMethod(method), design))
              .findFirst()
              .orElse(this);
    };
  }

  private void refuse() {
    Ability.check(settings, design);
    DetectionLimit.check(settings, design);
  }
}
