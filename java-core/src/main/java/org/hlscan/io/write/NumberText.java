package org.hlscan.io.write;

import com.fasterxml.jackson.core.io.NumberOutput;

/** Spells numbers for files: the fewest digits that read back as the same double. */
final class NumberText {
  private NumberText() {}

  /** Spells a number as in {@code 2}, {@code 0.25}, {@code 1e-8}, {@code -Inf} or {@code NA}. */
  static String of(double value) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "NA" : value > 0 ? "Inf" : "-Inf";
    }
    if (isWhole(value)) {
      return Long.toString((long) value);
    }
    // Not Double.toString: before Java 19 it is slower and at times a digit longer, so the bytes
    // would depend on the runtime.
    return NumberOutput.toString(value, true).replace(".0E", "E").replace('E', 'e');
  }

  /** Tells whether a number is spelled with digits alone. */
  static boolean isWhole(double value) {
    return value == Math.rint(value) && Math.abs(value) < 1e15;
  }
}
