package org.hlscan.io;

import java.io.IOException;
import java.util.List;
import org.hlscan.Note;

/** The lines of a text file or the rows of a worksheet, without the blank ones. */
interface Rows {
  /** Returns the next row, which holds until the next call; or null at the end. */
  Row next() throws IOException;

  /** Returns what messages call the file. */
  String name();

  /** Returns the character between cells, or 0 in a worksheet, whose rows may stop early. */
  char separator();

  /** Returns any doubts about the cells that have been read. */
  default List<Note> notes() {
    return List.of();
  }

  /** Returns the word for a row's position: "line" or "row". */
  default String lineWord() {
    return separator() == 0 ? "row" : "line";
  }

  /** Names a row: {@code counts.csv, line 14}. */
  default String where(int line) {
    return name() + ", " + lineWord() + " " + line;
  }
}
