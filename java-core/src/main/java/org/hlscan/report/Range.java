package org.hlscan.report;

import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;

/** The limits of an axis. */
record Range(double min, double max) {
  private static final double MARGIN = 0.06;

  /** Beyond this, a plotting library's own arithmetic on the limits would overflow. */
  private static final double LARGEST = 1e300;

  /** Returns limits with a margin around an anchor and those values that can be drawn. */
  static Range around(double anchor, DoubleStream values) {
    DoubleSummaryStatistics drawn =
        values.filter(value -> Math.abs(value) <= LARGEST).summaryStatistics();
    drawn.accept(Math.max(-LARGEST, Math.min(LARGEST, anchor)));
    double span = drawn.getMax() - drawn.getMin();
    double margin = span > 1 / LARGEST ? MARGIN * span : 1;
    margin = Math.max(margin, 1e-12 * Math.abs(drawn.getMax()));
    return new Range(drawn.getMin() - margin, drawn.getMax() + margin);
  }

  double clamp(double value) {
    return Math.max(min, Math.min(max, value));
  }
}
