package org.hlscan.study;

import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;
import org.hlscan.InvalidInputException;
import org.hlscan.engine.design.LevelOrder;
import org.hlscan.support.Messages;

/** What a column holds, judged by its cells: one typo must not turn measurements into text. */
enum Content {
  NUMBERS,
  /** Measurements with some cells that are not numbers. */
  FLAWED_NUMBERS,
  /** Numbers that a program holds as text, perhaps on purpose. */
  NUMBERS_AS_TEXT,
  /** Text, with a few numbers among it. */
  MIXED_TEXT,
  TEXT;

  /** Compiled only when a column has words, since most tables of numbers have none. */
  private static final class Spelling {
    static final String DIGITS = "[-+\u2212]?[.,]?\\d[\\d.,]*+(?:[eE][-+]?\\d++)?";
    static final Pattern NUMBER = Pattern.compile(DIGITS);

    /** Such as 12%, $5, (3.1) or a value under a limit of detection. */
    static final Pattern MARKED_NUMBER =
        Pattern.compile("[-<>=\u2264\u2265~(\\p{Sc}\\h]*+" + DIGITS + "[%)*\\p{Sc}\\h]*+");

    static final Pattern DOTTED_DATE = Pattern.compile("\\d{1,4}\\.\\d\\d?\\.\\d{1,4}");
  }

  static Content of(Column column) {
    if (column.kind() != Column.Kind.TEXT) {
      return column.kind() == Column.Kind.NUMBERS ? NUMBERS : TEXT;
    }
    int numbers = 0;
    int words = 0;
    Set<String> fewWords = new HashSet<>();
    for (int row = 0; row < column.size(); row++) {
      if (!column.isWord(row)) {
        numbers += Double.isNaN(column.number(row)) ? 0 : 1;
      } else if (resemblesNumber(column.written(row))) {
        numbers++;
      } else {
        words++;
        if (fewWords.size() < 3) {
          fewWords.add(column.written(row));
        }
      }
    }
    if (numbers == 0) {
      return TEXT;
    }
    if (words == 0 && !column.isFromFile()) {
      return NUMBERS_AS_TEXT;
    }
    // One or two words over and over are codes for a missing value, such as "n.d.".
    return numbers >= words || (fewWords.size() < 3 && words > 2) ? FLAWED_NUMBERS : MIXED_TEXT;
  }

  private static boolean resemblesNumber(String word) {
    return !word.isEmpty()
        && !Character.isLetter(word.charAt(0))
        && Spelling.MARKED_NUMBER.matcher(word.strip()).matches()
        && !Spelling.DOTTED_DATE.matcher(word).matches();
  }

  /** Returns the number that text spells plainly, or NaN. */
  static double parse(String text) {
    return text == null ? Double.NaN : LevelOrder.value(text.strip());
  }

  private static boolean hasSigns(String word) {
    return resemblesNumber(word) && !Spelling.NUMBER.matcher(word.strip()).matches();
  }

  private static boolean isRowOfWords(Frame frame, int row) {
    return frame.columns().stream().allMatch(column -> Double.isNaN(column.number(row)))
        && frame.columns().stream().filter(column -> of(column).isMeasured()).limit(2).count() > 1;
  }

  /** Tells whether the column was meant as measurements. */
  boolean isMeasured() {
    return this == NUMBERS || this == FLAWED_NUMBERS;
  }

  /**
   * Refuses a column that has anything but numbers in the given rows.
   *
   * @param lastCure a way out besides correcting the cell, as the end of a sentence
   */
  static void requireNumbers(Frame frame, Column column, int[] rows, String lastCure) {
    column.requireCertainNumbers();
    if (column.kind() == Column.Kind.NUMBERS) {
      return;
    }
    for (int row : rows) {
      if (row >= 0
          && column.isWord(row)
          && (column.isFromFile()
              || !Spelling.NUMBER.matcher(column.written(row).strip()).matches())) {
        throw new InvalidInputException(
            frame.cell(row, column)
                + ": "
                + Messages.quote(column.written(row))
                + " is not a number. "
                + (hasSigns(column.written(row))
                    ? "Write it without signs such as %, $, < or brackets"
                    : "Correct it")
                + (column.isFromFile()
                    ? ", leave the cell empty, list it in `missing`, or "
                    : " and make the column numeric, or ")
                + lastCure
                + (column.isFromFile() && row < LabelRows.TOP && isRowOfWords(frame, row)
                    ? ". If this line holds the headings, give its number as `header_line`."
                    : "."));
      }
    }
    if (column.block() == null) {
      throw new InvalidInputException(
          frame.source()
              + ", column "
              + frame.heading(column)
              + " is not numeric. Convert it to numbers, or "
              + lastCure
              + ".");
    }
  }
}
