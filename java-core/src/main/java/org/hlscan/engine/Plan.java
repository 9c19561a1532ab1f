package org.hlscan.engine;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.hlscan.Design;
import org.hlscan.Features;
import org.hlscan.Method;
import org.hlscan.Note;
import org.hlscan.TestResult.Counts;
import org.hlscan.Transform;
import org.hlscan.engine.design.Comparison;
import org.hlscan.engine.design.Layout;
import org.hlscan.engine.family.JointDraws;
import org.hlscan.engine.family.Multiplicity;
import org.hlscan.engine.prepare.Pooling;
import org.hlscan.engine.prepare.Prepared;
import org.hlscan.engine.prepare.Refusals;
import org.hlscan.engine.prepare.Scale;
import org.hlscan.engine.prepare.Survey;
import org.hlscan.engine.result.Neighbours;
import org.hlscan.engine.result.Outcome;
import org.hlscan.engine.result.ResolvedSettings;
import org.hlscan.engine.result.SampleTotals;
import org.hlscan.engine.result.Settings;
import org.hlscan.engine.result.Tally;
import org.hlscan.engine.route.Calibration;
import org.hlscan.engine.route.CensoredTester;
import org.hlscan.engine.route.FeatureTester;
import org.hlscan.engine.route.Learnt;
import org.hlscan.engine.route.MethodNotes;
import org.hlscan.engine.route.SharedDraws;
import org.hlscan.engine.route.Tester;
import org.hlscan.kernel.Normal;
import org.hlscan.kernel.draws.Draws;
import org.hlscan.support.Workers;

/**
 * Everything needed to turn one feature's values into its rows, with no access to other features.
 * It can be sent to another machine.
 */
public final class Plan implements Serializable {
  private static final long serialVersionUID = 1L;

  private final Settings settings;
  private final Prepared prepared;

  /** For each comparison; null until a survey has been seen, if one is needed. */
  private final List<Learnt> learnt;

  /** The paper's draws, which all threads share. Made again from the seed after a transfer. */
  private transient Map<Integer, Draws> draws;

  private Plan(Settings settings, Prepared prepared, List<Learnt> learnt) {
    this.settings = settings.forComparisons(prepared.comparisons().size());
    this.prepared = prepared;
    this.learnt = learnt;
  }

  private Plan(Settings settings, Prepared prepared) {
    this(
        settings,
        prepared,
        Learnt.needsSurvey(settings, prepared)
            ? null
            : Collections.nCopies(prepared.comparisons().size(), Learnt.NOTHING));
  }

  /** Plans for a table at hand. Size factors and hidden factors take passes over it. */
  public static Plan of(Settings settings, Design design, Features features, Workers workers) {

    return unsurveyed(settings, design, features, workers).surveyed(features, workers);
  }

  /** Does the same, but for any survey. */
  public static Plan unsurveyed(
      Settings settings, Design design, Features features, Workers workers) {
    return new Plan(settings, Prepared.of(settings, design, features, workers));
  }

  /** Returns the plan that has learnt from a table at hand, if it needs to. */
  public Plan surveyed(Features features, Workers workers) {
    return needsSurvey()
        ? after(Survey.of(layout(), prepared.scale().view(features), workers), workers)
        : this;
  }

  /** Returns this plan for an analysis that draws weights, which a survey deals to the samples. */
  public Plan drawing() {
    return new Plan(settings, prepared, null);
  }

  /** Plans for features that will come one at a time, and refuses what needs them all. */
  public static Plan of(
      Settings settings, Design design, int samples, IntFunction<String> sampleNames) {

    return new Plan(settings, Prepared.of(settings, design, samples, sampleNames));
  }

  /** Returns whether no feature can be tested until {@link #after} has seen a survey of them. */
  public boolean needsSurvey() {
    return learnt == null;
  }

  /** Returns the plan that has learnt from a survey. */
  public Plan after(Survey survey, Workers workers) {
    return new Plan(
        settings, prepared.after(survey), Learnt.from(survey, settings, prepared, workers));
  }

  /** Returns the plan for intervals of another level. Nothing is fitted again. */
  public Plan atLevel(double confLevel) {
    return new Plan(settings.atLevel(confLevel), prepared, learnt);
  }

  /** Tells whether the first comparison's features have borrowed from each other. */
  public boolean borrows() {
    return learnt.get(0).features() > 0;
  }

  public Settings settings() {
    return settings;
  }

  public Prepared prepared() {
    return prepared;
  }

  public Layout layout() {
    return prepared.layout();
  }

  /** Returns the test of transformed values, for one thread. */
  public Tester newTester() {
    Tester tester = new FeatureTester(settings, prepared, learnt, this::draws);
    return settings.belowLimit() ? new CensoredTester(tester, prepared, settings) : tester;
  }

  private synchronized Draws draws(int c) {
    draws = draws == null ? new HashMap<>() : draws;

    return draws.computeIfAbsent(
        c, key -> SharedDraws.weights(settings, Calibration.RAW.draws(settings), prepared, c));
  }

  /** Returns a worker for one thread. */
  public Worker newWorker() {
    return newWorker(newTester());
  }

  /** Returns a worker that transforms and tallies for another kind of analysis. */
  public Worker newWorker(Tester tester) {
    return new Worker(tester);
  }

  /** Returns the tally of no features. */
  public Tally newTally() {
    boolean watchesTotals = settings.transform() != Transform.LOG_COUNTS;
    return new Tally(
        prepared.comparisons().size(),
        new SampleTotals(watchesTotals ? layout().used() : null),
        couldBeSeries() ? Neighbours.of(layout()) : Neighbours.none());
  }

  /** Returns whether `time` was not given, and could have been. */
  private boolean couldBeSeries() {
    Design design = prepared.design();
    return !layout().isSeries() && design.subjectLabels().isEmpty() && !Prepared.adjusts(design);
  }

  /** Returns the adjustment of one comparison's p-values, once all features are tallied. */
  public Multiplicity multiplicity(Tally tally, int comparison) {
    return new Multiplicity(
        settings.adjustment(), tally.tested(comparison), tally.aboveHalf(comparison));
  }

  /** Returns each comparison's totals, given how many of its features are significant. */
  public List<Counts> counts(Tally tally, long[] significant) {
    List<Counts> counts = new ArrayList<>();
    for (Comparison comparison : prepared.comparisons()) {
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

  /** Returns the notes on the preparation, and on what the features turned out to be like. */
  public List<Note> dataNotes(Tally tally) {
    List<Note> notes = prepared.notes();
    notes.addAll(DataNotes.ofTotals(layout(), tally));
    MissingNote.of(refusals(), tally, prepared.comparisons().size()).ifPresent(notes::add);
    notes.addAll(FeatureNotes.of(refusals(), tally));
    return notes;
  }

  /** Returns those notes, and any that concern tests but not estimates. */
  public List<Note> testNotes(Tally tally) {
    List<Note> notes = dataNotes(tally);
    DataNotes.ofNeighbours(refusals(), tally).ifPresent(notes::add);
    return notes;
  }

  /** Returns all notes of a finished run. */
  public List<Note> notes(Tally tally, long[] significant) {
    List<Note> notes = testNotes(tally);
    if (settings.summaries() && settings.belowLimit()) {
      notes.add(DataNotes.ofSeenOnly(tally));
    }
    notes.addAll(MethodNotes.of(learnt, settings, prepared, tally, significant));
    return FeatureNotes.orUntested(notes, tally);
  }

  private Refusals refusals() {
    return new Refusals(settings, prepared.design());
  }

  /** Returns the settings as a result records them. */
  public ResolvedSettings resolved() {
    int taken =
        settings.drawsJointly()
            ? JointDraws.draws(settings)
            : settings.method() == Method.PAPER ? Calibration.RAW.draws(settings) : 0;
    return ResolvedSettings.of(
        settings.forModel(prepared.model().spec()).withDraws(taken), prepared.roles());
  }

  /** Returns whether a feature can be tested from its non-zeros alone. */
  boolean takesNonZeros() {
    Scale scale = prepared.scale();
    return scale.pooling() != null
        || (scale.keepsZeros()
            && layout().comparesWholeLevels()
            && prepared.model().questions().isEmpty()
            && prepared.design().subjectLabels().isEmpty());
  }

  /** Tests features on one thread, and tallies them. */
  public final class Worker {
    private final Tester tester;
    private final Tally tally = newTally();
    private final AssumptionWatch watch = new AssumptionWatch(Plan.this, tally);
    private final Summariser summariser = settings.summaries() ? new Summariser(prepared) : null;
    private final Outcome[] outcomes = new Outcome[prepared.comparisons().size()];

    private final double z = Normal.upperQuantile(Math.log(settings.hypothesis().tail()));
    private Scale scale = prepared.scale();

    private Worker(Tester tester) {
      this.tester = tester;
      Arrays.setAll(outcomes, unused -> new Outcome());
    }

    /** Says where in a table at hand the next feature stands, as its scale may depend on that. */
    public Worker at(int feature) {
      scale = prepared.scale().ofFeature(feature);
      return this;
    }

    /**
     * Tests one feature.
     *
     * @param values its value in each sample, before the transform; they are overwritten
     * @return its outcome in each comparison, valid until the next call
     */
    public Outcome[] test(String name, double[] values) {
      prepared.scale().pool(values);
      return testPooled(name, values);
    }

    private Outcome[] testPooled(String name, double[] values) {
      tally.totals().add(values);
      summarise(null, values, layout().sampleCount());
      scale.transform(name, values);
      tally.neighbours().add(values);
      watch.read(null, values, layout().sampleCount());
      double average = layout().mean(null, values, layout().sampleCount());
      tester.test(values, outcomes);
      return tallied(name, average);
    }

    /** Does the same from the feature's non-zeros, if the plan {@link #takesNonZeros()}. */
    Outcome[] test(String name, int[] samples, double[] values, int count) {
      Pooling pooling = prepared.scale().pooling();
      if (pooling != null) {
        double[] sums = new double[pooling.size()];
        pooling.sum(samples, values, count, sums);
        return testPooled(name, sums);
      }
      tally.totals().add(samples, values, count);
      summarise(samples, values, count);
      scale.apply(samples, values, count);
      tally.neighbours().add(samples, values, count);
      watch.read(samples, values, count);
      double average = layout().mean(samples, values, count);
      ((FeatureTester) tester).test(samples, values, count, outcomes);
      return tallied(name, average);
    }

    private Outcome[] tallied(String name, double average) {
      for (Outcome outcome : outcomes) {
        outcome.setError(z, settings.side());
        outcome.average = average;
      }
      tally.add(name, outcomes);
      watch.judge(name, outcomes);
      return outcomes;
    }

    private void summarise(int[] samples, double[] values, int count) {
      if (summariser != null) {
        summariser.summarise(scale, samples, values, count, outcomes);
      }
    }

    /** Returns the tally of the features tested so far. */
    public Tally tally() {
      return tally;
    }
  }
}
