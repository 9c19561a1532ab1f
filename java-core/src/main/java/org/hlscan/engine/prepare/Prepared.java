package org.hlscan.engine.prepare;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import org.hlscan.Covariate;
import org.hlscan.Design;
import org.hlscan.Design.Labels;
import org.hlscan.Features;
import org.hlscan.InvalidInputException;
import org.hlscan.Note;
import org.hlscan.engine.design.Comparison;
import org.hlscan.engine.design.Layout;
import org.hlscan.engine.result.Roles;
import org.hlscan.engine.result.Settings;
import org.hlscan.support.Limits;
import org.hlscan.support.Workers;

/**
 * A design's comparisons, and the scale and model that were fitted for all features. It holds no
 * test, so several can share it, and it can be sent to another machine.
 */
public record Prepared(Design design, Layout layout, Scale scale, Model model)
    implements Serializable {

  /** Prepares a table at hand. Size factors and hidden factors take passes over it. */
  public static Prepared of(Settings settings, Design design, Features features, Workers workers) {
    checkSize(features);
    Layout layout =
        Layout.of(settings.hypothesis(), design, features.sampleCount(), features::sampleName);
    Limits.check(
        (long) features.featureCount() * layout.comparisons().size(),
        Limits.MAX_ROWS,
        "rows in the result",
        "Test fewer features or groups at a time.");
    Scale scale = Scale.of(settings.transform(), layout, features, workers);
    Model model =
        adjusts(design)
            ? Covariates.fit(settings.nullValue(), design, layout, scale.view(features), workers)
            : Model.PLAIN;
    return new Prepared(design, layout, scale, model);
  }

  /** Prepares for features that will come one at a time, and refuses what needs them all. */
  public static Prepared of(
      Settings settings, Design design, int samples, IntFunction<String> sampleNames) {
    if (hasHiddenFactors(design)) {
      throw new InvalidInputException(
          "`hidden_factors` needs all features at once, which is not possible here. Estimate the"
              + " factors from a subset on one machine, and give their scores as `covariates`.");
    }
    Layout layout = Layout.of(settings.hypothesis(), design, samples, sampleNames);
    Scale scale = Scale.of(settings.transform(), layout);
    Model model =
        adjusts(design)
            ? Covariates.fit(settings.nullValue(), design, layout, null, null)
            : Model.PLAIN;
    return new Prepared(design, layout, scale, model);
  }

  /** Refuses a table that is empty or too large. */
  public static void checkSize(Features features) {
    if (features.featureCount() < 1) {
      throw new InvalidInputException("The data have no features.");
    }
    Limits.checkSize(features.featureCount(), features.sampleCount());
  }

  /** Returns whether a design has covariates or hidden factors. */
  public static boolean adjusts(Design design) {
    return !design.covariates().isEmpty() || hasHiddenFactors(design);
  }

  private static boolean hasHiddenFactors(Design design) {
    return !design.hiddenFactors().equals(OptionalInt.of(0));
  }

  public List<Comparison> comparisons() {
    return layout.comparisons();
  }

  /** Returns the notes on samples, transform and model, which hold for any analysis of the data. */
  public List<Note> notes() {
    List<Note> notes = new ArrayList<>(layout.notes());
    notes.addAll(scale.notes());
    notes.addAll(model.notes());
    return notes;
  }

  /** Returns what a result remembers of the design. */
  public Roles roles() {
    return new Roles(
        design.groupLabels().map(Labels::name).orElse(null),
        layout.reference(),
        design.pairLabels().map(Labels::name).orElse(null),
        design.subjectLabels().map(Labels::name).orElse(null),
        design.covariates().stream().map(Covariate::name).toList(),
        model.hiddenFactors());
  }
}
