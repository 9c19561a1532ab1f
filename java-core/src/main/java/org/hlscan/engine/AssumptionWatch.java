package org.hlscan.engine;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.hlscan.Status;
import org.hlscan.Transform;
import org.hlscan.engine.LevelSums.Side;
import org.hlscan.engine.design.Comparison;
import org.hlscan.engine.prepare.Observations;
import org.hlscan.engine.result.Outcome;
import org.hlscan.engine.result.Remark;
import org.hlscan.engine.result.Route;
import org.hlscan.engine.result.Settings;
import org.hlscan.engine.result.Tally;
import org.hlscan.kernel.pairs.Pairs;
import org.hlscan.kernel.pairs.Split;

/**
 * Looks at each feature for signs that its test answers another question than the user's, and
 * tallies them for the notes. One thread uses it.
 */
final class AssumptionWatch {
  /** The z scores of a gap in the shares of missing values: p is 0.001, and under 1e-6. */
  private static final double SUSPECT_GAP = 3.29;

  private static final double CERTAIN_GAP = 5;

  /** Ranks and means go together under the null, where their z scores are seldom 3 apart. */
  private static final double DISAGREEMENT = 4;

  private static final double LEAST_Z = 1.96;

  /** A margin is finer than the steps if under this many pairs lie within it for each tie at 0. */
  private static final double WITHIN_PER_TIE = 0.1;

  /** With a smaller share of the pairs tied at 0, the steps are fine beside the spread. */
  private static final double LEAST_TIED = 0.02;

  private static final int LEAST_TIES = 10;

  private final Tally tally;
  private final List<Comparison> comparisons;
  private final LevelSums sums;
  private final boolean watchesMeans;

  /** The margins that are tested, other than 0. */
  private final double[] margins;

  private final Observations[] observations;
  private final double[] dense;
  private boolean marginIsFine;

  AssumptionWatch(Plan plan, Tally tally) {
    this.tally = tally;
    Settings settings = plan.settings();
    comparisons = plan.layout().comparisons();
    sums = new LevelSums(plan.layout());
    boolean ranks = !settings.comparesMeans() && !settings.isModel();
    margins = ranks ? margins(settings) : new double[0];
    // After a log or an adjustment, the mean of the values is not the user's mean either.
    watchesMeans =
        ranks
            && settings.nullValue() == 0
            && settings.transform() == Transform.NONE
            && !plan.prepared().adjusts(0);
    observations = margins.length == 0 ? null : Observations.of(comparisons);
    dense = new double[margins.length == 0 ? 0 : plan.layout().sampleCount()];
  }

  private static double[] margins(Settings settings) {
    // Every table of counts has some features that are mostly 0, and ties only lose to `min_shift`.
    double beyond = settings.transform() == Transform.LOG_COUNTS ? 0 : settings.minShift();
    return DoubleStream.of(settings.nullValue() - beyond, settings.nullValue() + beyond)
        .filter(margin -> margin != 0)
        .distinct()
        .toArray();
  }

  /** Takes a feature's transformed values before its test, as {@link LevelSums#read} does. */
  void read(int[] at, double[] values, int count) {
    sums.read(at, values, count);
    if (margins.length > 0) {
      Arrays.fill(dense, 0);
      for (int i = 0; i < count; i++) {
        dense[at == null ? i : at[i]] = values[i];
      }
      marginIsFine = Arrays.stream(observations).anyMatch(this::hasCoarserSteps);
    }
  }

  private boolean hasCoarserSteps(Observations of) {
    of.read(dense);
    Pairs pairs = of.pairs();
    if (pairs.count() == 0) {
      return false;
    }
    Split atZero = pairs.split(0);
    if (atZero.tied() < LEAST_TIES
        || atZero.tied() == atZero.total()
        || atZero.tied() < LEAST_TIED * atZero.total()) {
      return false;
    }
    long within = 0;
    for (double margin : margins) {
      Split at = pairs.split(margin);
      within += margin > 0 ? atZero.above() - at.above() : atZero.below() - at.below();
    }
    return within < WITHIN_PER_TIE * atZero.tied();
  }

  /** Tallies the feature that was read, once its outcomes are in the tally. */
  void judge(String name, Outcome[] outcomes) {
    Side all = sums.all();
    tally.missing().add(all.mean(), (int) all.missing());
    // The test of rates takes a margin as it is meant.
    if (marginIsFine && Arrays.stream(outcomes).anyMatch(row -> row.route != Route.RATES)) {
      tally.mark(name, Remark.MARGIN_UNDER_STEP);
    }
    for (int c = 0; c < outcomes.length; c++) {
      Comparison comparison = comparisons.get(c);
      if (comparison.levelY() == Comparison.NOTHING) {
        continue;
      }
      double gap = all.missing() == 0 ? 0 : missingGap(comparison);
      if (gap > SUSPECT_GAP) {
        tally.mark(name, Remark.MISSING_MAY_FOLLOW_GROUP);
      }
      if (gap > CERTAIN_GAP) {
        tally.mark(name, Remark.MISSING_FOLLOWS_GROUP);
      }
      if (watchesMeans && meanDisagrees(comparison, outcomes[c])) {
        tally.mark(name, Remark.MEAN_DISAGREES);
      }
    }
  }

  /** Returns the z score of Fisher's table of missing values by group, corrected for continuity. */
  private double missingGap(Comparison comparison) {
    Side x = sums.x(comparison);
    Side y = sums.y(comparison);
    double n = x.samples() + y.samples();
    double share = (x.missing() + y.missing()) / n;
    double variance = share * (1 - share) * x.samples() * y.samples() / (n - 1);
    double excess = Math.abs(x.missing() - share * x.samples()) - 0.5;
    return excess / Math.sqrt(variance) * independence(comparison, n);
  }

  private boolean meanDisagrees(Comparison comparison, Outcome outcome) {
    if (!(Math.abs(outcome.statistic) >= LEAST_Z)) {
      return false;
    }
    Side x = sums.x(comparison);
    Side y = sums.y(comparison);
    boolean oftenZero = x.nonZeros() + y.nonZeros() <= 0.75 * (x.present() + y.present());
    double t =
        (x.mean() - y.mean())
            / Math.sqrt(x.varianceOfMean() + y.varianceOfMean())
            * independence(comparison, x.samples() + y.samples());
    return (outcome.status == Status.TIED || oftenZero)
        && t * outcome.statistic < 0
        && Math.abs(outcome.statistic - t) > DISAGREEMENT;
  }

  /** Shrinks a z score of samples as if those of one subject were all the same. */
  private static double independence(Comparison comparison, double samples) {
    return Math.sqrt((comparison.sizeX() + comparison.sizeY()) / samples);
  }
}
