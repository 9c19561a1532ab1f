package org.hlscan.study;

/** A column of labels or covariate values, lined up with the samples. */
final class Variable {
  final String name;
  final Frame frame;
  final Column column;

  /** Each sample's row in the column, or -1. */
  final int[] rows;

  Variable(String name, Frame frame, Column column, int[] rows) {
    this.name = name;
    this.frame = frame;
    this.column = column;
    this.rows = rows;
  }

  String label(int sample) {
    return rows[sample] < 0 ? null : column.label(rows[sample]);
  }

  double number(int sample) {
    return rows[sample] < 0 ? Double.NaN : column.number(rows[sample]);
  }

  /** Returns this variable for the chosen samples only. */
  Variable select(int[] samples) {
    int[] chosen = new int[samples.length];
    for (int i = 0; i < chosen.length; i++) {
      chosen[i] = rows[samples[i]];
    }
    return new Variable(name, frame, column, chosen);
  }
}
