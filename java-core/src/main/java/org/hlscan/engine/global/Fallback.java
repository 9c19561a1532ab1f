package org.hlscan.engine.global;

import static org.hlscan.support.Messages.number;

import java.util.ArrayList;
import java.util.List;
import org.hlscan.Note;
import org.hlscan.engine.family.JointDraws;
import org.hlscan.engine.prepare.Prepared;
import org.hlscan.engine.route.Calibration;

/** Says how the features' own p-values were corrected, where that is not the default's way. */
final class Fallback {
  private static final String RELABEL =
      " In groups this small, testing each feature with `adjust=step-down` often finds more, and"
          + " its smallest p_adjusted is a global p-value too.";

  private Fallback() {}

  /** Takes the first pass, and what was made of it. */
  static List<Note> notes(GlobalPlan pass, Correction correction) {
    List<Note> notes = new ArrayList<>();
    Prepared prepared = pass.plan().prepared();
    if (pass.calibration() == Calibration.BLOCKS) {
      notes.add(
          Note.info(
              "With `time`, the p-value is the smallest of the features' own, corrected by draws"
                  + " that weigh blocks of time, and the statistic is its z score."));
    } else if (correction.maxima() == null) {
      String reason =
          prepared.keepsRepeats()
              ? "`combine=all` takes no draws"
              : pass.calibration() == Calibration.STANDARDISED
                  ? "With " + pass.comparison().sizes() + ", draws cannot show the correlation"
                  : "`method=" + pass.options().method() + "` takes no draws";
      boolean isSmall =
          !prepared.keepsRepeats()
              && JointDraws.of(pass.options(), prepared, 0, correction.tested())
                  != JointDraws.ROTATIONS;
      notes.add(
          Note.info(
              reason
                  + ". So the p-value is the smallest Bonferroni-adjusted one, and the statistic is"
                  + " its z score."
                  + (isSmall ? RELABEL : "")));
    }
    double level = correction.level(pass.alpha());
    if (correction.wider() != null && level < 0.99 * pass.alpha() / (double) correction.tested()) {
      notes.add(
          Note.info(
              "Across the features, one group is "
                  + number(correction.wider().ratio(), 2)
                  + " times as spread out as the other. The p-value and the intervals allow for"
                  + " that."));
    }
    return notes;
  }
}
