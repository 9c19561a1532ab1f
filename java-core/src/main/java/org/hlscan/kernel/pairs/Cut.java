package org.hlscan.kernel.pairs;

/** A candidate shift, or the gap just beside one, at which pairs are told into below and above. */
public final class Cut {
  final double t;

  /** The sign given to a pair that ties with t. */
  private final int tieSign;

  /** The pairs that t is one of, until their slack has been looked up. */
  private Pairs source;

  private double slack;

  private Cut(double t, int tieSign, Pairs source) {
    this.t = t;
    this.tieSign = tieSign;
    this.source = source;
    this.slack = Ties.slack(t);
  }

  public static Cut at(double t) {
    return new Cut(t, 0, null);
  }

  /** Returns the gap just above (direction 1) or below (-1) the pair whose value is t. */
  public static Cut beside(double t, int direction, Pairs source) {
    return new Cut(t, -direction, source);
  }

  boolean isAtZero() {
    return t == 0 && !isGap();
  }

  boolean isGap() {
    return tieSign != 0;
  }

  boolean takesTiesAsAbove() {
    return tieSign > 0;
  }

  /** Returns the side on which a pair close to t falls, given the slack of its operands. */
  int signOfNear(double value, double operandSlack) {
    if (value == t) {
      return tieSign;
    }
    if (source != null) {
      // A pass of its own, which only data with near ties pay for.
      slack = source.slackOfPairsAt(t);
      source = null;
    }
    int sign = Ties.compare(value, t, Math.max(slack, operandSlack));
    return sign == 0 ? tieSign : sign;
  }
}
