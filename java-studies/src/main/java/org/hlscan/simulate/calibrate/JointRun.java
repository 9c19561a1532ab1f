package org.hlscan.simulate.calibrate;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hlscan.Adjustment;
import org.hlscan.Design;
import org.hlscan.Features;
import org.hlscan.TestResult;
import org.hlscan.TestResult.Row;
import org.hlscan.engine.result.ResultColumn;
import org.hlscan.engine.result.ResultTable;

/**
 * How one run of the step-down test and of the bound stands to the truth.
 *
 * @param erred whether step-down found a null
 * @param power the share of shifted features that it found
 * @param holmPower the same for Holm's procedure on the same p-values
 * @param boundWrong whether any row's false_at_most was under the truth
 * @param vouched the share of shifted features that the bound shows must exist
 */
record JointRun(boolean erred, double power, double holmPower, boolean boundWrong, double vouched) {
  /** Fewer than the default, to save time. The error rates do not depend on their number. */
  static final int DRAWS = 199;

  static final List<String> HEADINGS =
      List.of("Family-wise error", "Power", "Holm's power", "Bound wrong", "Shifts vouched for");

  /** Runs both on data whose first {@code signals} features are shifted. */
  static JointRun of(Features features, Design design, int signals, long seed) {
    TestResult result =
        Trials.OPTIONS
            .withAdjustment(Adjustment.STEP_DOWN)
            .withFalseBound(true)
            .withDraws(DRAWS)
            .withSeed(seed)
            .test(features, design);
    double[] p = result.rows().stream().mapToDouble(Row::pValue).toArray();
    double[] bounds = ResultTable.of(result).columns().numbers(ResultColumn.FALSE_AT_MOST);
    boolean wrong = false;
    double vouched = 0;
    for (int row = 0; row < p.length; row++) {
      double cut = p[row];
      if (!Double.isNaN(cut)) {
        long nulls = IntStream.range(signals, p.length).filter(i -> p[i] <= cut).count();
        long shifted = IntStream.range(0, signals).filter(i -> p[i] <= cut).count();
        wrong |= (double) nulls > bounds[row];
        vouched = Math.max(vouched, (double) (nulls + shifted) - bounds[row]);
      }
    }
    Discoveries found = Discoveries.of(result, signals);
    double holm =
        (double) Arrays.stream(Adjustment.HOLM.apply(p), 0, signals).filter(q -> q <= 0.05).count();
    return new JointRun(
        found.falseShare() > 0,
        found.power(),
        holm / signals,
        wrong,
        Math.min(1, vouched / signals));
  }

  /** Returns the figures under {@link #HEADINGS}. */
  static List<String> cells(List<JointRun> runs) {
    return List.of(
        Measure.share(runs, JointRun::erred).format(3),
        Measure.mean(runs, JointRun::power).format(2),
        Measure.mean(runs, JointRun::holmPower).format(2),
        Measure.share(runs, JointRun::boundWrong).format(3),
        Measure.mean(runs, JointRun::vouched).format(2));
  }

  /** Judges both error rates against 0.06. */
  static List<BoundCheck> checks(List<JointRun> runs) {
    return List.of(
        Measure.share(runs, JointRun::erred).atMost(0.06, "error"),
        Measure.share(runs, JointRun::boundWrong).atMost(0.06, "bound"));
  }
}
