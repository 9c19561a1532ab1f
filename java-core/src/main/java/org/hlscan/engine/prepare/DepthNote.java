package org.hlscan.engine.prepare;

import java.util.List;
import java.util.Optional;
import org.hlscan.Note;
import org.hlscan.engine.design.Comparison;
import org.hlscan.engine.design.Layout;
import org.hlscan.support.Messages;

/**
 * Warns where groups were counted to different depths. A size factor rescales counts but leaves
 * zeros as they are, so sparse features then differ between the groups for that reason alone.
 */
final class DepthNote {
  /** At worst, depth moves a sparse feature's z by about 3/4 of log(ratio) sqrt(nm / (n + m)). */
  private static final double TOLERATED = 1.5;

  private static final double LEAST_RATIO = 1.1;

  private DepthNote() {}

  static Optional<Note> of(Layout layout, double[] sizeFactors, long sparseFeatures) {
    int levels = layout.levels().size();
    double[] logSums = new double[levels];
    double[] sizes = new double[levels];
    double allLogs = 0;
    double all = 0;
    for (int sample = 0; sample < sizeFactors.length; sample++) {
      int level = layout.levelOf(sample);
      if (level >= 0) {
        double log = StrictMath.log(sizeFactors[sample]);
        logSums[level] += log;
        sizes[level]++;
        allLogs += log;
        all++;
      }
    }
    List<Comparison> comparisons = sparseFeatures == 0 ? List.of() : layout.comparisons();
    for (Comparison comparison : comparisons) {
      int x = comparison.levelX();
      int y = comparison.levelY();
      if (y == Comparison.NOTHING) {
        continue;
      }
      double n = sizes[x];
      double m = y == Comparison.REST ? all - n : sizes[y];
      double logsY = y == Comparison.REST ? allLogs - logSums[x] : logSums[y];
      double gap = Math.abs(logSums[x] / n - logsY / m);
      if (gap > Math.log(LEAST_RATIO) && gap * Math.sqrt(n * m / (n + m)) > TOLERATED) {
        return Optional.of(note(comparison, StrictMath.exp(gap), sparseFeatures));
      }
    }
    return Optional.empty();
  }

  private static Note note(Comparison comparison, double ratio, long sparseFeatures) {
    return Note.warning(
        "In "
            + Messages.quote(comparison.name())
            + ", one group was counted "
            + Messages.number(ratio, 2)
            + " times as deeply as the other. Size factors cannot undo that for zeros, so depth"
            + " alone can make a discovery of any of the "
            + Messages.count(sparseFeatures, "feature")
            + " with many zeros. Leave those out, or thin the counts to one depth first.");
  }
}
