package org.hlscan.engine;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hlscan.Note;
import org.hlscan.Status;
import org.hlscan.engine.prepare.Refusals;
import org.hlscan.engine.prepare.Refusals.Remedy;
import org.hlscan.engine.result.Remark;
import org.hlscan.engine.result.Tally;
import org.hlscan.engine.route.PaperTest;

/** The wording of the notes that count features. Each follows a number of features. */
public final class FeatureNotes {
  /** The text has a %s for some of the features' names. No remedy is needed if none is refused. */
  private record Warning(Remark remark, String text, Remedy remedy) {}

  private static final List<Warning> WARNINGS =
      List.of(
          new Warning(
              Remark.MARGIN_UNDER_STEP,
              " had steps between values that are coarser than the margin tested: %s. Such a margin only turns ties into wins or losses, and says nothing of how far an average moved. For that, use `method=mean`.",
              Remedy.MEAN),
          new Warning(
              Remark.MEAN_DISAGREES,
              " with many tied values had a mean that moved the other way than the ranks: %s. The test says which group more often has the larger value. For a total or an average, such as revenue, use `method=mean`.",
              Remedy.MEAN),
          new Warning(
              Remark.INFINITE_MEAN,
              " had an infinite value, so that `method=mean` can say nothing (p is 1, and the interval has no end): %s. `method=auto` takes infinite values as extreme ones.",
              null),
          new Warning(
              Remark.FEW_FOR_PAPER,
              " had under "
                  + PaperTest.FEW
                  + " values in a group once missing ones were left out: %s. There `method=paper` rejects far too often; `method=auto` does not.",
              null),
          new Warning(
              Remark.WANDERS,
              " wandered or trended over time, as prices do, with no steady level to test: %s. Their p-values can be too small even with `time`. Test their changes from one time to the next instead.",
              null));

  private FeatureNotes() {}

  private static String cause(Status status) {
    return switch (status) {
      case TOO_FEW -> "too few values to test";
      case CONSTANT -> "no variation to test";
      case NOT_ADJUSTABLE -> "so many missing values that the other variables determine the group";
      case TIED -> "so many ties that the p-value says more than the estimate";
      case CENSORED ->
          "an estimate that rests on values under the limit, and so understates a shift or overstates a centre";
      case OK -> throw new IllegalArgumentException("ok is not counted");
    };
  }

  /** Returns the warnings, and one note for all statuses unless {@link #orUntested} tells them. */
  static List<Note> of(Refusals run, Tally tally) {
    Stream<Note> warnings =
        WARNINGS.stream()
            .flatMap(
                warning ->
                    tally.with(warning.remark).say(warning.text).stream()
                        .map(
                            text ->
                                text + (warning.remedy == null ? "" : run.against(warning.remedy)))
                        .map(Note::warning));
    Optional<Note> statuses =
        Optional.of(statuses(tally))
            .filter(text -> tally.testedAny() && !text.isEmpty())
            .map(Note::info);
    return Stream.concat(warnings, statuses.stream()).toList();
  }

  private static String statuses(Tally tally) {
    return Stream.of(
            Status.TOO_FEW, Status.CONSTANT, Status.NOT_ADJUSTABLE, Status.TIED, Status.CENSORED)
        .flatMap(
            status ->
                tally
                    .with(status)
                    .say(" had " + cause(status) + " (status " + status + "): %s.")
                    .stream())
        .collect(Collectors.joining(" "));
  }

  /** Returns the notes as they are if anything was tested, and else with one warning for all. */
  public static List<Note> orUntested(List<Note> notes, Tally tally) {
    if (tally.testedAny()) {
      return notes;
    }
    String warnings =
        notes.stream()
            .filter(Note::needsAttention)
            .map(note -> " " + note.text())
            .collect(Collectors.joining());
    String text =
        "No feature could be tested: "
            + statuses(tally)
            + warnings
            + " Check that the right values and samples were given.";
    return Stream.concat(
            notes.stream().filter(note -> !note.needsAttention()), Stream.of(Note.warning(text)))
        .toList();
  }
}
