package org.hlscan.report;

import org.hlscan.Status;
import org.hlscan.TestResult.Row;

/** What was found for a feature. The colours are Okabe and Ito's, safe for colour-blind readers. */
enum Direction {
  HIGHER("#D55E00"),
  LOWER("#0072B2"),
  NEITHER("#A3ABB5");

  final String colour;

  Direction(String colour) {
    this.colour = colour;
  }

  /** Returns the direction of a significant feature, and NEITHER for any other. */
  static Direction of(Row row, double nullValue) {
    return row.significant() ? leaning(row, nullValue) : NEITHER;
  }

  /** Returns the way that a feature points, significant or not. With no estimate it has none. */
  static Direction leaning(Row row, double nullValue) {
    // Sparse counts can differ while their estimate sits on the null value.
    boolean pinned = row.status() == Status.TIED || row.estimate() == nullValue;
    double excess = pinned ? row.auc() - 0.5 : row.estimate() - nullValue;
    return excess > 0 ? HIGHER : excess < 0 ? LOWER : NEITHER;
  }
}
