package org.hlscan.engine.method;

import java.util.ArrayList;
import java.util.List;
import org.hlscan.FeatureTest;
import org.hlscan.Note;
import org.hlscan.Status;
import org.hlscan.engine.design.Comparison;
import org.hlscan.engine.prepare.Adjuster;
import org.hlscan.engine.prepare.LinearModel;
import org.hlscan.engine.prepare.Strata;
import org.hlscan.engine.prepare.Terms;
import org.hlscan.engine.result.Remark;
import org.hlscan.engine.result.Tally;
import org.hlscan.support.Messages;

/** Tests features after taking out the effect of covariates and hidden factors. */
public final class AdjustedProcedure implements Procedure {
  private static final long serialVersionUID = 1L;

  private final FeatureTest options;
  private final List<Comparison> comparisons;
  private final List<LinearModel> models;

  /** For each comparison; null where it has none. */
  private final Strata[] strata;

  public AdjustedProcedure(
      FeatureTest options, List<Comparison> comparisons, List<LinearModel> models, Terms terms) {
    this.options = options;
    this.comparisons = comparisons;
    this.models = models;
    strata = comparisons.stream().map(c -> Strata.of(c, terms).orElse(null)).toArray(Strata[]::new);
  }

  @Override
  public Tester newTester() {
    return new AdjustedTester(options, comparisons, newAdjuster(), strata);
  }

  /** Returns the adjustment alone, for one thread. */
  public Adjuster newAdjuster() {
    return new Adjuster(models, strata);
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
    Tally.Count refused = tally.with(Status.NOT_ADJUSTABLE);
    if (refused.features() > 0) {
      notes.add(
          Note.warning(
              ("%s could not be adjusted, and went untested (status not_adjustable): %s."
                      + " The cause is many tied values, too many missing ones, or an exact "
                      + "fit.%s")
                  .formatted(
                      Messages.count(refused.features(), "feature"), refused.names(), cure())));
    }
    return notes;
  }

  private String cure() {
    return strata[0] == null && comparisons.get(0).levelY() != Comparison.NOTHING
        ? " Tied features can be tested if all `covariates` are categorical and the same within a"
            + " subject, with no `hidden_factors`."
        : "";
  }
}
