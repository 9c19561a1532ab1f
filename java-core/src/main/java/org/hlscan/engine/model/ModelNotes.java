package org.hlscan.engine.model;

import static org.hlscan.support.Messages.count;

import java.util.ArrayList;
import java.util.List;
import org.hlscan.Note;
import org.hlscan.Status;
import org.hlscan.engine.result.Tally;
import org.hlscan.kernel.model.TermSpace;

/** Notes on how a model's features were tested. */
final class ModelNotes {
  private ModelNotes() {}

  static List<Note> of(ModelSurvey survey, Tally tally) {
    Spaces spaces = survey.noise().spaces();
    List<Note> notes = new ArrayList<>();
    String where = spaces.matrix().targets().size() > 1 ? " for some term" : "";
    notes.addAll(
        tally
            .with(Status.TIED)
            .info(
                " had mostly tied values. They were tested by their ranks, and have no estimate"
                    + " (status tied): %s. The sign of statistic gives the direction."));
    notes.addAll(ofUntested(tally, where));
    notes.addAll(
        tally
            .with(Status.NOT_ADJUSTABLE)
            .warning(
                " had a range beyond 1e100 or under 1e-100, and got no p-value (status"
                    + " not_adjustable): %s. Give them in other units."));
    boolean isSmall = spaces.complete().rows().length < TermSpace.FEWEST_TO_FLIP;
    if (isSmall && survey.fitted() > 0 && survey.fitted() < NullPool.FEWEST_TO_POOL) {
      notes.add(
          Note.warning(
              ("With only %s, there is little to borrow. The p-values come from shuffling the %s,"
                      + " so they cannot be very small, and they assume equal spread.")
                  .formatted(
                      count(survey.fitted(), "distinct feature"),
                      count(spaces.complete().rows().length, "sample"))));
    }
    return notes;
  }

  static List<Note> ofUntested(Tally tally, String where) {
    List<Note> notes = new ArrayList<>();
    notes.addAll(
        tally
            .with(Status.TOO_FEW)
            .info(" had too few values" + where + ", and got no p-value (status too_few): %s."));
    notes.addAll(
        tally
            .with(Status.CONSTANT)
            .info(
                " had no variation left to explain"
                    + where
                    + ", and got no p-value (status constant): %s."));
    return notes;
  }
}
