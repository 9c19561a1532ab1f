package org.hlscan.engine.route;

import java.util.Arrays;
import org.hlscan.Status;
import org.hlscan.engine.design.Hypothesis;
import org.hlscan.engine.design.Layout;
import org.hlscan.engine.prepare.DetectionLimit;
import org.hlscan.engine.prepare.DetectionLimit.StandIns;
import org.hlscan.engine.prepare.Prepared;
import org.hlscan.engine.result.Outcome;
import org.hlscan.engine.result.Settings;
import org.hlscan.kernel.Side;

/**
 * Tests features whose missing values lie under a detection limit. They stand just under the lowest
 * value seen, but could be anywhere below it. So the test is run again with them infinitely low: an
 * estimate that then moves rests on them, and an interval reaches as far out as either run's.
 */
public final class CensoredTester implements Tester {
  /** With this share of stand-ins, it is their ties that hold an estimate at the null value. */
  private static final double MANY = 0.25;

  private final Tester tester;
  private final boolean[] used;
  private final boolean oneSample;
  private final Hypothesis hypothesis;
  private final Outcome[] others;

  /** Takes the method's own tester. */
  public CensoredTester(Tester tester, Prepared prepared, Settings settings) {
    Layout layout = prepared.layout();
    this.tester = tester;
    hypothesis = settings.hypothesis();
    used = layout.used();
    oneSample = prepared.overstatesCentre(settings);
    others = new Outcome[layout.comparisons().size()];
    Arrays.setAll(others, unused -> new Outcome());
  }

  @Override
  public void test(double[] values, Outcome[] outcomes) {
    StandIns standIns = DetectionLimit.find(values, used).orElse(null);
    if (standIns == null) {
      tester.test(values, outcomes);
      return;
    }
    double[] atLowest = standIns.movedTo(standIns.lowestSeen(), values);
    tester.test(standIns.movedTo(Double.NEGATIVE_INFINITY, values), others);
    tester.test(values, outcomes);
    boolean any = false;
    for (int c = 0; c < outcomes.length; c++) {
      any |= outcomes[c].status.isTested() && widen(outcomes[c], others[c], standIns);
    }
    if (any) {
      // The step under the lowest value would show in the estimate's last digits.
      tester.test(atLowest, others);
      for (int c = 0; c < outcomes.length; c++) {
        Outcome outcome = outcomes[c];
        if (outcome.status == Status.CENSORED && !Double.isNaN(others[c].estimate)) {
          outcome.estimate = others[c].estimate;
          outcome.confLow = Math.min(outcome.confLow, outcome.estimate);
          outcome.confHigh = Math.max(outcome.confHigh, outcome.estimate);
        }
      }
    }
  }

  /** Allows for the run at infinity, and returns whether the estimate rests on the stand-ins. */
  private boolean widen(Outcome outcome, Outcome far, StandIns standIns) {
    boolean known = far.status.isTested();
    double step = standIns.lowestSeen() - standIns.value();
    outcome.confLow = Math.abs(outcome.confLow) <= step ? 0 : outcome.confLow;
    outcome.confHigh = Math.abs(outcome.confHigh) <= step ? 0 : outcome.confHigh;
    if (oneSample || outcome.confLow < 0) {
      outcome.confLow = known ? Math.min(outcome.confLow, far.confLow) : Double.NEGATIVE_INFINITY;
    }
    if (!oneSample && outcome.confHigh > 0) {
      outcome.confHigh =
          known ? Math.max(outcome.confHigh, far.confHigh) : Double.POSITIVE_INFINITY;
    }
    if (oneSample && hypothesis.side() != Side.LESS && outcome.statistic > 0) {
      // Between groups the stand-ins can only understate a shift, but they overstate one centre.
      boolean holds = known && far.statistic > 0;
      outcome.pValue = holds ? Math.max(outcome.pValue, far.pValue) : 1;
      outcome.statistic = holds ? Math.min(outcome.statistic, far.statistic) : 0;
    }
    boolean rests =
        Math.abs(far.estimate - outcome.estimate) > 0
            || (Double.isNaN(far.estimate) && !Double.isNaN(outcome.estimate))
            || (outcome.status == Status.TIED && standIns.share() >= MANY);
    outcome.status = rests ? Status.CENSORED : outcome.status;
    return rests;
  }
}
