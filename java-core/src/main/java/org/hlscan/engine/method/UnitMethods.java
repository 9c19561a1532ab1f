package org.hlscan.engine.method;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.hlscan.FeatureTest;
import org.hlscan.Method;
import org.hlscan.Note;
import org.hlscan.Status;
import org.hlscan.Weights;
import org.hlscan.engine.Plan;
import org.hlscan.engine.design.Comparison;
import org.hlscan.engine.design.Layout;
import org.hlscan.engine.result.Outcome;
import org.hlscan.engine.result.Remark;
import org.hlscan.engine.result.Tally;
import org.hlscan.kernel.draws.Draws;
import org.hlscan.kernel.draws.PaperBootstrap;
import org.hlscan.kernel.draws.WeightLaw;
import org.hlscan.kernel.mean.GaussianDraws;
import org.hlscan.kernel.mean.MeanShift;
import org.hlscan.kernel.mean.TTest;
import org.hlscan.support.Limits;
import org.hlscan.support.Messages;

/** The {@code paper} and {@code mean} methods, which need each unit's value. */
public final class UnitMethods {
  private static final int FEW = 10;

  private UnitMethods() {}

  /** Prepares what all threads share for one comparison; each then gets its own method. */
  static Supplier<ComparisonMethod> prepare(
      FeatureTest options, Layout layout, Comparison comparison) {
    if (options.method() == Method.MEAN) {
      return () -> mean(options);
    }
    checkRoom(options, Plan.draws(options), layout.comparisons());
    Draws draws = draws(options, Plan.draws(options), comparison);
    return () -> paper(options, draws, comparison);
  }

  private static ComparisonMethod paper(FeatureTest options, Draws draws, Comparison comparison) {
    PaperBootstrap bootstrap =
        new PaperBootstrap(draws, PairsTester.side(options), options.confLevel());
    double nullValue = options.nullValue();
    return (x, y, pairs, outcome) -> {
      outcome.estimate = pairs.median(pairs.split(nullValue), nullValue);
      PaperBootstrap.Result result = bootstrap.test(x, y, outcome.estimate, nullValue);
      outcome.confLow = result.low();
      outcome.confHigh = result.high();
      outcome.pValue = result.p();
      if (isThinned(outcome.nX, comparison.sizeX()) || isThinned(outcome.nY, comparison.sizeY())) {
        outcome.mark(Remark.FEW_FOR_PAPER);
      }
      // A share of 0 is read as half a draw, since an infinite z could not be ranked or plotted.
      double resolved = Math.max(result.twoSidedP(), 0.5 / draws.count());
      outcome.setStatistic(StrictMath.log(resolved), outcome.auc - 0.5);
    };
  }

  private static boolean isThinned(int present, int size) {
    return present < FEW && size >= FEW;
  }

  private static ComparisonMethod mean(FeatureTest options) {
    TTest test = new TTest(PairsTester.side(options), options.confLevel());
    return (x, y, pairs, outcome) -> {
      MeanShift shift = startMean(x, y, outcome);
      if (outcome.status.isTested()) {
        TTest.Result result = test.test(shift, options.nullValue());
        outcome.confLow = result.low();
        outcome.confHigh = result.high();
        outcome.pValue = Math.max(Double.MIN_NORMAL, StrictMath.exp(result.logP()));
        outcome.setStatistic(result.twoSidedLogP(), shift.estimate() - options.nullValue());
      }
    };
  }

  /** Returns the shift of the means, and sets the outcome's estimate and status from it. */
  public static MeanShift startMean(double[] x, double[] y, Outcome outcome) {
    MeanShift shift = y == null ? MeanShift.of(x) : MeanShift.of(x).minus(MeanShift.of(y));
    outcome.estimate = shift.estimate();
    outcome.status = shift.error() == 0 ? Status.CONSTANT : Status.OK;
    if (Double.isInfinite(shift.error())) {
      outcome.mark(Remark.INFINITE_MEAN);
    }
    return shift;
  }

  /** Returns the notes of these methods, once all features are tallied. */
  public static List<Note> notes(Tally tally) {
    List<Note> notes = new ArrayList<>();
    warn(
        tally.with(Remark.INFINITE_MEAN),
        " had an infinite value, so that `method=mean` can say nothing (p is 1, and the interval has"
            + " no end): %s. `method=bootstrap` takes infinite values as extreme ones.",
        notes);
    warn(
        tally.with(Remark.FEW_FOR_PAPER),
        " had under "
            + FEW
            + " values in a group once missing ones were left out: %s. There `method=paper` rejects"
            + " far too often; `method=bootstrap` does not.",
        notes);
    return notes;
  }

  private static void warn(Tally.Count found, String what, List<Note> notes) {
    if (found.features() > 0) {
      notes.add(
          Note.warning(
              Messages.count(found.features(), "feature") + what.formatted(found.names())));
    }
  }

  /** Takes the bootstrap draws of a comparison. */
  public static Draws draws(FeatureTest options, int count, Comparison comparison) {
    WeightLaw law =
        options.weights() == Weights.BERNOULLI ? WeightLaw.BERNOULLI : WeightLaw.EXPONENTIAL;
    return Draws.of(
        law, count, options.seed(), comparison.x().firstSamples(), samplesY(comparison));
  }

  /** Takes the Gaussian draws of a comparison. */
  public static GaussianDraws gaussianDraws(FeatureTest options, int count, Comparison comparison) {
    return new GaussianDraws(
        count, options.seed(), comparison.x().firstSamples(), samplesY(comparison));
  }

  private static int[] samplesY(Comparison comparison) {
    return comparison.isOneSample() ? new int[0] : comparison.y().firstSamples();
  }

  /** Refuses draws whose weights cannot fit in memory, before any time goes into them. */
  public static void checkRoom(FeatureTest options, int draws, List<Comparison> comparisons) {
    boolean whole = options.method() != Method.MEAN && options.weights() == Weights.BERNOULLI;
    long units =
        comparisons.stream().mapToLong(c -> c.sizeX() + (c.isOneSample() ? 0L : c.sizeY())).sum();
    Limits.check(
        units * draws,
        Runtime.getRuntime().maxMemory() / (whole ? Integer.BYTES : Double.BYTES),
        "bootstrap weights to hold (samples times draws)",
        "Lower `draws`, or give Java more memory.");
  }
}
