package org.hlscan.engine.global;

import static org.hlscan.engine.Messages.count;
import static org.hlscan.engine.Messages.number;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.hlscan.Note;
import org.hlscan.engine.Comparison;
import org.hlscan.engine.Remark;
import org.hlscan.engine.Tally;

/** Says how the global test was calibrated, and where that cannot be trusted. */
final class GlobalNotes {
  private static final String USE_DEFAULT = " `method=bootstrap` allows for that.";

  private GlobalNotes() {}

  /** Returns the reason to take Bonferroni's test after the first pass, if there is one. */
  static Optional<Note> whyBonferroni(
      Calibration calibration, Comparison comparison, Evidence evidence, double alpha) {
    Optional<String> reason =
        switch (calibration) {
          case BONFERRONI -> Optional.of("`method=rank` takes no draws");
          case STANDARDISED ->
              tooFew(comparison, evidence)
                  .or(() -> pinned(evidence.tally))
                  .or(() -> stratified(evidence.tally))
                  .map(cause -> cause + ", which the bootstrap maximum does not allow for");
          case RAW, GAUSSIAN -> Optional.empty();
        };
    return reason.map(
        text ->
            Note.info(
                text
                    + ". So the p-value is the smallest Bonferroni-adjusted one, the statistic is"
                    + " its z score, and each interval has the level 1 - "
                    + number(alpha, 6)
                    + "/"
                    + evidence.tested()
                    + "."));
  }

  private static Optional<String> tooFew(Comparison comparison, Evidence evidence) {
    int sizeY = comparison.isOneSample() ? 0 : comparison.sizeY();
    if (SampleSizes.areTooSmall(comparison.sizeX(), sizeY)) {
      return Optional.of("With " + comparison.sizes() + ", there are few values");
    }
    int needed = SampleSizes.neededAlone(evidence.tested());
    if (evidence.fewestAlone < needed) {
      boolean byDesign = SampleSizes.alone(comparison.sizeX(), sizeY) < needed;
      return Optional.of(
          (byDesign ? "With " + comparison.sizes() : "With missing values left out")
              + ", an estimate rests on only "
              + count(evidence.fewestAlone, "value")
              + ", too few for "
              + count(evidence.tested(), "feature"));
    }
    return some(evidence.tally, Remark.FEW_FOR_MAXIMUM)
        .map(features -> "Missing values leave few values in " + features);
  }

  private static Optional<String> pinned(Tally tally) {
    return some(tally, Remark.PINNED)
        .map(features -> "Ties or infinite values pin the estimate of " + features);
  }

  private static Optional<String> stratified(Tally tally) {
    return some(tally, Remark.STRATIFIED).map(features -> "Strata are needed for " + features);
  }

  private static Optional<String> some(Tally tally, Remark remark) {
    Tally.Count found = tally.with(remark);
    return found.features() == 0
        ? Optional.empty()
        : Optional.of(count(found.features(), "feature") + " (" + found.names() + ")");
  }

  /** Returns the notes on a finished test. */
  static List<Note> of(GlobalPlan pass, Evidence evidence, double pValue) {
    List<Note> notes = new ArrayList<>();
    if (Double.isNaN(pValue)) {
      notes.add(Note.warning("No feature could be tested, so the global test has no p-value."));
    } else if (pass.calibration() == Calibration.BONFERRONI) {
      noteReach(pass, evidence, notes);
    } else {
      noteDraws(pass, evidence, notes);
      if (pass.calibration() != Calibration.STANDARDISED) {
        noteRawMaximum(pass, evidence, notes);
      }
    }
    return notes;
  }

  private static void noteReach(GlobalPlan pass, Evidence evidence, List<Note> notes) {
    if (!evidence.hasFiniteEnd && evidence.smallestP * evidence.tested() > pass.alpha()) {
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
    double needed = Math.ceil((1 - 1e-9) / pass.alpha());
    if (draws + pass.calibration().ownDraws() < needed) {
      notes.add(
          Note.warning(
              "With "
                  + count(draws, "draw")
                  + ", the level "
                  + number(pass.options().confLevel())
                  + " is out of reach. Raise `draws` well above "
                  + count((long) needed)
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
                + " interval. `method=bootstrap` puts the features on one scale."));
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
    pinned(evidence.tally)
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
}
