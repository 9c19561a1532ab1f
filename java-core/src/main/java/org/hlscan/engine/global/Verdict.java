package org.hlscan.engine.global;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.hlscan.GlobalResult;
import org.hlscan.GlobalResult.Interval;
import org.hlscan.Note;
import org.hlscan.TestResult.Counts;
import org.hlscan.engine.FeatureNotes;
import org.hlscan.engine.Plan;
import org.hlscan.engine.result.Remark;
import org.hlscan.engine.result.ResolvedSettings;
import org.hlscan.engine.route.Calibration;
import org.hlscan.kernel.Side;
import org.hlscan.kernel.draws.Margins;
import org.hlscan.support.Version;

/** The outcome of the global test, which turns each feature's {@link Shift} into its interval. */
public final class Verdict implements Serializable {
  private static final long serialVersionUID = 1L;

  private final GlobalPlan pass;
  private final Evidence evidence;
  private final Side side;
  private final boolean bonferroni;
  private final double level;
  private final double statistic;
  private final double criticalValue;
  private final double pValue;

  Verdict(GlobalPlan pass, Evidence evidence) {
    this.pass = pass;
    this.evidence = evidence;
    side = pass.options().side();
    bonferroni = pass.calibration() == Calibration.BONFERRONI;
    long tested = evidence.tested();
    level = pass.correction() == null ? pass.alpha() : pass.correction().level(pass.alpha());
    if (tested == 0 || (!bonferroni && !evidence.maxima.hasFeatures())) {
      statistic = Double.NaN;
      criticalValue = Double.NaN;
      pValue = Double.NaN;
    } else if (bonferroni) {
      statistic = evidence.largestZ;
      criticalValue = pass.correction().z(level);
      pValue = pass.correction().pValue(evidence.smallestP);
    } else {
      statistic = evidence.maxima.statistic();
      criticalValue = evidence.maxima.criticalValue();
      pValue = evidence.maxima.pValue();
    }
  }

  /** Returns a feature's interval, from the shift that a worker of the last pass gave for it. */
  public Interval interval(String feature, Shift shift) {
    double low = shift.low();
    double high = shift.high();
    if (level == 0 && shift.status().isTested()) {
      low = Double.NEGATIVE_INFINITY;
      high = Double.POSITIVE_INFINITY;
    } else if (!Double.isNaN(shift.unit())) {
      double margin = Double.isInfinite(shift.unit()) ? shift.unit() : criticalValue * shift.unit();
      low = Margins.low(side, shift.estimate(), margin);
      high = Margins.high(side, shift.estimate(), margin);
      if (!bonferroni && shift.score() <= criticalValue) {
        // The score allows for rounding, which may leave an end just short of the null value.
        low = Math.min(low, pass.options().nullValue());
        high = Math.max(high, pass.options().nullValue());
      }
    }
    return new Interval(
        feature,
        pass.comparison().name(),
        shift.nX(),
        shift.nY(),
        shift.estimate(),
        low,
        high,
        bonferroni ? passes(shift.score()) : shift.score() > criticalValue,
        shift.status());
  }

  /**
   * Returns the result.
   *
   * @param intervals all of them, or none where they stay on other machines
   * @param significant how many of all the intervals are significant
   */
  public GlobalResult result(List<Interval> intervals, long significant) {
    Plan plan = pass.plan();
    Counts all = plan.counts(evidence.tally, new long[] {significant}).get(0);
    // An infinite mean takes no part in the maximum.
    int tested = all.tested() - (int) evidence.tally.with(Remark.INFINITE_MEAN).features();
    return new GlobalTable(
        statistic,
        criticalValue,
        pValue,
        intervals,
        new Counts(all.comparison(), all.nX(), all.nY(), all.features(), tested, all.significant()),
        plan.prepared().model().scores(),
        notes(),
        settings(),
        Version.CURRENT);
  }

  /** Returns whether a p-value passes the corrected level, which has been rounded on the way. */
  private boolean passes(double p) {
    return p <= level * (1 + 1e-12);
  }

  private List<Note> notes() {
    List<Note> notes = new ArrayList<>(pass.plan().testNotes(evidence.tally));
    notes.addAll(GlobalNotes.of(pass, evidence, pValue));
    return FeatureNotes.orUntested(notes, evidence.tally);
  }

  private ResolvedSettings settings() {
    boolean tookScores = pass.correction() != null && pass.correction().maxima() != null;
    Calibration calibration =
        pass.plan().layout().isSeries()
            ? Calibration.BLOCKS
            : tookScores ? Calibration.STANDARDISED : pass.calibration();
    return pass.plan()
        .resolved()
        .forGlobalTest(
            pass.options().confLevel(), calibration.draws(pass.options()), calibration.toString());
  }
}
