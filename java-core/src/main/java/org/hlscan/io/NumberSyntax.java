package org.hlscan.io;

import com.fasterxml.jackson.core.io.NumberInput;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * Reads a cell as a correctly rounded number, and says which decimal mark its spelling implies. It
 * makes no String of a number.
 */
final class NumberSyntax {
  /** What a cell is. The first four say something about the file's decimal mark. */
  enum Form {
    /** 1.5 or 1,234,567: a number only if the decimal mark is a point. */
    POINT,
    /** 1,5 or 1.234.567: a number only if it is a comma. */
    COMMA,
    /** 1.234, read for now as if the mark were a point. */
    POINT_OR_THOUSANDS,
    /** 1,234, also read as if the mark were a point. */
    THOUSANDS_OR_COMMA,
    /** The same number under either mark. */
    PLAIN,
    MISSING,
    WORD
  }

  private static final Set<String> USUAL_MISSING =
      Set.of(
          "NA", "na", "N/A", "n/a", "N/a", "NaN", "nan", "NAN", "-nan", "#N/A", "#n/a", "#NA",
          "<NA>", "null", "NULL", "Null");

  /** Another digit after this many could overflow a long, or its rounding to a double. */
  private static final long MOST_DIGITS = 100_000_000_000_000_000L;

  /** The powers of ten that a double holds exactly. */
  private static final double[] POWERS_OF_TEN = {
    1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17,
    1e18, 1e19, 1e20, 1e21, 1e22
  };

  private static final char MINUS_SIGN = '\u2212';

  /** The last cell's number, or NaN if it was none. */
  double value;

  private final Set<String> missingWords = new HashSet<>();
  private final List<Double> missingNumbers = new ArrayList<>();
  private char[] plain = new char[32];

  /** Takes more spellings of missing. One that is a number matches it however it is written. */
  NumberSyntax(List<String> missing) {
    for (String spelling : missing) {
      String word = spelling.strip();
      Form form = word.isEmpty() ? Form.WORD : parse(word.toCharArray(), 0, word.length());
      if (form == Form.WORD) {
        missingWords.add(word.toLowerCase(Locale.ROOT));
      } else if (form != Form.MISSING) {
        missingNumbers.add(value);
      }
    }
  }

  static boolean isNumber(Row row, int cell) {
    NumberSyntax syntax = new NumberSyntax(List.of());
    syntax.read(row, cell);
    return !Double.isNaN(syntax.value);
  }

  static int countNumbers(Row row) {
    NumberSyntax syntax = new NumberSyntax(List.of());
    int count = 0;
    for (int cell = 0; cell < row.size(); cell++) {
      syntax.read(row, cell);
      count += Double.isNaN(syntax.value) ? 0 : 1;
    }
    return count;
  }

  boolean isWord(Row row, int cell) {
    return read(row, cell) == Form.WORD;
  }

  /** Reads a cell into {@link #value}. One past the row's end is missing. */
  Form read(Row row, int cell) {
    if (row.isEmpty(cell)) {
      value = Double.NaN;
      return Form.MISSING;
    }
    value = row.stored(cell);
    return Double.isNaN(value) ? parse(row.chars(), row.start(cell), row.end(cell)) : Form.PLAIN;
  }

  /** Tells whether the user has declared this number to stand for a missing value. */
  boolean isMissingCode(double number) {
    for (int i = 0; i < missingNumbers.size(); i++) {
      if (missingNumbers.get(i) == number) {
        return true;
      }
    }
    return false;
  }

  private Form parse(char[] text, int start, int end) {
    Form form = parsePlain(text, start, end);
    if (form == null) {
      form = parseWithMarks(text, start, end);
    }
    return form != null ? form : parseWord(new String(text, start, end - start));
  }

  /** Reads digits with at most a sign, a point and an exponent; or returns null. */
  private Form parsePlain(char[] text, int start, int end) {
    boolean negative = text[start] == '-';
    int first = negative || text[start] == '+' ? start + 1 : start;
    int point = -1;
    long digits = 0;
    boolean fits = true;
    int at = first;
    for (; at < end; at++) {
      int digit = text[at] - '0';
      if (digit >= 0 && digit <= 9) {
        fits &= digits < MOST_DIGITS;
        digits = 10 * digits + digit;
      } else if (text[at] == '.' && point < 0) {
        point = at;
      } else {
        break;
      }
    }
    int count = at - first - (point < 0 ? 0 : 1);
    int decimals = point < 0 ? 0 : at - point - 1;
    if (count == 0 || (at < end && !isExponent(text, at, end))) {
      return null;
    }
    boolean simple = at == end && fits && decimals < POWERS_OF_TEN.length;
    value = simple ? quotient(digits, POWERS_OF_TEN[decimals]) : Double.NaN;
    if (!Double.isNaN(value)) {
      value = negative ? -value : value;
    } else {
      value = NumberInput.parseDouble(text, start, end - start, true);
      if (Double.isInfinite(value)) {
        // Such as the gene 2310009E913: no measurement is too large for a double.
        return null;
      }
    }
    if (point < 0) {
      return Form.PLAIN;
    }
    boolean couldBeThousands =
        at == end && decimals == 3 && point > first && point - first <= 3 && text[first] != '0';
    return couldBeThousands ? Form.POINT_OR_THOUSANDS : Form.POINT;
  }

  /**
   * Returns digits / power, correctly rounded; or NaN if it is too near the middle of two doubles
   * to tell. The digits are at hand already, so this spares a second pass over the cell: with
   * Jackson's parser alone, a large file takes a quarter longer to read.
   */
  private static double quotient(long digits, double power) {
    double high = (double) digits;
    double first = high / power;
    if (digits < 1L << 53) {
      return first;
    }
    // Both remainders are exact, so the correction is good to 2^-52 of itself. If both ends of
    // a far wider range round to the same sum, so does the true value.
    double correction = (Math.fma(-first, power, high) + (double) (digits - (long) high)) / power;
    double sum = first + correction * (1 + 0x1p-40);
    return sum == first + correction * (1 - 0x1p-40) ? sum : Double.NaN;
  }

  private static boolean isExponent(char[] text, int start, int end) {
    if (text[start] != 'e' && text[start] != 'E') {
      return false;
    }
    int at = start + 1;
    at += at < end && (text[at] == '-' || text[at] == '+') ? 1 : 0;
    return at < end && endOfDigits(text, at, end) == end;
  }

  private static int endOfDigits(char[] text, int start, int end) {
    int at = start;
    while (at < end && text[at] >= '0' && text[at] <= '9') {
      at++;
    }
    return at;
  }

  /** Reads a number with a decimal comma, marks between thousands or a minus sign; or null. */
  private Form parseWithMarks(char[] text, int start, int end) {
    boolean negative = text[start] == '-' || text[start] == MINUS_SIGN;
    int first = negative || text[start] == '+' ? start + 1 : start;
    int lead = endOfDigits(text, first, end);
    if (lead == end ? lead == first : lead == first && text[lead] != ',' && text[lead] != '.') {
      return null;
    }
    char mark = lead < end ? text[lead] : '0';
    int whole =
        lead > first && lead - first <= 3 && text[first] != '0' ? groups(text, lead, end) : lead;
    boolean oneGroup = whole == lead + 4;
    boolean ends = whole == end || text[whole] == 'e' || text[whole] == 'E';
    // One point or comma before three digits separates thousands only if a decimal mark follows;
    // a comma with nothing after the three digits is read so for now.
    if (oneGroup && ends && (mark == '.' || (mark == ',' && whole < end))) {
      whole = lead;
    }
    char decimal = whole < end && (text[whole] == ',' || text[whole] == '.') ? text[whole] : 0;
    boolean grouped = whole > lead;
    if ((grouped && decimal == mark) || (decimal == ',' && whole + 1 == end)) {
      return null;
    }
    Form form = parsePlain(text, negative, first, whole, end, decimal != 0);
    if (form == null || (decimal == 0 && form != Form.PLAIN)) {
      return null;
    }
    if (decimal != 0) {
      return decimal == ',' ? Form.COMMA : grouped ? Form.POINT : form;
    }
    if (grouped && mark == ',') {
      return oneGroup ? Form.THOUSANDS_OR_COMMA : Form.POINT;
    }
    return grouped && mark == '.' ? Form.COMMA : Form.PLAIN;
  }

  /** Copies a number without the marks in its whole part, and with a point, and reads the copy. */
  private Form parsePlain(
      char[] text, boolean negative, int first, int whole, int end, boolean hasDecimalMark) {
    if (plain.length <= end - first) {
      plain = new char[2 * (end - first)];
    }
    plain[0] = negative ? '-' : '+';
    int length = 1;
    for (int at = first; at < end; at++) {
      if (at >= whole || (text[at] >= '0' && text[at] <= '9')) {
        plain[length++] = at == whole && hasDecimalMark ? '.' : text[at];
      }
    }
    return parsePlain(plain, 0, length);
  }

  /** Returns the end of the groups of three digits at {@code start}, each after the same mark. */
  private static int groups(char[] text, int start, int end) {
    if (start == end || ",.' \u00a0\u202f\u2009\u2019".indexOf(text[start]) < 0) {
      return start;
    }
    int whole = start;
    for (int at = start; at < end && text[at] == text[start]; ) {
      int next = endOfDigits(text, at + 1, end);
      if (next - at == 4) {
        whole = next;
      } else if (next - at != 3 || text[start] != ',' || whole > start) {
        // Groups of two may come first, as in India's 1,23,456.
        break;
      }
      at = next;
    }
    return whole;
  }

  private Form parseWord(String word) {
    value = Double.NaN;
    String lower = word.toLowerCase(Locale.ROOT);
    if (USUAL_MISSING.contains(word) || missingWords.contains(lower)) {
      return Form.MISSING;
    }
    boolean negative = lower.charAt(0) == '-' || lower.charAt(0) == MINUS_SIGN;
    String bare = negative || lower.charAt(0) == '+' ? lower.substring(1) : lower;
    if (bare.equals("inf") || bare.equals("infinity") || bare.equals("\u221e")) {
      value = negative ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
      return Form.PLAIN;
    }
    return Form.WORD;
  }
}
