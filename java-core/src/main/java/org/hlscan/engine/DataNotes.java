package org.hlscan.engine;

import static org.hlscan.support.Messages.count;

import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hlscan.Note;
import org.hlscan.Status;
import org.hlscan.engine.design.Layout;
import org.hlscan.engine.prepare.Prepared;
import org.hlscan.engine.prepare.Refusals;
import org.hlscan.engine.result.Remark;
import org.hlscan.engine.result.SampleTotals;
import org.hlscan.engine.result.Tally;

/** Notes on what the features turned out to be like. */
final class DataNotes {
  /** The totals of fewer features say more about those features than about depth. */
  private static final int FEATURES_FOR_TOTALS = 20;

  private static final int WIDE_RATIO = 2;

  /** A Poisson total's square root has a standard deviation of 1/2, so this is ten of them. */
  private static final int BEYOND_CHANCE = 5;

  private DataNotes() {}

  static List<Note> of(Refusals run, Layout layout, Tally tally) {
    List<Note> notes = new ArrayList<>(ofTotals(layout, tally));
    notes.addAll(
        tally
            .with(Remark.ONLY_IN_ONE_GROUP)
            .warning(
                " had values in only one group of a comparison, and could not be tested: %s. That"
                    + " may be the largest difference of all."
                    + AssumptionNotes.ifTooLow(run)));
    boolean isModel = run.settings().isModel();
    String had =
        layout.comparisons().size() == 1
            ? " had "
            : isModel ? " for some term had " : " in some comparison had ";
    String constant =
        isModel || Prepared.adjusts(run.design())
            ? "no variation left to explain"
            : run.settings().comparesMeans() ? "no spread" : "every pair equal to the null value";
    String truth =
        layout.levels().size() == 1 && !isModel
            ? "centre is likely to be lower."
            : "shift is likely to be larger.";
    notes.addAll(
        tally
            .with(Status.TOO_FEW)
            .info(
                had
                    + (isModel ? "too few values" : "under 2 values in a group")
                    + ", and got no p-value (status too_few): %s."));
    notes.addAll(
        tally
            .with(Status.CONSTANT)
            .info(had + constant + ", and got no p-value (status constant): %s."));
    notes.addAll(
        tally
            .with(Status.NOT_ADJUSTABLE)
            .info(
                had
                    + "so many missing values that the other variables determine the group, and got no p-value (status not_adjustable): %s."));
    notes.addAll(
        tally
            .with(Status.TIED)
            .info(
                had
                    + (isModel
                        ? "so many ties that the estimate is the null value, or there is none (status tied): %s. The p-value holds, and the sign of statistic gives the direction."
                        : "so many ties that the estimate equals the null value (status tied): %s. The p-value holds; read the size of the effect from auc, or from `summaries`.")));
    notes.addAll(
        tally
            .with(Status.CENSORED)
            .info(
                had
                    + "an estimate that rests on values under the limit (status censored): %s. The p-value holds, but the true "
                    + truth));
    return notes;
  }

  /** Says what `summaries` leave out under `below_limit`, as a warning if an estimate needs it. */
  static Note ofSeenOnly(Tally tally) {
    return new Note(
        "`summaries` describe only the values that were seen. Where some are `below_limit`, a"
            + " group's summaries are too high, and log2_fold can even have the wrong sign: read"
            + " the direction from estimate and auc.",
        tally.with(Status.CENSORED).features() > 0);
  }

  /** Returns a warning if the samples look like a series that was tested as independent. */
  static Optional<Note> ofNeighbours(Refusals run, Tally tally) {
    return tally.neighbours().areSeries()
        ? Optional.of(
            Note.warning(
                "Neighbouring samples are plainly correlated, as in a time series, but they were"
                    + " tested as independent, so p-values may be far too small. If they are a"
                    + " series, give their order as `time`."
                    + run.against(Refusals.Remedy.TIME)))
        : Optional.empty();
  }

  private static List<Note> ofTotals(Layout layout, Tally tally) {
    SampleTotals totals = tally.totals();
    if (!totals.areCounts() || tally.features() < FEATURES_FOR_TOTALS) {
      return List.of();
    }
    LongSummaryStatistics range =
        IntStream.range(0, layout.sampleCount())
            .filter(sample -> layout.levelOf(sample) >= 0)
            .mapToLong(totals::total)
            .summaryStatistics();
    double low = (double) range.getMin();
    double high = (double) range.getMax();
    // Values that are only 0, 1 and 2 are answers or genotypes, whatever their totals.
    if (totals.largest() > 2
        && high >= WIDE_RATIO * low
        && Math.sqrt(high) - Math.sqrt(low) > BEYOND_CHANCE) {
      return List.of(
          Note.warning(
              "The values look like counts, and the samples' totals run from "
                  + count(range.getMin())
                  + " to "
                  + count(range.getMax())
                  + ". If that reflects depth of measurement, it shifts every feature: use"
                  + " `transform=log-counts`."));
    }
    return List.of();
  }
}
