package org.hlscan.engine.method;

import java.util.ArrayList;
import java.util.List;
import org.hlscan.Note;
import org.hlscan.Status;
import org.hlscan.engine.design.Comparison;
import org.hlscan.engine.design.Hypothesis;
import org.hlscan.engine.prepare.CovariateFit;
import org.hlscan.engine.result.Remark;
import org.hlscan.engine.result.Tally;
import org.hlscan.kernel.shift.Basis;
import org.hlscan.support.Messages;

/** Tests features after taking out the effect of covariates and hidden factors. */
record AdjustedProcedure(
    Basis basis, Hypothesis hypothesis, List<Comparison> comparisons, CovariateFit fit)
    implements SortedProcedure {
  @Override
  public Tester newTester(SortedTests tests) {
    return new AdjustedTester(tests, basis, hypothesis, comparisons, fit);
  }

  @Override
  public List<Note> notes(Tally tally) {
    List<Note> notes = new ArrayList<>();
    Tally.Count stratified = tally.with(Remark.STRATIFIED);
    if (stratified.features() > 0) {
      notes.add(
          Note.info(
              ("%s had too many ties for regression. There, only samples with the same "
                      + "levels of the covariates were compared: %s.")
                  .formatted(
                      Messages.count(stratified.features(), "feature"), stratified.names())));
    }
    notes.addAll(refusals(tally, cure()));
    return notes;
  }

  static List<Note> refusals(Tally tally, String cure) {
    return tally
        .with(Status.NOT_ADJUSTABLE)
        .warning(
            " could not be adjusted, and went untested (status not_adjustable): %s. The cause is"
                + " many tied values, too many missing ones, or an exact fit."
                + cure);
  }

  private String cure() {
    return fit.strata(0) == null && comparisons.get(0).levelY() != Comparison.NOTHING
        ? " To test tied features, use hl_model (or hlscan model), with the group and the"
            + " covariates as terms of its formula."
        : "";
  }
}
