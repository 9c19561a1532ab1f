package org.hlscan.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.stream.DoubleStream;
import org.hlscan.TestResult.Row;
import org.hlscan.support.Messages;

/** Rounds the report's numbers. */
final class Rounding {
  private static final int SHOWN = 3;
  private static final int KEPT = 7;

  private Rounding() {}

  /**
   * Rounds an estimate or an end to three digits, or to as many more as it takes to tell it from
   * the null value and from the rest of its interval: 1000.2 [1000.1, 1000.4] is not 1000 thrice.
   */
  static String shift(double value, Row row, double nullValue) {
    return isOrdinary(value)
        ? significant(value, digits(value, row, nullValue), -4)
        : special(value);
  }

  /** Rounds an estimate or an end for the plots and the download, to four digits more. */
  static double keptShift(double value, Row row, double nullValue) {
    return isOrdinary(value) ? round(value, digits(value, row, nullValue) + KEPT - SHOWN) : value;
  }

  /** Rounds any other number for the plots and the download. Every digit would double the page. */
  static double kept(double value) {
    return isOrdinary(value) ? round(value, KEPT) : value;
  }

  static String threeDigits(double value) {
    return isOrdinary(value) ? significant(value, SHOWN, -3) : special(value);
  }

  static String fixed(double value, int decimals) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP).toPlainString()
        : special(value);
  }

  private static int digits(double value, Row row, double nullValue) {
    double nearest =
        DoubleStream.of(row.confHigh() - row.confLow(), Math.abs(value - nullValue))
            .filter(distance -> distance > 0)
            .reduce(Math.abs(value), Math::min);
    return Math.min(15, Math.max(SHOWN, magnitude(value) - magnitude(nearest) + 2));
  }

  private static double round(double value, int digits) {
    return BigDecimal.valueOf(value).round(new MathContext(digits)).doubleValue();
  }

  /** Keeps trailing zeros and whole digits, and takes an exponent for very small or large sizes. */
  private static String significant(double value, int digits, int smallestPlain) {
    BigDecimal exact = BigDecimal.valueOf(value);
    BigDecimal rounded = exact.round(new MathContext(digits));
    int exponent = rounded.precision() - rounded.scale() - 1;
    if (exponent < smallestPlain || exponent > 8) {
      return rounded.scaleByPowerOfTen(-exponent).setScale(digits - 1).toPlainString()
          + "e"
          + exponent;
    }
    return exact.setScale(Math.max(0, digits - 1 - exponent), RoundingMode.HALF_UP).toPlainString();
  }

  private static int magnitude(double value) {
    return (int) Math.floor(Math.log10(Math.abs(value)));
  }

  private static boolean isOrdinary(double value) {
    return Double.isFinite(value) && value != 0;
  }

  private static String special(double value) {
    return Double.isNaN(value) ? "NA" : Messages.number(value);
  }
}
