package org.hlscan.engine.global;

import org.hlscan.engine.design.SampleSizes;
import org.hlscan.engine.family.ScoreDraws;
import org.hlscan.engine.prepare.AdjustedObservations;
import org.hlscan.engine.prepare.Observations;
import org.hlscan.engine.result.Outcome;
import org.hlscan.engine.result.Remark;
import org.hlscan.engine.result.Settings;
import org.hlscan.engine.route.Calibration;
import org.hlscan.engine.route.SandwichTest;
import org.hlscan.engine.route.Tester;
import org.hlscan.kernel.Side;
import org.hlscan.kernel.draws.Deviations;
import org.hlscan.kernel.draws.Margins;
import org.hlscan.kernel.mean.MeanShift;
import org.hlscan.kernel.pairs.Pairs;
import org.hlscan.kernel.pairs.Split;

/** Adds features to the maxima of the draws, on one thread. */
final class MaximumTester implements Tester {
  private final GlobalPlan plan;
  private final Calibration calibration;
  private final Side side;
  private final double nullValue;
  private final Maxima maxima;
  private final AdjustedObservations adjusted;
  private final Tester own;
  private final Spreads spreads;
  private final ScoreDraws.Drawer drawer;
  private final double[] z;
  private Observations observations;
  private Deviations deviations;
  private double unit;
  private double score;

  MaximumTester(GlobalPlan plan, Settings options, Maxima maxima, Spreads spreads) {
    this.plan = plan;
    this.calibration = plan.calibration();
    this.side = options.side();
    this.nullValue = options.nullValue();
    this.maxima = maxima;
    this.spreads = spreads;
    drawer = plan.drawsScores() ? plan.scoreDraws().newDrawer() : null;
    z = new double[drawer == null ? 0 : plan.scoreDraws().count()];
    this.adjusted = new AdjustedObservations(options, plan.plan().prepared(), 0);
    own = plan.plan().newTester();
  }

  /** Returns the last feature as it is kept. */
  Shift shift(Outcome last) {
    return new Shift(
        last.nX, last.nY, last.status, last.estimate, score, unit, Double.NaN, Double.NaN);
  }

  @Override
  public void test(double[] values, Outcome[] outcomes) {
    read(values, outcomes);
    if (drawer != null && outcomes[0].status.isTested()) {
      drawer.draw(values, z);
      raise(z);
    }
  }

  private void read(double[] values, Outcome[] outcomes) {
    Outcome outcome = outcomes[0];
    unit = Double.NaN;
    score = Double.NaN;
    observations = adjusted.read(values);
    if (observations == null) {
      own.test(values, outcomes);
      return;
    }
    boolean enough = observations.start(outcome);
    if (calibration == Calibration.GAUSSIAN) {
      if (enough) {
        addMean(outcome);
      }
      return;
    }
    Pairs pairs = observations.pairs();
    if (!enough) {
      outcome.estimate = pairs.median();
      return;
    }
    Split split = pairs.split(nullValue);
    outcome.estimate = pairs.median(split, nullValue);
    boolean tested = outcome.describe(split, nullValue);
    if (tested && calibration == Calibration.RAW) {
      addRaw(pairs, outcome);
    } else if (tested && calibration == Calibration.STANDARDISED && observations.y() != null) {
      spreads.add(observations, pairs);
    }
  }

  private void addRaw(Pairs pairs, Outcome outcome) {
    markIfSmall(outcome);
    if (pins(pairs, pairs.select(pairs.count() / 2), outcome)) {
      outcome.mark(Remark.PINNED);
    }
    if (deviations == null) {
      deviations = new Deviations(plan.draws());
    }
    deviations.load(observations.x(), observations.y(), outcome.estimate);
    observe(outcome.estimate, adjusted.inflation(), deviations.slack(nullValue));
    maxima.raise(deviations, side);
  }

  private void markIfSmall(Outcome outcome) {
    if (SampleSizes.areTooSmall(outcome.nX, plan.comparison().isOneSample() ? 0 : outcome.nY)) {
      outcome.mark(Remark.FEW_FOR_MAXIMUM);
    }
  }

  /**
   * Returns whether an estimate would stick at t: it is infinite, or the pairs tied there are half
   * a standard deviation of the rank statistic, which is about a fifth of the draws.
   */
  private boolean pins(Pairs pairs, double t, Outcome outcome) {
    double n = outcome.nX;
    double m = outcome.nY;
    double variance = (plan.comparison().isOneSample() ? n * n * n : n * m * (n + m + 1)) / 12;
    return Double.isInfinite(t) || pairs.split(t).tied() > Math.max(1, Math.sqrt(variance) / 2);
  }

  private void addMean(Outcome outcome) {
    MeanShift shift = SandwichTest.start(observations.x(), observations.y(), outcome);
    if (Double.isInfinite(shift.error())) {
      unit = Double.POSITIVE_INFINITY;
    } else if (outcome.status.isTested()) {
      markIfSmall(outcome);
      observe(shift.estimate(), adjusted.inflation(), 0);
      raise(plan.gaussianDraws().draw(observations.x(), observations.y()));
    }
  }

  private void raise(double[] byDraw) {
    for (int r = 0; r < byDraw.length; r++) {
      maxima.raise(r, Margins.distance(side, byDraw[r], 0));
    }
  }

  private void observe(double estimate, double featureUnit, double slack) {
    double distance = Margins.distance(side, estimate, nullValue);
    unit = featureUnit;
    score = (distance - slack) / unit;
    maxima.observe(distance / unit + 0.0, score);
  }
}
