package org.hlscan.engine.global;

import static org.hlscan.support.Messages.count;
import static org.hlscan.support.Messages.number;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.hlscan.Note;
import org.hlscan.engine.design.Comparison;
import org.hlscan.engine.design.SampleSizes;
import org.hlscan.engine.result.Remark;
import org.hlscan.engine.result.Tally;
import org.hlscan.engine.route.Calibration;

/** Says what a finished global test could not show, and where it cannot be trusted. */
final class GlobalNotes {
  private static final String USE_DEFAULT = " `method=auto` allows for that.";

  private GlobalNotes() {}

  /** Returns the notes on a finished test. */
  static List<Note> of(GlobalPlan pass, Evidence evidence, double pValue) {
    List<Note> notes = new ArrayList<>();
    if (Double.isNaN(pValue)) {
      notes.add(Note.warning("The global test has no p-value."));
    } else if (pass.calibration() == Calibration.BONFERRONI) {
      noteReach(pass, evidence, notes);
    } else {
      noteDraws(pass, evidence, notes);
      noteRawMaximum(pass, evidence, notes);
    }
    return notes;
  }

  private static void noteReach(GlobalPlan pass, Evidence evidence, List<Note> notes) {
    double level = pass.correction().level(pass.alpha());
    if (level == 0 || (!evidence.hasFiniteEnd && evidence.smallestP > level)) {
      notes.add(
          Note.warning(
              "With "
                  + pass.comparison().sizes()
                  + " and "
                  + count(evidence.tested(), "feature")
                  + ", no interval is finite and no shift, however large, could have been found."
                  + " That takes more samples, or fewer features."));
    }
  }

  private static void noteDraws(GlobalPlan pass, Evidence evidence, List<Note> notes) {
    int draws = pass.calibration().draws(pass.options());
    if (!pass.hasEnoughDraws()) {
      notes.add(
          Note.warning(
              "With "
                  + count(draws, "draw")
                  + ", the level "
                  + number(pass.options().confLevel())
                  + " is out of reach. Raise `draws` well above "
                  + number(1 / pass.alpha(), 3)
                  + "."));
    } else if (evidence.maxima.exceedances() == 0) {
      notes.add(
          Note.info(
              "No draw reached the statistic, so the p-value is the smallest that "
                  + count(draws, "draw")
                  + " can give."));
    }
  }

  private static void noteRawMaximum(GlobalPlan pass, Evidence evidence, List<Note> notes) {
    String method = "`method=" + pass.options().method() + "`";
    notes.add(
        Note.info(
            method
                + " compares raw shifts, so the noisiest features set the width of every"
                + " interval. `method=auto` puts the features on one scale."));
    Comparison comparison = pass.comparison();
    Optional<String> few =
        SampleSizes.areTooSmall(
                comparison.sizeX(), comparison.isOneSample() ? 0 : comparison.sizeY())
            ? Optional.of("With " + comparison.sizes())
            : some(evidence.tally, Remark.FEW_FOR_MAXIMUM).map(f -> "With few values in " + f);
    few.ifPresent(
        cause ->
            notes.add(
                Note.warning(
                    cause
                        + ", "
                        + method
                        + " may reject too often: it relies on large samples."
                        + USE_DEFAULT)));
    some(evidence.tally, Remark.PINNED)
        .map(features -> "Ties or infinite values pin the estimate of " + features)
        .ifPresent(
            cause ->
                notes.add(
                    Note.warning(
                        cause
                            + ", so "
                            + method
                            + " can miss a clear difference or overstate a chance one."
                            + USE_DEFAULT)));
  }

  /** Returns the number and some names of the features with a remark, if there are any. */
  private static Optional<String> some(Tally tally, Remark remark) {
    Tally.Count found = tally.with(remark);
    return found.features() == 0
        ? Optional.empty()
        : Optional.of(count(found.features(), "feature") + " (" + found.names() + ")");
  }
}
