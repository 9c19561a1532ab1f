package org.hlscan.engine;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import org.hlscan.Covariate;
import org.hlscan.Design;
import org.hlscan.Design.Labels;
import org.hlscan.FeatureTest;
import org.hlscan.Features;
import org.hlscan.InvalidInputException;
import org.hlscan.Method;
import org.hlscan.Note;
import org.hlscan.TestResult.Counts;
import org.hlscan.Transform;
import org.hlscan.Weights;
import org.hlscan.engine.design.Comparison;
import org.hlscan.engine.design.Layout;
import org.hlscan.engine.family.Multiplicity;
import org.hlscan.engine.method.LevelTester;
import org.hlscan.engine.method.MethodNotes;
import org.hlscan.engine.method.PairsTester;
import org.hlscan.engine.method.PlainProcedure;
import org.hlscan.engine.method.Procedure;
import org.hlscan.engine.method.UnitMethods;
import org.hlscan.engine.prepare.Covariates;
import org.hlscan.engine.prepare.Model;
import org.hlscan.engine.prepare.Scale;
import org.hlscan.engine.result.Outcome;
import org.hlscan.engine.result.SampleTotals;
import org.hlscan.engine.result.Tally;
import org.hlscan.support.Limits;
import org.hlscan.support.Workers;

/**
 * Everything needed to turn one feature's values into its rows, with no access to other features.
 * It can be sent to another machine.
 */
public final class Plan implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The paper's number. */
  private static final int DEFAULT_DRAWS = 300;

  private final FeatureTest options;
  private final Design design;
  private final Layout layout;
  private final Scale scale;
  private final Model model;
  private final Procedure procedure;

  private Plan(FeatureTest options, Design design, Layout layout, Scale scale, Model model) {
    this.options = options;
    this.design = design;
    this.layout = layout;
    this.scale = scale;
    this.model = model;
    procedure = model.procedure() == null ? new PlainProcedure(options, layout) : model.procedure();
  }

  /** Plans for a table at hand. Size factors and hidden factors take passes over it. */
  public static Plan of(FeatureTest options, Design design, Features features, Workers workers) {
    checkOptions(options);
    checkSize(features);
    Layout layout = Layout.of(options, design, features.sampleCount(), features::sampleName);
    Limits.check(
        (long) features.featureCount() * layout.comparisons().size(),
        Limits.MAX_ROWS,
        "rows in the result",
        "Test fewer features or groups at a time.");
    Scale scale = Scale.of(options.transform(), layout, features, workers);
    Model model =
        design.covariates().isEmpty() && !hasHiddenFactors(design)
            ? Model.PLAIN
            : Covariates.fit(options, design, layout, scale.view(features), workers);
    return new Plan(options, design, layout, scale, model);
  }

  /** Plans for features that will come one at a time, and refuses what needs them all. */
  public static Plan of(
      FeatureTest options, Design design, int samples, IntFunction<String> sampleNames) {
    checkOptions(options);
    if (hasHiddenFactors(design)) {
      throw new InvalidInputException(
          "`hidden_factors` needs all features at once, which is not possible here. Estimate the"
              + " factors from a subset on one machine, and give their scores as `covariates`.");
    }
    Layout layout = Layout.of(options, design, samples, sampleNames);
    Scale scale = Scale.of(options.transform(), layout);
    Model model =
        design.covariates().isEmpty()
            ? Model.PLAIN
            : Covariates.fit(options, design, layout, null, null);
    return new Plan(options, design, layout, scale, model);
  }

  /** Refuses a table that is empty or too large. */
  public static void checkSize(Features features) {
    if (features.featureCount() < 1) {
      throw new InvalidInputException("The data have no features.");
    }
    Limits.checkSize(features.featureCount(), features.sampleCount());
  }

  private static void checkOptions(FeatureTest options) {
    if (options.weights() != Weights.BERNOULLI && options.method() != Method.PAPER) {
      throw new InvalidInputException(
          "`weights="
              + options.weights()
              + "` works only with `method=paper`. Choose that method, or leave out `weights`.");
    }
  }

  private static boolean hasHiddenFactors(Design design) {
    return !design.hiddenFactors().equals(OptionalInt.of(0));
  }

  /** Returns the number of draws that the paper's method takes for each feature. */
  public static int draws(FeatureTest options) {
    return options.draws().orElse(DEFAULT_DRAWS);
  }

  public Layout layout() {
    return layout;
  }

  public Scale scale() {
    return scale;
  }

  public Model model() {
    return model;
  }

  /** Returns a worker for one thread. */
  public Worker newWorker() {
    return newWorker(procedure.newTester());
  }

  /** Returns a worker that transforms and tallies for another kind of analysis. */
  public Worker newWorker(Procedure.Tester tester) {
    return new Worker(tester);
  }

  /** Returns the tally of no features. */
  public Tally newTally() {
    boolean watchesTotals = options.transform() != Transform.LOG_COUNTS;
    return new Tally(
        layout.comparisons().size(), new SampleTotals(watchesTotals ? layout.used() : null));
  }

  /** Returns the adjustment of one comparison's p-values, once all features are tallied. */
  public Multiplicity multiplicity(Tally tally, int comparison) {
    return new Multiplicity(
        options.adjustment(), tally.tested(comparison), tally.aboveHalf(comparison));
  }

  /** Returns each comparison's totals, given how many of its features are significant. */
  public List<Counts> counts(Tally tally, long[] significant) {
    List<Counts> counts = new ArrayList<>();
    for (Comparison comparison : layout.comparisons()) {
      int c = counts.size();
      counts.add(
          new Counts(
              comparison.name(),
              comparison.sizeX(),
              comparison.sizeY(),
              Math.toIntExact(tally.features()),
              Math.toIntExact(tally.tested(c)),
              Math.toIntExact(significant[c])));
    }
    return counts;
  }

  /** Returns the notes on samples, transform and model, which hold for any analysis of the data. */
  public List<Note> preparationNotes() {
    List<Note> notes = new ArrayList<>(layout.notes());
    notes.addAll(scale.notes());
    notes.addAll(model.notes());
    return notes;
  }

  /** Returns those notes, and the ones on what the features turned out to be like. */
  public List<Note> dataNotes(Tally tally) {
    List<Note> notes = preparationNotes();
    notes.addAll(DataNotes.of(options.method(), layout, tally));
    notes.addAll(procedure.notes(tally));
    notes.addAll(UnitMethods.notes(tally));
    return notes;
  }

  /** Returns all notes of a finished run. */
  public List<Note> notes(Tally tally, long[] significant) {
    List<Note> notes = dataNotes(tally);
    notes.addAll(MethodNotes.of(options, layout, tally, significant));
    return notes;
  }

  /** Returns the resolved options, in a new map. Threads are left out: they change nothing. */
  public Map<String, Object> settings() {
    boolean draws = options.method() == Method.PAPER;
    Map<String, Object> settings = new LinkedHashMap<>();
    settings.put("group", design.groupLabels().map(Labels::name).orElse(null));
    settings.put("reference", layout.reference());
    settings.put("pair", design.pairLabels().map(Labels::name).orElse(null));
    settings.put("subject", design.subjectLabels().map(Labels::name).orElse(null));
    settings.put("covariates", design.covariates().stream().map(Covariate::name).toList());
    settings.put("hidden_factors", model.hiddenFactors());
    settings.put("transform", options.transform().toString());
    settings.put("method", options.method().toString());
    settings.put("alternative", options.alternative().toString());
    settings.put("null_value", options.nullValue());
    settings.put("conf_level", options.confLevel());
    settings.put("alpha", options.alpha());
    settings.put("adjust", options.adjustment().toString());
    settings.put("draws", draws ? draws(options) : null);
    settings.put("seed", options.seed());
    settings.put("weights", draws ? options.weights().toString() : null);
    return settings;
  }

  /** Returns whether a feature can be tested from its non-zeros alone. */
  boolean takesNonZeros() {
    return model.procedure() == null
        && PairsTester.covers(options)
        && layout.comparesWholeLevels()
        && design.subjectLabels().isEmpty()
        && scale.keepsZeros();
  }

  /** Tests features on one thread, and tallies them. */
  public final class Worker {
    private final Procedure.Tester tester;
    private final Tally tally = newTally();
    private final Outcome[] outcomes = new Outcome[layout.comparisons().size()];

    private Worker(Procedure.Tester tester) {
      this.tester = tester;
      Arrays.setAll(outcomes, unused -> new Outcome());
    }

    /**
     * Tests one feature.
     *
     * @param values its value in each sample, before the transform; they are overwritten
     * @return its outcome in each comparison, valid until the next call
     */
    public Outcome[] test(String name, double[] values) {
      tally.totals().add(values);
      scale.apply(name, values);
      tester.test(values, outcomes);
      tally.add(name, outcomes);
      return outcomes;
    }

    /** Does the same from the feature's non-zeros, if the plan {@link #takesNonZeros()}. */
    Outcome[] test(String name, int[] samples, double[] values, int count) {
      tally.totals().add(samples, values, count);
      scale.apply(samples, values, count);
      ((LevelTester) tester).test(samples, values, count, outcomes);
      tally.add(name, outcomes);
      return outcomes;
    }

    /** Returns the tally of the features tested so far. */
    public Tally tally() {
      return tally;
    }
  }
}
