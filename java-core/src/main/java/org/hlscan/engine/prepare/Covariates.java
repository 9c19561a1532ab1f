package org.hlscan.engine.prepare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import org.hlscan.Combine;
import org.hlscan.Covariate;
import org.hlscan.Design;
import org.hlscan.Features;
import org.hlscan.Note;
import org.hlscan.TestResult.Scores;
import org.hlscan.engine.design.Layout;
import org.hlscan.support.Messages;
import org.hlscan.support.Workers;

/** Turns a design's covariates and hidden factors into the model that adjusts for them. */
final class Covariates {
  private Covariates() {}

  /**
   * Checks the design's covariates, and estimates its hidden factors.
   *
   * @param features the transformed features; null, as {@code workers} is, if they will come one at
   *     a time, in which case the design has no hidden factors
   */
  static Model fit(
      double nullValue, Design design, Layout layout, Features features, Workers workers) {

    Terms terms = Terms.of(design.covariates(), layout);
    List<LinearModel> models = LinearModel.of(layout, terms);
    // Before the hidden factors, which take a while and would blur the message.
    List<Note> checks = check(models, terms);
    List<Note> notes = new ArrayList<>();
    noteOrigin(design, layout, notes);
    HiddenFactors.Found factors = HiddenFactors.Found.NONE;
    if (!design.hiddenFactors().equals(OptionalInt.of(0))) {
      factors =
          new HiddenFactors(layout, terms, nullValue, workers, notes)
              .estimate(features, design.hiddenFactors());
    }
    if (factors.scores().length > 0) {
      terms = terms.withFactors(factors);
      models = LinearModel.of(layout, terms);
      checks = check(models, terms);
    }
    notes.addAll(checks);
    boolean plain =
        models.stream().allMatch(model -> model.whole().regressors().directions().isEmpty());
    boolean stratifies = design.combine() != Combine.ALL || !layout.hasRepeats();
    return new Model(
        plain ? null : new CovariateFit(layout.comparisons(), models, terms, stratifies),
        null,
        scores(factors.scores(), layout, features),
        factors.alignment(),
        notes);
  }

  private static List<Note> check(List<LinearModel> models, Terms terms) {
    return models.stream().flatMap(model -> ModelCheck.of(model, terms).stream()).toList();
  }

  /** In one sample, unlike between groups, the answer depends on where the covariates are 0. */
  private static void noteOrigin(Design design, Layout layout, List<Note> notes) {
    List<String> numeric =
        design.covariates().stream().filter(Covariate::isNumeric).map(Covariate::name).toList();
    if (layout.levels().size() == 1 && !numeric.isEmpty()) {
      notes.add(
          Note.info(
              "Each estimate is the feature's value where %s %s 0."
                  .formatted(Messages.names(numeric), numeric.size() == 1 ? "is" : "are")));
    }
  }

  static List<Scores> scores(double[][] factors, Layout layout, Features features) {
    List<Scores> scores = new ArrayList<>();
    for (int s = 0; factors.length > 0 && s < layout.sampleCount(); s++) {
      int sample = s;
      if (layout.levelOf(sample) >= 0) {
        scores.add(
            new Scores(
                features.sampleName(sample),
                Arrays.stream(factors).map(factor -> factor[sample]).toList()));
      }
    }
    return scores;
  }
}
