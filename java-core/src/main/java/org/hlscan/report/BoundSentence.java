package org.hlscan.report;

import static org.hlscan.support.Messages.count;

import java.util.HashMap;
import java.util.Map;
import org.hlscan.TestResult;
import org.hlscan.TestResult.Counts;
import org.hlscan.engine.result.Columns;
import org.hlscan.engine.result.ResultColumn;
import org.hlscan.engine.result.ResultTable;

/** Puts the column false_at_most into words. */
final class BoundSentence {
  /** The largest bound among a comparison's significant rows and among all, and its rows of 0. */
  private static final class Bounds {
    int ofSignificant;
    int ofAll;
    int certain;
  }

  private final String level;
  private final Map<String, Bounds> byComparison = new HashMap<>();

  BoundSentence(TestResult result, Analysis analysis) {
    level = analysis.level();
    Columns columns = ResultTable.of(result).columns();
    double[] column = columns.numbers(ResultColumn.FALSE_AT_MOST);
    for (int row = 0; column != null && row < column.length; row++) {
      if (!Double.isNaN(column[row])) {
        int bound = (int) column[row];
        Bounds bounds =
            byComparison.computeIfAbsent(columns.families()[row], unused -> new Bounds());
        bounds.ofAll = Math.max(bounds.ofAll, bound);
        bounds.certain += bound == 0 ? 1 : 0;
        if (columns.flags(ResultColumn.SIGNIFICANT)[row]) {
          bounds.ofSignificant = Math.max(bounds.ofSignificant, bound);
        }
      }
    }
  }

  /** Returns a space and the sentence on a comparison whose rows are all here, or else "". */
  String of(Counts counts) {
    Bounds bounds = byComparison.get(counts.comparison());
    return bounds == null ? "" : " With " + level + " confidence, " + claim(counts, bounds) + ".";
  }

  private static String claim(Counts counts, Bounds bounds) {
    int found = counts.significant();
    if (found == 0) {
      int shifted = counts.tested() - bounds.ofAll;
      return shifted == 0
          ? "no feature can be said to be shifted"
          : "at least "
              + count(shifted, "feature")
              + (shifted == 1 ? " is" : " are")
              + " shifted all the same";
    }
    int most = Math.min(found, bounds.ofSignificant);
    if (found == 1) {
      return most == 0 ? "that discovery is true" : "that discovery cannot be vouched for";
    }
    return (most == 0 ? "none" : "at most " + count(most))
        + " of these "
        + count(found)
        + (most <= 1 ? " discoveries is false" : " discoveries are false")
        + (most > 0 && bounds.certain > 1
            ? ", and none of the strongest " + count(bounds.certain)
            : "");
  }
}
