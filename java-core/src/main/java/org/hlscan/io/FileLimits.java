package org.hlscan.io;

import org.hlscan.InvalidInputException;
import org.hlscan.support.Limits;
import org.hlscan.support.Messages;

/** The largest files that are read. Each limit is checked as the file streams past. */
final class FileLimits {
  static final int CELL_CHARACTERS = 1_000_000;
  static final int LINE_CHARACTERS = 500_000_000;
  static final int COLUMNS = 10_000_000;
  static final int ROWS = Math.max(Limits.MAX_FEATURES, Limits.MAX_SAMPLES);

  /** Excel can save a million empty rows under a table. */
  static final int LINES_WITHOUT_DATA = 5_000_000;

  static final int CHARACTERS_ABOVE_HEADER = 32_000_000;

  static final int MATRIX_ENTRIES = 2_000_000_000;
  static final long BYTES = 64_000_000_000L;
  static final long WORKBOOK_BYTES = 4_000_000_000L;

  private FileLimits() {}

  static InvalidInputException exceeded(String where, long limit, String things, String cure) {
    return new InvalidInputException(
        where + " is past the limit of " + Messages.count(limit) + " " + things + ". " + cure);
  }
}
