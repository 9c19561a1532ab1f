package org.hlscan.engine.formula;

import static org.hlscan.support.Messages.count;
import static org.hlscan.support.Messages.quote;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.hlscan.InvalidInputException;

/** The names and signs of a formula or a contrast, read one after another. */
final class Tokens {
  private static final int MAX_LENGTH = 5000;
  private static final int MAX_DEPTH = 20;
  private static final String QUOTES = "`\"'";

  private record Token(String text, boolean isName, boolean isQuoted) {}

  private final String option;
  private final String source;
  private final List<Token> tokens = new ArrayList<>();
  private int next;
  private int depth;

  /** Splits the text that was given for an option. */
  Tokens(String option, String source) {
    this.option = option;
    this.source = source;
    if (source.length() > MAX_LENGTH) {
      throw mistake(
          "has %s, and the limit is %s. Shorten the names, or use fewer."
              .formatted(count(source.length(), "character"), count(MAX_LENGTH)));
    }
    for (int at = 0; at < source.length(); ) {
      at = read(at);
    }
  }

  /** Reads what starts here, and returns where it ends. */
  private int read(int start) {
    int first = source.codePointAt(start);
    int end = start + Character.charCount(first);
    if (QUOTES.indexOf(first) >= 0) {
      int close = source.indexOf(first, end);
      if (close <= end) {
        throw mistake("has a quotation mark that is not closed after a name. Close it.");
      }
      tokens.add(new Token(source.substring(end, close), true, true));
      return close + 1;
    }
    while (isLetter(first) && end < source.length() && isLetter(source.codePointAt(end))) {
      end += Character.charCount(source.codePointAt(end));
    }
    if (!Character.isWhitespace(first) && !Character.isSpaceChar(first)) {
      tokens.add(new Token(source.substring(start, end), isLetter(first), false));
    }
    return end;
  }

  private static boolean isLetter(int c) {
    return c == '.' || Character.isUnicodeIdentifierPart(c);
  }

  /** Returns a name as it must be written to be read back. */
  static String spell(String name) {
    if (name.codePoints().allMatch(Tokens::isLetter)) {
      return name;
    }
    char mark = QUOTES.charAt(!name.contains("`") ? 0 : !name.contains("\"") ? 1 : 2);
    return mark + name + mark;
  }

  boolean atEnd() {
    return next == tokens.size();
  }

  /** Tells whether the token this far ahead is the sign. */
  boolean sees(int ahead, String sign) {
    int at = next + ahead;
    return at < tokens.size() && !tokens.get(at).isName && tokens.get(at).text.equals(sign);
  }

  /** Moves past the sign if it comes next, and tells whether it did. */
  boolean skips(String sign) {
    boolean found = sees(0, sign);
    next += found ? 1 : 0;
    return found;
  }

  /** Returns the name that comes next, without moving, or null. */
  String peekName() {
    return !atEnd() && tokens.get(next).isName ? tokens.get(next).text : null;
  }

  /** Tells whether a number comes next. In quotes it is a name. */
  boolean seesNumber() {
    return peekName() != null
        && !tokens.get(next).isQuoted
        && peekName().matches("[0-9]++\\.?[0-9]*+|\\.[0-9]++");
  }

  /** Moves past a name, and returns it. */
  String name(String wanted) {
    if (peekName() == null) {
      throw unexpected(wanted);
    }
    return tokens.get(next++).text;
  }

  /** Reads what follows an opening bracket, and the closing one. */
  <T> T bracketed(Supplier<T> inside) {
    if (++depth > MAX_DEPTH) {
      throw mistake("has brackets more than " + MAX_DEPTH + " deep. Write it with fewer.");
    }
    T value = inside.get();
    if (!skips(")")) {
      throw unexpected("a closing bracket");
    }
    depth--;
    return value;
  }

  /** Returns the error for whatever comes next. */
  InvalidInputException unexpected(String wanted) {
    if (atEnd()) {
      return mistake("ends where " + wanted + " should follow.");
    }
    return mistake(
        "has %s where %s should be. Put backquotes around a name with spaces or signs, as in %s."
            .formatted(quote(tokens.get(next).text), wanted, quote("`cell type`")));
  }

  /** Returns an error that names the option and its text, and goes on with this. */
  InvalidInputException mistake(String rest) {
    return new InvalidInputException("`" + option + "` " + quote(source) + " " + rest);
  }
}
