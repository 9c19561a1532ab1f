package org.hlscan.kernel.joint;

/** Arithmetic on all draws at once. */
final class DrawRows {
  private DrawRows() {}

  /** One flat loop with no branch, so that HotSpot vectorises it. */
  static void addMultiple(double[] sum, double factor, double[] row) {
    for (int r = 0; r < sum.length; r++) {
      sum[r] += factor * row[r];
    }
  }
}
