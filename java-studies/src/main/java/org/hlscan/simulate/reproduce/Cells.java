package org.hlscan.simulate.reproduce;

import java.util.Locale;
import org.hlscan.simulate.calibrate.Measure;

/** Prints our figure beside the paper's, and marks a gap that chance does not explain. */
final class Cells {
  static final String LEGEND =
      "Each cell is ours (its Monte Carlo error), then the paper's; * marks a gap of over three"
          + " errors of the difference.";

  private Cells() {}

  /** For the share of runs in which something happened. */
  static String ofShare(Measure ours, int runs, double published, int publishedRuns) {
    double pooled = (ours.value() * runs + published * publishedRuns) / (runs + publishedRuns);
    double error = Math.sqrt(pooled * (1 - pooled) * (1.0 / runs + 1.0 / publishedRuns));
    return cell(ours, published, error);
  }

  /** For a mean over runs. The paper gives no errors, so its runs are taken to vary as ours do. */
  static String ofMean(Measure ours, int runs, double published, int publishedRuns) {
    return cell(ours, published, ours.error() * Math.sqrt(1 + (double) runs / publishedRuns));
  }

  private static String cell(Measure ours, double published, double error) {
    // The paper rounds to three decimals, which is all the error there is where no run varies.
    boolean differs = Math.abs(ours.value() - published) > 3 * error + 0.0005;
    return String.format(Locale.ROOT, "%s %.3f%s", ours.format(3), published, differs ? " *" : "");
  }
}
