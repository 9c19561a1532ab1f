package org.hlscan.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.special.Gamma;
import org.hlscan.Note;
import org.hlscan.engine.prepare.Refusals;
import org.hlscan.engine.result.Remark;
import org.hlscan.engine.result.Tally;

/** Warns, once, of the signs that values are missing because they are low. */
final class MissingNote {

  /** The chance with which a feature whose values are missing at random looks suspect. */
  private static final double SUSPECT_BY_CHANCE = 0.001;

  private static final double BEYOND_CHANCE = 0.002;
  private static final double LEAST_CORRELATION = 0.2;
  private static final double LEAST_Z = 3.5;

  private MissingNote() {}

  static Optional<Note> of(Refusals run, Tally tally, int comparisons) {
    List<String> signs = new ArrayList<>();
    tally
        .with(Remark.ONLY_IN_ONE_GROUP)
        .say(
            " had values in only one group of a comparison, and could not be tested: %s. That may be the largest difference of all.")
        .ifPresent(signs::add);
    if (missingFollowsGroup(tally, comparisons)) {
      tally
          .with(Remark.MISSING_MAY_FOLLOW_GROUP)
          .say(
              " had far more missing values in one group than in the other: %s. Leaving them out can hide a shift.")
          .ifPresent(signs::add);
    } else if (missingFollowsLevel(tally)) {
      signs.add(
          "Features with low values lack more of them, as under a detection limit. Leaving those out hides the largest shifts.");
    }
    return signs.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Note.warning(
                String.join(" ", signs)
                    + " If missing means too low to detect, set `below_limit`."
                    + run.against(Refusals.Remedy.BELOW_LIMIT)));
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
