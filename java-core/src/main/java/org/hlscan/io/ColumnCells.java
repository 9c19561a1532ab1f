package org.hlscan.io;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.hlscan.io.NumberSyntax.Form;
import org.hlscan.study.Block;
import org.hlscan.study.Column;
import org.hlscan.support.Messages;

/**
 * What a column of a file holds besides its numbers: its words, and how the numbers are spelled.
 */
@SuppressWarnings("EnumOrdinal") // An EnumMap would box a count for every cell.
final class ColumnCells {
  private static final int FORMS = Form.values().length;
  private static final int MARKED_FORMS = Form.PLAIN.ordinal();
  private static final int FEW_ROWS = 1 << 16;
  private static final int MOST_SHARED = 1 << 18;
  private static final BitSet NONE = new BitSet(0);

  final String name;
  final int position;

  /** Whether numbers are kept as written too, as names and labels must be. */
  private final boolean keepsSpelling;

  private final boolean holdsLabels;
  private final int[] counts = new int[FORMS];
  private final int[] firstLines = new int[MARKED_FORMS];
  private final String[] firstTexts = new String[MARKED_FORMS];
  private String[] written;
  private BitSet words = NONE;
  private BitSet dependOnMark = NONE;
  private Map<String, String> seen;
  private boolean used;

  ColumnCells(String name, int position, boolean keepsSpelling, boolean holdsLabels) {
    this.name = name;
    this.position = position;
    this.keepsSpelling = keepsSpelling;
    this.holdsLabels = holdsLabels;
  }

  /** Takes this column's cell from the row with this index, and returns its number or NaN. */
  double add(Row row, int index, NumberSyntax syntax, boolean inRowOfLabels) {
    Form form = syntax.read(row, position);
    double value = syntax.value;
    // Zero can mean "not measured" in the data, and still be a group.
    if (syntax.isMissingCode(value) && !(value == 0 && (holdsLabels || inRowOfLabels))) {
      form = Form.MISSING;
      value = Double.NaN;
    }
    boolean spelled = keepsSpelling || (inRowOfLabels && form == Form.MISSING);
    if (form == Form.WORD || (spelled && !row.isEmpty(position))) {
      keep(index, row.text(position), form == Form.WORD);
    }
    if (form == Form.POINT_OR_THOUSANDS || form == Form.THOUSANDS_OR_COMMA) {
      dependOnMark = with(dependOnMark, index);
    }
    used |= !row.isEmpty(position);
    // A bare 0 stands beside numbers of any format, and says nothing about them.
    boolean tells = value != 0 || form != Form.PLAIN;
    if (tells && counts[form.ordinal()]++ == 0 && form.ordinal() < MARKED_FORMS) {
      firstLines[form.ordinal()] = row.line;
      firstTexts[form.ordinal()] = row.text(position);
    }
    return value;
  }

  private void keep(int index, String text, boolean isWord) {
    if (written == null || index >= written.length) {
      written = Arrays.copyOf(written == null ? new String[0] : written, 2 * index + 8);
    }
    written[index] = index < FEW_ROWS ? text : shared(text);
    if (isWord) {
      words = with(words, index);
    }
  }

  /** A long table repeats a few names millions of times, and one copy of each will do. */
  private String shared(String text) {
    seen = seen == null ? new HashMap<>() : seen;
    String earlier = seen.size() < MOST_SHARED ? seen.putIfAbsent(text, text) : seen.get(text);
    return earlier == null ? text : earlier;
  }

  /** Sets a bit. Most columns have none, and share one empty set. */
  private static BitSet with(BitSet bits, int index) {
    BitSet own = bits.isEmpty() ? new BitSet() : bits;
    own.set(index);
    return own;
  }

  /** Returns the word in a row, or null. */
  String word(int index) {
    return words.get(index) ? written[index] : null;
  }

  int count(Form form) {
    return counts[form.ordinal()];
  }

  int firstLine(Form form) {
    return firstLines[form.ordinal()];
  }

  String firstText(Form form) {
    return firstTexts[form.ordinal()];
  }

  /** Returns the rows whose number is another with a decimal comma. */
  BitSet dependOnMark() {
    return dependOnMark;
  }

  /** Tells whether there is neither a heading nor a cell, as after a trailing separator. */
  boolean isVoid() {
    return !used && name.isEmpty();
  }

  boolean isMostlyNumbers(int rows) {
    return 2L * count(Form.WORD) <= rows - count(Form.MISSING);
  }

  String heading() {
    return name.isEmpty() ? Integer.toString(position + 1) : Messages.quote(name);
  }

  Column toColumn(Block block) {
    String[] text = written == null ? null : Arrays.copyOf(written, block.rows());
    return Column.cells(name, block, position, text, words);
  }
}
