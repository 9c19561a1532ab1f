package org.hlscan.engine.route;

import java.util.function.Function;
import java.util.stream.IntStream;
import org.hlscan.Status;
import org.hlscan.engine.design.Comparison;
import org.hlscan.engine.design.Hypothesis;
import org.hlscan.engine.result.Outcome;
import org.hlscan.kernel.Normal;
import org.hlscan.kernel.Side;
import org.hlscan.kernel.clusters.ClusteredPairs;
import org.hlscan.kernel.clusters.ClusteredTest;
import org.hlscan.kernel.shift.Inference;

/** Tests with all of each subject's values, for {@code combine=all}. */
final class SubjectsTest {
  private SubjectsTest() {}

  /**
   * Starts the outcome, and returns the test, or null if there are too few subjects.
   *
   * @param inflation what the z score is divided by, for slopes that were estimated
   */
  static Function<Hypothesis, Inference> of(
      Comparison groups, double[] values, double inflation, double nullValue, Outcome outcome) {
    ClusteredPairs pairs = start(groups, values, outcome);
    if (outcome.status == Status.OK) {
      return h -> test(pairs, h, inflation);
    }
    if (pairs != null) {
      outcome.estimate = pairs.median(nullValue);
      outcome.auc = pairs.split(nullValue).auc();
    }
    return null;
  }

  private static ClusteredPairs start(Comparison groups, double[] values, Outcome outcome) {
    double[][] x = groups.x().present(values);
    double[][] y = groups.y() == null ? new double[0][] : groups.y().present(values);
    double[][] keptX = kept(x, x);
    double[][] keptY = kept(y, y);
    if (groups.isPaired()) {
      double[][] matched = kept(x, y);
      outcome.start(groups, keptX.length, keptY.length, matched.length);
      return matched.length == 0 ? null : ClusteredPairs.within(matched, kept(y, x));
    }
    outcome.start(groups, keptX.length, keptY.length, 0);
    if (groups.isOneSample()) {
      return keptX.length < 2 ? null : ClusteredPairs.averages(keptX);
    }
    return keptX.length == 0 || keptY.length == 0 ? null : ClusteredPairs.between(keptX, keptY);
  }

  /** Returns the subjects that have values both here and in {@code partners}. */
  private static double[][] kept(double[][] subjects, double[][] partners) {
    return IntStream.range(0, subjects.length)
        .filter(s -> subjects[s].length > 0 && partners[s].length > 0)
        .mapToObj(s -> subjects[s])
        .toArray(double[][]::new);
  }

  private static Inference test(ClusteredPairs pairs, Hypothesis h, double c) {
    if (c == 1) {
      return new ClusteredTest(h.side(), h.confLevel()).test(pairs, h.nullValue());
    }
    double sides = h.side() == Side.TWO_SIDED ? 2 : 1;
    double level = 1 - sides * Normal.tail(c * Normal.upperQuantile(Math.log(h.tail())));
    return new ClusteredTest(h.side(), Math.min(Math.nextDown(1.0), level))
        .test(pairs, h.nullValue())
        .withTails(h.side(), log -> Normal.logTail(Normal.upperQuantile(log) / c));
  }
}
