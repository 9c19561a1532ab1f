package org.hlscan.kernel.pairs;

/** The arithmetic of pairs: what infinities give, and when two computed values tie. */
public final class Ties {
  // Decimal data reach us rounded, and a subtraction rounds again: 0.3 - 0.1 is not 0.2.
  private static final int ULPS = 4;

  private Ties() {}

  /** Returns x - y, where equal infinities differ by 0. */
  public static double difference(double x, double y) {
    double difference = x - y;
    return Double.isNaN(difference) && x == y ? 0 : difference;
  }

  /** Returns (a + b) / 2 without overflow, where opposite infinities average to 0. */
  public static double average(double a, double b) {
    double sum = a + b;
    if (Math.abs(sum) <= Double.MAX_VALUE) {
      return sum / 2;
    }
    return a == -b ? 0 : a / 2 + b / 2;
  }

  /** Returns how far a result computed from this operand may be off. Infinities are exact. */
  public static double slack(double operand) {
    return Double.isInfinite(operand) ? 0 : ULPS * Math.ulp(operand);
  }

  /** Returns the sign of value - t, or 0 if they are within slack of each other. */
  public static int compare(double value, double t, double slack) {
    double gap = difference(value, t);
    return gap > slack ? 1 : gap < -slack ? -1 : 0;
  }

  /** Returns the sign of x - y - t, or 0 for a tie. */
  public static int compareDifference(double x, double y, double t) {
    return compare(difference(x, y), t, slack(x, y, t));
  }

  private static double slack(double a, double b, double t) {
    return Math.max(Math.max(slack(a), slack(b)), slack(t));
  }
}
