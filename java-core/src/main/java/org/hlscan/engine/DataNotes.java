package org.hlscan.engine;

import static org.hlscan.support.Messages.count;

import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hlscan.Note;
import org.hlscan.Status;
import org.hlscan.engine.design.Layout;
import org.hlscan.engine.prepare.Refusals;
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

  static List<Note> ofTotals(Layout layout, Tally tally) {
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
