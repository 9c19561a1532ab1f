package org.hlscan.request;

import java.util.List;
import org.hlscan.GlobalResult;
import org.hlscan.TestResult;
import org.hlscan.engine.global.GlobalTable;
import org.hlscan.support.Messages;

/** Puts a global test into words. */
public final class GlobalSummary {
  private GlobalSummary() {}

  /** Returns the lines to print above its intervals. */
  public static List<String> lines(GlobalResult result) {
    TestResult.Counts counts = result.counts();
    String sizes =
        Messages.count(counts.nX())
            + (counts.nY() == 0 ? "" : " against " + Messages.count(counts.nY()));
    double level = GlobalTable.of(result).resolved().options().confLevel();
    return List.of(
        counts.comparison()
            + " (n = "
            + sizes
            + "): is any of "
            + Messages.count(counts.tested(), "feature")
            + " shifted?",
        "statistic = "
            + Messages.number(result.statistic(), 4)
            + " ("
            + result.settings().get("calibration")
            + "), critical value = "
            + Messages.number(result.criticalValue(), 4)
            + ", p-value = "
            + Messages.number(result.pValue(), 3),
        "Features shifted by the simultaneous "
            + Messages.number(100 * level, 10)
            + "% intervals: "
            + Messages.count(counts.significant()));
  }
}
