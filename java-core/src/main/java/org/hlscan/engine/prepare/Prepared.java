package org.hlscan.engine.prepare;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import org.hlscan.Combine;
import org.hlscan.Covariate;
import org.hlscan.Design;
import org.hlscan.Design.Labels;
import org.hlscan.Features;
import org.hlscan.InvalidInputException;
import org.hlscan.Note;
import org.hlscan.Transform;
import org.hlscan.engine.design.Comparison;
import org.hlscan.engine.design.Layout;
import org.hlscan.engine.design.Units;
import org.hlscan.engine.matrix.FeaturesView;
import org.hlscan.engine.result.Roles;
import org.hlscan.engine.result.Settings;
import org.hlscan.support.Limits;
import org.hlscan.support.Workers;

/**
 * A design's comparisons, and the scale and model that were fitted for all features. It holds no
 * test, so several can share it, and it can be sent to another machine.
 *
 * <p>With {@code combine=sum}, design and layout describe the sums, which the scale takes from the
 * data's samples.
 *
 * @param compiled the questions of plain comparisons, as far as they have been needed
 * @param ranks each sample's place in a survey's order, or none before a survey
 */
public record Prepared(
    Design design,
    Layout layout,
    Scale scale,
    Model model,
    Map<Integer, Question> compiled,
    List<Integer> ranks)
    implements Serializable {
  /**
   * The samples that are compared: the data's own, or else their sums by this pooling.
   *
   * @param sizeFactors the user's, or null
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Samples(Design design, Layout layout, Pooling pooling, double[] sizeFactors) {
    static Samples of(Settings settings, Design asked, int count, IntFunction<String> names) {
      new Refusals(settings, asked).check();
      Design given = settings.isModel() ? ModelSamples.design(settings.model(), asked) : asked;
      Layout layout = Layout.of(settings.hypothesis(), given, count, names);
      List<Note> notes = new ArrayList<>(layout.notes());
      RepeatsNote.of(layout, new Refusals(settings, given)).ifPresent(notes::add);
      if (settings.isModel()) {
        ModelSamples.repeated(asked, layout).ifPresent(notes::add);
      }
      double[] factors = GivenSizeFactors.checked(given, settings.transform(), layout, names);
      if (given.combine() != Combine.SUM) {
        return new Samples(given, layout.withNotes(notes), null, factors);
      }
      Pooling pooling = new Pooling(given, layout);
      Design design = pooling.design(given);
      Layout pooled = Layout.of(settings.hypothesis(), design, pooling.size(), pooling::name);
      return new Samples(
          design, pooled.withNotes(notes), pooling, GivenSizeFactors.ofSums(factors, pooling));
    }
  }

  /** Prepares a table at hand. Size factors and hidden factors take passes over it. */
  public static Prepared of(Settings settings, Design given, Features features, Workers workers) {
    checkSize(features);
    Samples samples = Samples.of(settings, given, features.sampleCount(), features::sampleName);
    Layout layout = samples.layout();
    checkRows(features, layout);
    Features pooled = samples.pooling() == null ? features : samples.pooling().view(features);
    List<String> types = features instanceof FeaturesView view ? view.featureTypes() : List.of();
    boolean byType =
        settings.transform() == Transform.LOG_COUNTS
            && samples.sizeFactors() == null
            && !types.isEmpty();
    Scale scale =
        (byType
                ? Scale.ofTypes(types, layout, pooled, workers)
                : Scale.of(settings.transform(), samples.sizeFactors(), layout, pooled, workers))
            .with(samples.pooling(), settings.belowLimit());
    Prepared prepared = fitted(settings, samples, scale, scale.view(features), workers);
    checkRows(features, prepared.layout);
    return prepared;
  }

  private static void checkRows(Features features, Layout layout) {
    Limits.check(
        (long) features.featureCount() * layout.comparisons().size(),
        Limits.MAX_ROWS,
        "rows in the result",
        "Test fewer features or groups at a time.");
  }

  private static Prepared fitted(
      Settings settings, Samples samples, Scale scale, Features features, Workers workers) {
    return WholeNumbers.settled(
        settings.model(),
        samples.design(),
        samples.layout(),
        (design, layout) -> fitted(settings, design, layout, scale, features, workers));
  }

  private static Prepared fitted(
      Settings settings,
      Design design,
      Layout layout,
      Scale scale,
      Features features,
      Workers workers) {
    Model model =
        settings.isModel() || adjusts(design)
            ? Model.of(settings, design, layout, features, workers)
            : Model.PLAIN;
    List<String> targets =
        model.questions().stream().map(question -> question.target().name()).toList();
    return new Prepared(
        design,
        settings.isModel() ? layout.forTargets(targets) : layout,
        scale,
        model,
        new ConcurrentHashMap<>(),
        List.of());
  }

  /** Prepares for features that will come one at a time, and refuses what needs them all. */
  public static Prepared of(
      Settings settings, Design given, int sampleCount, IntFunction<String> sampleNames) {
    if (hasHiddenFactors(given)) {
      throw new InvalidInputException(
          "`hidden_factors` needs all features at once, which is not possible here. Estimate the"
              + " factors from a subset on one machine, and give their scores as `covariates`.");
    }
    Samples samples = Samples.of(settings, given, sampleCount, sampleNames);
    Layout layout = samples.layout();
    Scale scale =
        Scale.of(settings.transform(), samples.sizeFactors(), layout)
            .with(samples.pooling(), settings.belowLimit());
    return fitted(settings, samples, scale, null, null);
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

  static boolean hasHiddenFactors(Design design) {
    return !design.hiddenFactors().equals(OptionalInt.of(0));
  }

  /** Returns whether subjects keep several values each, so that no one value stands for a unit. */
  public boolean keepsRepeats() {
    return design.combine() == Combine.ALL && layout.hasRepeats();
  }

  /**
   * Returns whether one group has stand-ins for values under a limit. They overstate its centre, so
   * draws on them prove nothing, and only the features' own p-values allow for that.
   */
  public boolean overstatesCentre(Settings settings) {
    return settings.belowLimit() && !settings.isModel() && layout.levels().size() == 1;
  }

  /** Returns whether `combine=all` found no repeats, so that the ordinary test is run. */
  private boolean lacksRepeats() {
    return design.combine() == Combine.ALL && !keepsRepeats();
  }

  public List<Comparison> comparisons() {
    return layout.comparisons();
  }

  /** Returns this with the order of the samples that a survey has found. */
  public Prepared after(Survey survey) {
    return new Prepared(design, layout, scale, model, compiled, survey.ranks());
  }

  /** Returns a number for each unit, on which its random weights depend. No reordering moves it. */
  public int[] numbers(Units units) {
    return Arrays.stream(units.members())
        .mapToInt(samples -> Arrays.stream(samples).map(ranks::get).min().orElseThrow())
        .toArray();
  }

  /** Returns a comparison or a model's target, compiled for the fit. */
  public Question question(int c) {
    Comparison own = comparisons().get(c);
    return model.questions().isEmpty()
        ? compiled.computeIfAbsent(
            c, key -> Model.compile(ModelRows.of(own), List.of(own), List.of()).get(0))
        : model.questions().get(c);
  }

  /** Returns the groups that it compares, or null if it is no shift. */
  public Comparison groups(int c) {
    return model.questions().isEmpty() ? comparisons().get(c) : question(c).groups();
  }

  /** Tells whether other variables are taken out of it. */
  public boolean adjusts(int c) {
    return !model.questions().isEmpty() && question(c).adjusts();
  }

  /** Returns the notes on samples, transform and model, which hold for any analysis of the data. */
  public List<Note> notes() {
    List<Note> notes = new ArrayList<>(layout.notes());
    if (lacksRepeats()) {
      notes.add(
          Note.info(
              "`combine=all` has no effect here: no subject has several samples in a group."));
    }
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
        design.timeLabels().map(Labels::name).orElse(null),
        lacksRepeats() ? Combine.MEDIAN : design.combine(),
        design.covariates().stream().map(Covariate::name).toList(),
        model.hiddenFactors());
  }
}
