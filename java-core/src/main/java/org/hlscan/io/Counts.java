package org.hlscan.io;

import org.hlscan.InvalidInputException;
import org.hlscan.support.Messages;

/** The line on which GCT, CLS and Matrix Market files declare their size. */
final class Counts {
  private Counts() {}

  /** Reads exactly {@code count} whole numbers, whatever white space parts them. */
  static int[] read(Rows rows, Row row, int count, String meaning) {
    String[] words = String.join(" ", row.texts()).strip().split("\\s+", -1);
    int[] numbers = new int[count];
    for (int i = 0; i < count; i++) {
      if (words.length != count
          || !words[i].matches("\\d{1,10}")
          || Long.parseLong(words[i]) >= Integer.MAX_VALUE) {
        throw new InvalidInputException(
            rows.where(row.line)
                + " should give "
                + meaning
                + " as "
                + count
                + " whole numbers under 2,147,483,647, but it is "
                + Messages.quote(String.join(" ", words))
                + ".");
      }
      numbers[i] = Integer.parseInt(words[i]);
    }
    return numbers;
  }

  static InvalidInputException mismatch(String where, long declared, String noun, long found) {
    return new InvalidInputException(
        where
            + " declares "
            + Messages.count(declared, noun)
            + ", but the file has "
            + Messages.count(found)
            + ". If it was cut short, copy it again; if it was edited, correct that line.");
  }
}
