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

  static Direction of(Row row, double nullValue) {
    if (!row.significant()) {
      return NEITHER;
    }
    // Sparse counts can differ while their estimate sits on the null value.
    boolean pinned = row.status() == Status.TIED || row.estimate() == nullValue;
    return (pinned ? row.auc() > 0.5 : row.estimate() > nullValue) ? HIGHER : LOWER;
  }
}
