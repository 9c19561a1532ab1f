package org.hlscan.engine.method;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.hlscan.Note;
import org.hlscan.Status;
import org.hlscan.engine.design.Hypothesis;
import org.hlscan.engine.prepare.Prepared;
import org.hlscan.engine.result.Outcome;
import org.hlscan.engine.result.Remark;
import org.hlscan.engine.result.Settings;
import org.hlscan.engine.result.Tally;
import org.hlscan.kernel.mean.MeanShift;
import org.hlscan.kernel.mean.TTest;
import org.hlscan.kernel.shift.Inference;

/** The mean with Student's t test, or the difference of means with Welch's. */
public final class MeanMethod implements TestMethod {
  @Override
  public Procedure procedure(Settings settings, Prepared prepared) {
    return new UnitProcedure(
        settings.nullValue(),
        prepared.comparisons(),
        false,
        comparison -> () -> newTest(settings.hypothesis()));
  }

  private static ComparisonMethod newTest(Hypothesis hypothesis) {
    TTest test = new TTest(hypothesis.side(), hypothesis.confLevel());
    return (x, y, pairs, outcome) -> {
      MeanShift shift = start(x, y, outcome);
      if (outcome.status.isTested()) {
        TTest.Result result = test.test(shift, hypothesis.nullValue());
        outcome.confLow = result.low();
        outcome.confHigh = result.high();
        outcome.pValue = Math.max(Double.MIN_NORMAL, StrictMath.exp(result.logP()));
        outcome.setStatistic(result.twoSidedLogP(), shift.estimate() - hypothesis.nullValue());
      }
    };
  }

  @Override
  public TailTest newTailTest(Hypothesis hypothesis) {
    TTest test = new TTest(hypothesis.side(), hypothesis.confLevel());
    return (x, y, pairs, tail, outcome) -> {
      MeanShift shift = start(x, y, outcome);
      if (!outcome.status.isTested()) {
        return null;
      }
      TTest.Result result = test.test(shift, hypothesis.nullValue(), tail);
      return new Inference(
          shift.estimate(),
          result.low(),
          result.high(),
          result.logP(),
          result.twoSidedLogP(),
          pairs.split(hypothesis.nullValue()));
    };
  }

  /** Returns the shift of the means, and sets the outcome's estimate and status from it. */
  public static MeanShift start(double[] x, double[] y, Outcome outcome) {
    MeanShift shift = y == null ? MeanShift.of(x) : MeanShift.of(x).minus(MeanShift.of(y));
    outcome.estimate = shift.estimate();
    outcome.status = shift.error() == 0 ? Status.CONSTANT : Status.OK;
    if (Double.isInfinite(shift.error())) {
      outcome.mark(Remark.INFINITE_MEAN);
    }
    return shift;
  }

  @Override
  public Set<Ability> abilities() {
    return EnumSet.of(Ability.FOLLOWS_TIME, Ability.JOINS);
  }

  @Override
  public Calibration calibration() {
    return Calibration.GAUSSIAN;
  }

  @Override
  public boolean comparesMeans() {
    return true;
  }

  @Override
  public List<Note> featureNotes(Tally tally) {
    return tally
        .with(Remark.INFINITE_MEAN)
        .warning(
            " had an infinite value, so that `method=mean` can say nothing (p is 1, and the"
                + " interval has no end): %s. `method=bootstrap` takes infinite values as extreme"
                + " ones.");
  }

  @Override
  public void addNotes(MethodNotes notes) {
    notes.note(
        false,
        notes::testsSmallGroup,
        "the p-values of `method=mean` hold only if the values are close to normal.");
  }

  @Override
  public String source(Settings settings, boolean oneColumn) {
    return oneColumn ? "Student's t-test" : "Welch's t-test";
  }
}
