package org.hlscan.engine.prepare;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.hlscan.Combine;
import org.hlscan.Note;
import org.hlscan.Transform;
import org.hlscan.engine.design.Comparison;
import org.hlscan.engine.design.Layout;
import org.hlscan.support.Messages;

/**
 * Warns where the groups' subjects have unlike numbers of samples. A median or a sum of seven
 * skewed values is not distributed like one value, so the groups then differ under the null.
 *
 * <p>The yardstick is a feature that is mostly 0: how far the numbers alone move the share of
 * subjects whose median or sum is above 0, in standard errors.
 */
final class RepeatsNote {
  /** A test that is off by this many standard errors rejects 11% of nulls at 5%. */
  private static final double TOLERATED = 0.7;

  private static final double[] SHARES_ABOVE_ZERO = {0.1, 0.2, 0.3, 0.4};

  /** Without size factors a sum grows with its samples, and this ratio shows in precise data. */
  private static final double LEAST_RATIO = 1.02;

  private RepeatsNote() {}

  static Optional<Note> of(Layout layout, Refusals run) {
    Combine combine = run.design().combine();
    if (combine == Combine.ALL || !layout.hasRepeats()) {
      return Optional.empty();
    }
    for (Comparison comparison : layout.comparisons()) {
      if (comparison.levelY() == Comparison.NOTHING) {
        continue;
      }
      int[] x = comparison.x().sizes();
      int[] y = comparison.y().sizes();
      double meanX = mean(x, k -> k);
      double meanY = mean(y, k -> k);
      boolean grows =
          combine == Combine.SUM
              && run.settings().transform() != Transform.LOG_COUNTS
              && Math.max(meanX, meanY) > LEAST_RATIO * Math.min(meanX, meanY);
      // Sums of many cells are 0 only for a rarer feature, seen about once in a subject.
      DoubleStream rare =
          combine == Combine.SUM
              ? DoubleStream.of(1 / (1 + Math.sqrt(meanX * meanY)))
              : DoubleStream.empty();
      DoubleStream shares = DoubleStream.concat(Arrays.stream(SHARES_ABOVE_ZERO), rare);
      if (grows || shares.anyMatch(p -> matters(x, y, combine, p))) {
        return Optional.of(note(comparison, run, meanX, meanY));
      }
    }
    return Optional.empty();
  }

  private static boolean matters(int[] x, int[] y, Combine combine, double share) {
    IntToDoubleFunction aboveZero =
        k ->
            1
                - new BinomialDistribution(null, k, share)
                    .cumulativeProbability(combine == Combine.SUM ? 0 : (k - 1) / 2);
    double inX = mean(x, aboveZero);
    double inY = mean(y, aboveZero);
    double pooled = (x.length * inX + y.length * inY) / (x.length + y.length);
    double variance = pooled * (1 - pooled) * (1.0 / x.length + 1.0 / y.length);
    return Math.abs(inX - inY) > TOLERATED * Math.sqrt(variance) + 1e-9;
  }

  private static double mean(int[] sizes, IntToDoubleFunction of) {
    return Arrays.stream(sizes).mapToDouble(of).sum() / sizes.length;
  }

  private static Note note(Comparison comparison, Refusals run, double meanX, double meanY) {
    Combine combine = run.design().combine();
    return Note.warning(
        ("In %s, the groups' subjects have unlike numbers of samples (on average %s and %s). A %s"
                + " depends on how many values go into it, above all if they are skewed or often 0,"
                + " so that alone can make discoveries. %s `combine=all`, which does not.%s")
            .formatted(
                Messages.quote(comparison.name()),
                Messages.number(meanX, 3),
                Messages.number(meanY, 3),
                combine,
                combine == Combine.SUM ? "Take like numbers from each subject, or use" : "Use",
                run.against(Refusals.Remedy.COMBINE_ALL)));
  }
}
