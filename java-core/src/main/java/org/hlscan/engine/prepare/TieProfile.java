package org.hlscan.engine.prepare;

import org.hlscan.kernel.pairs.Sample;

/**
 * How tied a feature is. It depends on the values alone, never on the labels, so that choosing a
 * route by it takes nothing from the test.
 *
 * @param pairs how many pairs of values tie
 * @param size how many values there are
 */
public record TieProfile(double pairs, int size) {
  /** The chance of a tie when about two fifths of the values are equal. */
  private static final double MOSTLY = 0.15;

  /** Ties that can move a z score by this much cost up to 0.04 of power when they are broken. */
  private static final double HARMLESS = 0.1;

  public static TieProfile of(Sample values) {
    double pairs = 0;
    for (int run = 0; run < values.runs(); run++) {
      pairs += values.count(run) * (values.count(run) - 1.0) / 2;
    }
    return new TieProfile(pairs, values.size());
  }

  private double share(double tied) {
    return tied / (size * (size - 1.0) / 2);
  }

  /** Tells whether about a quarter of the values are equal at most, so that ranks show factors. */
  boolean areFew() {
    return share(pairs - 1) <= 1.0 / 16;
  }

  /** Tells whether a median of pairs would stick at 0, and a slope would shrink towards it. */
  public boolean isMostlyTied() {
    return share(pairs) > MOSTLY;
  }

  /**
   * Tells whether a rank test would feel it if subtracting a slope broke the ties, as it does even
   * rare ones in a large study. One tie alone is put down to chance.
   */
  public boolean mustStayTied() {
    return share(pairs - 1) * Math.sqrt(0.75 * size) > HARMLESS;
  }
}
