package org.hlscan.engine.route;

import java.util.function.Supplier;
import org.hlscan.Status;
import org.hlscan.engine.design.Comparison;
import org.hlscan.engine.design.Hypothesis;
import org.hlscan.engine.prepare.FeatureFit;
import org.hlscan.engine.prepare.Observations;
import org.hlscan.engine.result.Outcome;
import org.hlscan.engine.result.Remark;
import org.hlscan.kernel.fit.Fit;
import org.hlscan.kernel.fit.Studentised;
import org.hlscan.kernel.mean.MeanShift;
import org.hlscan.kernel.mean.TTest;
import org.hlscan.kernel.pairs.Pairs;
import org.hlscan.kernel.pairs.Sample;
import org.hlscan.kernel.shift.Inference;

/** The routes that divide an estimate by the feature's own standard error. */
public final class SandwichTest {
  private SandwichTest() {}

  /** Returns Student's test of an estimate. One that has no error is beyond any doubt. */
  private static Inference student(MeanShift shift, Hypothesis h, double tail) {
    double least = Math.max(Double.MIN_NORMAL, Math.ulp(shift.estimate() - h.nullValue()));
    MeanShift kept =
        new MeanShift(shift.estimate(), Math.max(least, shift.error()), shift.degrees());
    TTest.Result t = new TTest(h.side(), h.confLevel()).test(kept, h.nullValue(), tail);
    return new Inference(shift.estimate(), t.low(), t.high(), t.logP(), t.twoSidedLogP(), null);
  }

  /**
   * Tests by the sandwich and, if guarded, also under equal spread, and takes the weaker answer.
   */
  static Inference of(Studentised test, Hypothesis h, boolean cautious, boolean guarded) {
    if (!test.term().isSingle()) {
      double logP = test.logP(cautious);
      return Inference.unsigned(guarded ? Math.max(logP, test.pooledLogP()) : logP);
    }
    Inference own = student(test.shift(cautious), h, h.tail());
    return guarded ? own.guardedBy(student(test.pooledShift(), h, h.tail())) : own;
  }

  /** Tests a robust fit. */
  static Inference robust(FeatureFit reading, Hypothesis h) {
    Inference test = of(reading.studentised(), h, true, false);
    return test.around(reading.estimate(test.estimate()));
  }

  /** Tests a least-squares fit, or returns null if it has no noise. */
  static Inference mean(FeatureFit reading, Hypothesis h, Outcome outcome) {
    if (reading.hasInfinite()) {
      outcome.mark(Remark.INFINITE_MEAN);
      return student(new MeanShift(Double.NaN, Double.POSITIVE_INFINITY, 1), h, h.tail());
    }
    return reading.fit().scale() > Fit.EXACT * reading.response().bulk()
        ? of(reading.studentised(), h, false, false)
        : null;
  }

  /** Tests a mean or, by Welch's test, a difference of two. It is null if they have no spread. */
  static Inference mean(Observations groups, Hypothesis h, double tail, Outcome outcome) {
    MeanShift shift = start(groups.x(), groups.y(), outcome);
    return shift.error() == 0 ? null : student(shift, h, tail);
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

  /** Tests rates in a fit. A cell that is all 0 shows no spread, so equal spread guards it. */
  static Inference rates(FeatureFit reading, Hypothesis h) {
    return of(reading.studentised(), h, false, true);
  }

  /**
   * Tests a rate, or a difference of two. That they are equal is left to the test of the pairs,
   * which is exact, and the interval is moved to agree with it.
   */
  static Inference rates(
      Pairs pairs, Comparison groups, Hypothesis h, Supplier<Inference> ofPairs) {
    MeanShift shift = rate(pairs.x(), groups.isPaired());
    Inference wald =
        student(groups.isOneSample() ? shift : shift.minus(rate(pairs.y(), false)), h, h.tail());
    return h.nullValue() == 0 && groups.levelY() != Comparison.NOTHING
        ? wald.agreeingWith(ofPairs.get(), 0, h.confLevel())
        : wald;
  }

  /** Two more values keep the error off 0 (Agresti and Caffo 2000; Agresti and Min 2005). */
  private static MeanShift rate(Sample values, boolean paired) {
    double sum = 0;
    double squares = 1;
    for (int run = 0; run < values.runs(); run++) {
      sum += values.count(run) * values.value(run);
      squares += values.count(run) * values.value(run) * values.value(run);
    }
    double size = values.size() + 2.0;
    double centre = (sum + (paired ? 0 : 1)) / size;
    return new MeanShift(
        sum / values.size(), Math.sqrt((squares / size - centre * centre) / size), size);
  }
}
