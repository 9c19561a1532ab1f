package org.hlscan.engine.global;

import java.util.Optional;
import org.hlscan.Note;
import org.hlscan.engine.design.Comparison;
import org.hlscan.engine.result.Remark;
import org.hlscan.kernel.pairs.Sample;
import org.hlscan.support.Messages;

/**
 * Warns where one group is more spread out in most features. If its values also have light tails,
 * the estimate behaves like that group's median, whose spread the draws measure too roughly for a
 * maximum. The global study of {@code hlscan calibrate} measures it on uniform noise.
 */
final class SpreadNote {
  private static final double LEAST_RATIO = 1.5;

  /** One and a half standard errors of a normal sample's log interquartile range, times root n. */
  private static final double BEYOND_CHANCE = 1.75;

  /** The maximum of fewer features stays close to its level. */
  private static final int LEAST_FEATURES = 10;

  /** From this size on, the test of each feature allows for unequal spread. */
  private static final int LARGE_GROUP = 20;

  private SpreadNote() {}

  /** Compares the interquartile ranges of one feature's groups, in which NaN is missing. */
  static boolean differs(double[] x, double[] y) {
    double[] sortedX = Sample.of(x, x.length).toArray();
    double[] sortedY = Sample.of(y, y.length).toArray();
    double chance = BEYOND_CHANCE * Math.sqrt(1.0 / sortedX.length + 1.0 / sortedY.length);
    double ratio = spread(sortedX) / spread(sortedY);
    return ratio > 0
        && Double.isFinite(ratio)
        && Math.abs(Math.log(ratio)) > Math.max(Math.log(LEAST_RATIO), chance);
  }

  private static double spread(double[] sorted) {
    // Rounded outwards: the gap between the middle two of four values is mostly chance.
    int quarter = (sorted.length - 1) / 4;
    return sorted[sorted.length - 1 - quarter] - sorted[quarter];
  }

  static Optional<Note> ofMaximum(Evidence evidence) {
    return note(
        evidence,
        "The bootstrap maximum can then reject up to three times as often as it should, above all"
            + " for bounded values. Confirm a finding by testing each feature with `adjust=holm`.");
  }

  /** Takes the evidence of the first pass. */
  static Optional<Note> ofBonferroni(Comparison comparison, Evidence evidence) {
    return Math.min(comparison.sizeX(), comparison.sizeY()) >= LARGE_GROUP
        ? Optional.empty()
        : note(
            evidence,
            "With under " + LARGE_GROUP + " in a group, the p-value can then be too small.");
  }

  private static Optional<Note> note(Evidence evidence, String consequence) {
    long unequal = evidence.tally.with(Remark.UNEQUAL_SPREAD).features();
    return unequal < LEAST_FEATURES || 2 * unequal < evidence.tested()
        ? Optional.empty()
        : Optional.of(
            Note.warning(
                "In %s of %s, one group is much more spread out than the other. %s"
                    .formatted(
                        Messages.count(unequal),
                        Messages.count(evidence.tested(), "feature"),
                        consequence)));
  }
}
