package org.hlscan.io.write;

import com.fasterxml.jackson.core.io.NumberOutput;

/** Spells numbers for files: the fewest digits that read back as the same double. */
final class NumberText {
  private NumberText() {}

  /** Appends a number as in {@code 2}, {@code 0.25}, {@code 1e-8}, {@code -Inf} or {@code NA}. */
  static void append(double value, StringBuilder out) {
    if (Double.isNaN(value)) {
      out.append("NA");
    } else if (Double.isInfinite(value)) {
      out.append(value > 0 ? "Inf" : "-Inf");
    } else if (value == Math.rint(value) && Math.abs(value) < 1e15) {
      out.append((long) value);
    } else {
      // Not Double.toString: before Java 19 it is slower and at times a digit longer, so the bytes
      // would depend on the runtime.
      String text = NumberOutput.toString(value, true);
      int exponent = text.indexOf('E');
      if (exponent < 0) {
        out.append(text);
      } else {
        int digitsEnd = text.startsWith(".0E", exponent - 2) ? exponent - 2 : exponent;
        out.append(text, 0, digitsEnd).append('e').append(text, exponent + 1, text.length());
      }
    }
  }

  static String of(double value) {
    StringBuilder text = new StringBuilder();
    append(value, text);
    return text.toString();
  }
}
