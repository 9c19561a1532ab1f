package org.hlscan.report;

/** What was found for a feature. The colours are Okabe and Ito's, safe for colour-blind readers. */
enum Direction {
  HIGHER("#D55E00"),
  LOWER("#0072B2"),
  NEITHER("#A3ABB5");

  final String colour;

  Direction(String colour) {
    this.colour = colour;
  }

  /** Returns the way that a number lies from 0. NaN lies neither way. */
  static Direction of(double excess) {
    return excess > 0 ? HIGHER : excess < 0 ? LOWER : NEITHER;
  }
}
