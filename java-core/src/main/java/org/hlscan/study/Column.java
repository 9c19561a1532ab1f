package org.hlscan.study;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import org.hlscan.InvalidInputException;
import org.hlscan.support.Letters;

/** One column of a {@link Frame}. Its name is null or empty if it has no heading. */
public final class Column {
  /** What a column holds. */
  enum Kind {
    NUMBERS,
    /** Text; or, in a file, any mix of text and numbers. */
    TEXT,
    DATES,
    FACTOR,
    /** Whatever a file's format declares to be no measurement, such as a gene's length. */
    ANNOTATION
  }

  private static final List<String> TRUTH_VALUES = List.of("FALSE", "TRUE");

  private final String name;
  private final Kind kind;
  private final Block block;
  private final int index;
  private final String[] text;
  private final BitSet words;
  private final List<String> levels;
  private String doubt;
  private double daysPerUnit = Double.NaN;

  private Column(
      String name,
      Kind kind,
      Block block,
      int index,
      String[] text,
      BitSet words,
      List<String> levels) {
    this.name = name == null ? "" : name;
    this.kind = kind;
    this.block = block;
    this.index = index;
    this.text = text;
    this.words = words;
    this.levels = levels;
  }

  /** Returns a view of one column of a block. */
  public static Column numbers(String name, Block block, int index) {
    if (index < 0 || index >= block.columns) {
      throw new IllegalArgumentException("The block has no column " + index + ".");
    }
    return new Column(name, Kind.NUMBERS, block, index, null, null, List.of());
  }

  /** Returns a column of numbers, where NaN is missing. */
  public static Column numbers(String name, double[] values) {
    return numbers(name, Block.dense(values, values.length, 1, Axis.COLUMNS), 0);
  }

  /** Returns a column of text, where null is missing. Logical values come as text too. */
  public static Column text(String name, String[] values) {
    return new Column(name, Kind.TEXT, null, 0, values, null, List.of());
  }

  /**
   * Returns a column of dates, times or durations, as ISO 8601 text, where null is missing.
   *
   * @param levels their order as groups, or none if they sort as text
   */
  public static Column dates(String name, String[] values, List<String> levels) {
    return new Column(name, Kind.DATES, null, 0, values, null, List.copyOf(levels));
  }

  /** Returns a column of durations, in a unit of this many days. */
  public static Column durations(String name, double[] values, double daysPerUnit) {
    Column column = numbers(name, values);
    column.daysPerUnit = daysPerUnit;
    return column;
  }

  /** Returns the days in a unit of these durations, or NaN if they are none. */
  double daysPerUnit() {
    return daysPerUnit;
  }

  /** Returns a factor. Codes count from 0 in the order of the levels; a negative one is missing. */
  public static Column factor(String name, int[] codes, List<String> levels) {
    String[] values = new String[codes.length];
    for (int i = 0; i < codes.length; i++) {
      values[i] = codes[i] < 0 ? null : levels.get(codes[i]);
    }
    return new Column(name, Kind.FACTOR, null, 0, values, null, List.copyOf(levels));
  }

  /**
   * Returns a column of a file, in which each cell is a number, a word or missing.
   *
   * @param block holds the numbers, and NaN for the other cells
   * @param written the cells as written: every word, and any other cell whose spelling was kept
   * @param words the rows that hold a word
   */
  public static Column cells(String name, Block block, int index, String[] written, BitSet words) {
    Kind kind = words.isEmpty() ? Kind.NUMBERS : Kind.TEXT;
    return new Column(name, kind, block, index, written, words, List.of());
  }

  /** Returns this column marked as one that can give names or labels, but never measurements. */
  public Column asAnnotation() {
    return new Column(name, Kind.ANNOTATION, block, index, text, words, levels);
  }

  /**
   * Returns this column marked as one whose numbers could be read in two ways. The message becomes
   * an error only if the numbers are used.
   */
  public Column doubted(String message) {
    Column copy = new Column(name, kind, block, index, text, words, levels);
    copy.doubt = message;
    return copy;
  }

  /** Returns this column under another heading. */
  Column named(String heading) {
    Column copy = new Column(heading, kind, block, index, text, words, levels);
    copy.doubt = doubt;
    copy.daysPerUnit = daysPerUnit;
    return copy;
  }

  /** Returns this column with labels, not missing values, where a file has one of these words. */
  Column withLabels(Collection<String> spellings) {
    if (!isFromFile() || text == null) {
      return this;
    }
    BitSet more = (BitSet) words.clone();
    for (int row = 0; row < text.length; row++) {
      if (Double.isNaN(number(row)) && text[row] != null && spellings.contains(text[row])) {
        more.set(row);
      }
    }
    return more.equals(words) ? this : cells(name, block, index, text, more);
  }

  /**
   * Tells whether it has TRUE or FALSE, in any case, and nothing else but 1, 0 and missing values.
   */
  boolean holdsTruthValues() {
    boolean any = false;
    for (int row = 0; kind != Kind.NUMBERS && kind != Kind.ANNOTATION && row < size(); row++) {
      String cell = label(row);
      boolean isTruth = "true".equalsIgnoreCase(cell) || "false".equalsIgnoreCase(cell);
      if (cell != null && !isTruth && number(row) != 0 && number(row) != 1) {
        return false;
      }
      any |= isTruth;
    }
    return any;
  }

  /** Returns a column of truth values as 1 and 0. */
  Column asOnesAndZeros() {
    double[] values = new double[size()];
    Arrays.setAll(
        values, row -> !isWord(row) ? number(row) : label(row).equalsIgnoreCase("true") ? 1 : 0);
    return new Column(
        name,
        Kind.NUMBERS,
        Block.dense(values, values.length, 1, Axis.COLUMNS),
        0,
        null,
        null,
        TRUTH_VALUES);
  }

  /** Returns a copy with only these rows. */
  Column select(int[] rows) {
    double[] numbers = Arrays.stream(rows).mapToDouble(this::number).toArray();
    BitSet chosenWords = new BitSet();
    for (int i = 0; i < rows.length; i++) {
      chosenWords.set(i, isWord(rows[i]));
    }
    Column copy =
        new Column(
            name,
            kind,
            block == null ? null : Block.dense(numbers, rows.length, 1, Axis.COLUMNS),
            0,
            text == null
                ? null
                : Arrays.stream(rows).mapToObj(row -> text[row]).toArray(String[]::new),
            words == null ? null : chosenWords,
            levels);
    copy.doubt = doubt;
    copy.daysPerUnit = daysPerUnit;
    return copy;
  }

  void requireCertainNumbers() {
    if (doubt != null) {
      throw new InvalidInputException(doubt);
    }
  }

  /** Returns the heading, or an empty string. */
  public String name() {
    return name;
  }

  /** Returns the number in a row, or NaN if the cell holds none. */
  public double number(int row) {
    return block == null ? Double.NaN : block.get(row, index);
  }

  /** Returns a cell as a label, or null if it is missing. */
  public String label(int row) {
    if (isWord(row)) {
      // macOS keeps an accent apart from its letter, and a label typed there is the same label.
      return isFromFile() ? Letters.normalise(written(row), Normalizer.Form.NFC) : written(row);
    }
    if (Double.isNaN(number(row))) {
      return null;
    }
    // With a decimal point, levels that are numbers sort by value as they do in any other file.
    String label = written(row);
    return label.indexOf(',') >= 0 && doubt == null ? spell(number(row)) : label;
  }

  /** Returns every cell as a name, with null for an empty one. */
  public List<String> names() {
    String[] names = new String[size()];
    for (int row = 0; row < names.length; row++) {
      names[row] = written(row);
    }
    return Arrays.asList(names);
  }

  /** Returns a cell as a name, even one such as NA that spells a missing value; null if empty. */
  String written(int row) {
    if (text != null && text[row] != null) {
      return text[row];
    }
    double value = number(row);
    return Double.isNaN(value) ? null : spell(value);
  }

  boolean isWord(int row) {
    return words != null ? words.get(row) : text != null && text[row] != null;
  }

  /** Tells whether the cells came from a file, which has no types, rather than from a program. */
  boolean isFromFile() {
    return words != null;
  }

  boolean isSparse() {
    return block instanceof SparseBlock;
  }

  int size() {
    return block != null ? block.rows : text.length;
  }

  Kind kind() {
    return kind;
  }

  Block block() {
    return block;
  }

  int index() {
    return index;
  }

  List<String> levels() {
    return levels;
  }

  /** Spells a number as people write it in a label: 2 rather than 2.0, and with no exponent. */
  public static String spell(double value) {
    if (Double.isInfinite(value)) {
      return value > 0 ? "Inf" : "-Inf";
    }
    if (value == (long) value && Math.abs(value) < 1e18) {
      return Long.toString((long) value);
    }
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }
}
