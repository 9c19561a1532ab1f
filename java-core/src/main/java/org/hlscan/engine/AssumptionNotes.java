package org.hlscan.engine;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.special.Gamma;
import org.hlscan.Note;
import org.hlscan.engine.prepare.Refusals;
import org.hlscan.engine.result.Remark;
import org.hlscan.engine.result.Tally;

/** Warns of what an {@link AssumptionWatch} found. */
final class AssumptionNotes {

  /** The chance with which a feature whose values are missing at random looks suspect. */
  private static final double SUSPECT_BY_CHANCE = 0.001;

  private static final double BEYOND_CHANCE = 0.002;
  private static final double LEAST_CORRELATION = 0.2;
  private static final double LEAST_Z = 3.5;

  private AssumptionNotes() {}

  static String ifTooLow(Refusals run) {
    return " If missing means too low to detect, set `below_limit`."
        + run.against(Refusals.Remedy.BELOW_LIMIT);
  }

  static List<Note> of(Refusals run, Tally tally, int comparisons) {
    List<Note> notes = new ArrayList<>();
    if (missingFollowsGroup(tally, comparisons)) {
      notes.addAll(
          tally
              .with(Remark.MISSING_MAY_FOLLOW_GROUP)
              .warning(
                  " had far more missing values in one group than in the other: %s. Leaving them"
                      + " out can hide a shift."
                      + ifTooLow(run)));
    } else if (missingFollowsLevel(tally)) {
      notes.add(
          Note.warning(
              "Features with low values lack more of them, as under a detection limit. Leaving"
                  + " those out hides the largest shifts."
                  + ifTooLow(run)));
    }
    notes.addAll(
        tally
            .with(Remark.MARGIN_UNDER_STEP)
            .warning(
                " had steps between values that are coarser than the margin tested: %s. Such a"
                    + " margin only turns ties into wins or losses, and says nothing of how far a"
                    + " rate or an average moved. For that, use `method=mean`."
                    + run.against(Refusals.Remedy.MEAN)));
    notes.addAll(
        tally
            .with(Remark.MEAN_DISAGREES)
            .warning(
                " with many tied values had a mean that moved the other way than the ranks: %s."
                    + " The test says which group more often has the larger value. For a total or"
                    + " an average, such as revenue, use `method=mean`."
                    + run.against(Refusals.Remedy.MEAN)));
    return notes;
  }

  private static boolean missingFollowsGroup(Tally tally, int comparisons) {
    long suspects = tally.with(Remark.MISSING_MAY_FOLLOW_GROUP).features();
    if (suspects == 0) {
      return false;
    }
    double expected = SUSPECT_BY_CHANCE * comparisons * tally.missing().incomplete();
    // The chance that a Poisson count reaches the suspects.
    return Gamma.regularizedGammaP((double) suspects, expected) < BEYOND_CHANCE
        || tally.with(Remark.MISSING_FOLLOWS_GROUP).features() > 0;
  }

  private static boolean missingFollowsLevel(Tally tally) {
    return -tally.missing().correlation()
        > Math.max(LEAST_CORRELATION, LEAST_Z / Math.sqrt((double) tally.features()));
  }
}
