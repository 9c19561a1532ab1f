package org.hlscan.support;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The wording that errors and notes share.
 *
 * <p>A message puts an option between backticks, as {@code `conf_level`}, or with a value as {@code
 * `transform=log-counts`}. A front end passes the message through {@link #respell} to show the
 * option as its users type it. Names from the data go through {@link #quote}, and are left alone.
 */
public final class Messages {
  private static final int LONGEST_NAME = 80;
  private static final int LONGEST_LIST = 10;
  private static final int FEW = 5;

  private static final Pattern QUOTED_OR_OPTION =
      Pattern.compile("\"(?:[^\"\\\\]++|\\\\.)*+\"|`([a-z][a-z_]*)(?:=([^`]*))?`");

  private Messages() {}

  /** Replaces each option by {@code spelling.apply(name, value)}; the value may be null. */
  public static String respell(String message, BinaryOperator<String> spelling) {
    return QUOTED_OR_OPTION
        .matcher(message)
        .replaceAll(
            match ->
                Matcher.quoteReplacement(
                    match.group(1) == null
                        ? match.group()
                        : spelling.apply(match.group(1), match.group(2))));
  }

  /** Returns the options that a message names, as it writes them. */
  public static List<String> options(String message) {
    return QUOTED_OR_OPTION
        .matcher(message)
        .results()
        .filter(match -> match.group(1) != null)
        .map(MatchResult::group)
        .toList();
  }

  /** Returns a name in double quotes, cut if it is long, and safe to print on a terminal. */
  public static String quote(String name) {
    StringBuilder quoted = new StringBuilder("\"");
    name.codePoints()
        .limit(LONGEST_NAME)
        .forEach(
            c -> {
              if (Character.isISOControl(c)) {
                quoted.append(String.format("\\x%02x", c));
              } else {
                quoted.append(c == '"' || c == '\\' ? "\\" : "").appendCodePoint(c);
              }
            });
    boolean cut = name.codePointCount(0, name.length()) > LONGEST_NAME;
    return quoted.append(cut ? "...\"" : "\"").toString();
  }

  /** Returns the first ten names, quoted, as in {@code "a", "b" and 3 more}. */
  public static String names(Collection<String> names) {
    return names(names, names.size());
  }

  /** Returns the first five names in the same way, which is enough for a note. */
  public static String few(Collection<String> names) {
    return few(names, names.size());
  }

  /** Does the same for names that are the first of {@code total}. */
  public static String few(Collection<String> first, long total) {
    return names(first.stream().limit(FEW).toList(), total);
  }

  /** Lists names that are the first few of {@code total}. */
  public static String names(Collection<String> first, long total) {
    List<String> parts = new ArrayList<>();
    first.stream().limit(LONGEST_LIST).forEach(name -> parts.add(quote(name)));
    if (total > parts.size()) {
      parts.add(count(total - parts.size()) + " more");
    }
    return and(parts);
  }

  /** Returns "a", "a and b" or "a, b and c". */
  public static String and(List<String> parts) {
    int last = parts.size() - 1;
    return last < 1
        ? String.join("", parts)
        : String.join(", ", parts.subList(0, last)) + " and " + parts.get(last);
  }

  /** Returns a whole number with commas between thousands, in any locale. */
  public static String count(long count) {
    StringBuilder digits = new StringBuilder(Long.toString(count));
    for (int at = digits.length() - 3; at > (count < 0 ? 1 : 0); at -= 3) {
      digits.insert(at, ',');
    }
    return digits.toString();
  }

  /** Returns "1 sample" or "1,200 samples", for a noun whose plural ends in s. */
  public static String count(long count, String noun) {
    return count(count) + " " + noun + (count == 1 ? "" : "s");
  }

  /** Returns a number as a user would type it: 95, 0.05, 1e-9, Inf. */
  public static String number(double value) {
    return number(value, 15);
  }

  /** Returns a number with at most this many significant digits. */
  public static String number(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "NaN" : value > 0 ? "Inf" : "-Inf";
    }
    BigDecimal rounded = new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
    return Math.abs(value) < 1e15 && Math.abs(value) >= 1e-6
        ? rounded.toPlainString()
        : rounded.toString().replace('E', 'e');
  }
}
