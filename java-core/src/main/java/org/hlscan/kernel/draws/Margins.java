package org.hlscan.kernel.draws;

import org.hlscan.kernel.Side;

/** What the side of the alternative means for tests and intervals of the form est +- margin. */
public final class Margins {
  private Margins() {}

  /** Returns how far the estimate is from the null, towards the alternative. */
  public static double distance(Side side, double estimate, double nullValue) {
    return switch (side) {
      case GREATER -> estimate - nullValue;
      case LESS -> nullValue - estimate;
      case TWO_SIDED -> Math.abs(estimate - nullValue);
    };
  }

  /** Returns the interval's lower end. It never passes the estimate. */
  public static double low(Side side, double estimate, double margin) {
    boolean open = side == Side.LESS || margin == Double.POSITIVE_INFINITY;
    return open ? Double.NEGATIVE_INFINITY : estimate - Math.max(0, margin);
  }

  /** Returns the interval's upper end. */
  public static double high(Side side, double estimate, double margin) {
    boolean open = side == Side.GREATER || margin == Double.POSITIVE_INFINITY;
    return open ? Double.POSITIVE_INFINITY : estimate + Math.max(0, margin);
  }
}
