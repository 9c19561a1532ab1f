package org.hlscan.engine.global;

import static org.hlscan.support.Messages.count;
import static org.hlscan.support.Messages.number;

import java.util.Optional;
import org.hlscan.Note;
import org.hlscan.engine.design.Comparison;
import org.hlscan.engine.design.SampleSizes;
import org.hlscan.engine.family.JointDraws;
import org.hlscan.engine.method.Calibration;
import org.hlscan.engine.prepare.Prepared;
import org.hlscan.engine.result.Remark;
import org.hlscan.engine.result.Tally;

/**
 * Decides whether Bonferroni's test must replace the standardised maximum. The choice rests on
 * sizes, ties and the draws, none of which a shift changes, and never on which p-value is smaller.
 */
final class Fallback {
  /**
   * Were the draws normal, their critical value could not pass Bonferroni's. Half as much again
   * costs more power than allowing for correlation can win.
   */
  private static final double MOST_INFLATION = 1.5;

  private static final String RELABEL =
      " In groups this small, testing each feature with `adjust=step-down` often finds more, and"
          + " its smallest p_adjusted is a global p-value too.";

  private Fallback() {}

  /** Returns the reason, if there is one, after a first pass that could test some features. */
  static Optional<Note> reason(GlobalPlan pass, Evidence evidence) {
    if (pass.calibration() == Calibration.BLOCKS) {
      return Optional.of(
          Note.info(
              "With `time`, the p-value is the smallest of the features' own, corrected by draws"
                  + " that weigh blocks of time, and the statistic is its z score."));
    }
    Optional<String> reason =
        switch (pass.calibration()) {
          case BONFERRONI ->
              Optional.of(
                  (pass.plan().prepared().keepsRepeats()
                          ? "`combine=all`"
                          : "`method=" + pass.plan().settings().method() + "`")
                      + " takes no draws");
          case STANDARDISED ->
              censored(pass)
                  .or(() -> tooFew(pass.comparison(), evidence))
                  .or(() -> pinned(evidence.tally))
                  .or(() -> stratified(evidence.tally))
                  .or(() -> swamped(pass, evidence));
          case RAW, GAUSSIAN, BLOCKS -> Optional.empty();
        };
    return reason.map(
        text ->
            Note.info(
                text
                    + ". So the p-value is the smallest Bonferroni-adjusted one, the statistic is"
                    + " its z score, and each interval has the level 1 - "
                    + number(pass.alpha(), 6)
                    + "/"
                    + evidence.tested()
                    + "."
                    + (hasSmallGroups(pass, evidence) ? RELABEL : "")));
  }

  private static boolean hasSmallGroups(GlobalPlan pass, Evidence evidence) {
    Prepared prepared = pass.plan().prepared();
    return !prepared.keepsRepeats()
        && JointDraws.of(pass.options(), prepared, pass.comparison(), evidence.tested())
            != JointDraws.ROTATIONS;
  }

  private static Optional<String> censored(GlobalPlan pass) {
    return pass.plan().prepared().overstatesCentre(pass.options())
        ? Optional.of("In one sample, the draws cannot allow for values that are `below_limit`")
        : Optional.empty();
  }

  private static Optional<String> tooFew(Comparison comparison, Evidence evidence) {
    int sizeY = comparison.isOneSample() ? 0 : comparison.sizeY();
    int needed = SampleSizes.neededAlone(evidence.tested());
    String liberal =
        "the bootstrap maximum of " + count(evidence.tested(), "feature") + " may reject too often";
    if (SampleSizes.areTooSmall(comparison.sizeX(), sizeY)
        || SampleSizes.alone(comparison.sizeX(), sizeY) < needed) {
      return Optional.of("With " + comparison.sizes() + ", " + liberal);
    }
    Optional<String> where = some(evidence.tally, Remark.FEW_FOR_MAXIMUM);
    if (where.isEmpty() && evidence.fewestAlone >= needed) {
      return Optional.empty();
    }
    return Optional.of(
        "With so many values missing in " + where.orElse("some features") + ", " + liberal);
  }

  static Optional<String> pinned(Tally tally) {
    return some(tally, Remark.PINNED)
        .map(features -> "Ties or infinite values pin the estimate of " + features);
  }

  private static Optional<String> stratified(Tally tally) {
    return some(tally, Remark.STRATIFIED)
        .map(features -> "The draws cannot follow the strata of " + features);
  }

  /** A feature with a cluster of values and a few far ones leaps in the draws that favour those. */
  private static Optional<String> swamped(GlobalPlan pass, Evidence evidence) {
    double critical = evidence.maxima.criticalValue();
    double normal = pass.bonferroniZ((double) evidence.tested());
    if (!pass.hasEnoughDraws() || critical <= MOST_INFLATION * normal) {
      return Optional.empty();
    }
    return Optional.of(
        "Some estimates move so unevenly from draw to draw that they swamp the bootstrap maximum:"
            + " its critical value is "
            + number(critical, 3)
            + " standard errors, where "
            + number(normal, 3)
            + " would do for normal estimates");
  }

  /** Returns the number and some names of the features with a remark, if there are any. */
  static Optional<String> some(Tally tally, Remark remark) {
    Tally.Count found = tally.with(remark);
    return found.features() == 0
        ? Optional.empty()
        : Optional.of(count(found.features(), "feature") + " (" + found.names() + ")");
  }
}
