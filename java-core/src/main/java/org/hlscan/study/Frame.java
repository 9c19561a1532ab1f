package org.hlscan.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import org.hlscan.InvalidInputException;
import org.hlscan.Note;
import org.hlscan.support.Messages;

/** A table as it came, before anyone has said which parts are features, samples or labels. */
public final class Frame {
  private final String source;
  private final int rows;
  private final List<Column> columns;
  private final Column rowNames;
  private final Axis featuresIn;
  private final Frame sampleData;
  private final Frame featureData;
  private final double[] librarySizes;
  private final boolean vector;
  private final String lineWord;
  private final int[] lines;
  private final List<Note> notes;

  private final Builder parts;

  private Frame(Builder builder, List<Column> columns, Column rowNames, Axis featuresIn) {
    parts = builder;
    source = builder.source;
    rows = builder.rows;
    this.columns = List.copyOf(columns);
    this.rowNames = rowNames;
    this.featuresIn = featuresIn;
    sampleData = builder.sampleData;
    featureData = builder.featureData;
    librarySizes = builder.librarySizes;
    vector = builder.vector;
    lineWord = builder.lineWord;
    lines = builder.lines;
    notes = List.copyOf(builder.notes);
  }

  /**
   * Starts a frame.
   *
   * @param source what messages call it: a file's name, or an argument's, such as {@code x}
   */
  public static Builder builder(String source, int rows) {
    return new Builder(source, rows);
  }

  /** Returns what messages call this table. */
  public String source() {
    return source;
  }

  /** Returns the number of rows, without the headings. */
  public int rows() {
    return rows;
  }

  /** Returns the columns, without the row names. */
  public List<Column> columns() {
    return columns;
  }

  /** Returns the row names, or null. */
  public Column rowNames() {
    return rowNames;
  }

  Axis featuresIn() {
    return featuresIn;
  }

  Frame sampleData() {
    return sampleData;
  }

  Frame featureData() {
    return featureData;
  }

  double[] librarySizes() {
    return librarySizes;
  }

  /** Starts a frame whose rows stand for some of these, and are named as these in messages. */
  Builder builderOfRows(int[] chosen) {
    int[] numbers =
        Arrays.stream(chosen).map(row -> lines == null ? row + 1 : lines[row]).toArray();
    return builder(source, chosen.length).lines(lines == null ? "row" : lineWord, numbers);
  }

  /**
   * Says where in its file the table lies, as in "headings on line 2; data from line 3 to 90"; or
   * null.
   */
  String extent() {
    if (lines == null) {
      return null;
    }
    IntSummaryStatistics range =
        Arrays.stream(lines).filter(line -> line > parts.headerLine).summaryStatistics();
    return (parts.headerLine == 0
            ? ""
            : "headings on %s %d; ".formatted(lineWord, parts.headerLine))
        + "data from %s %d to %d".formatted(lineWord, range.getMin(), range.getMax());
  }

  boolean isFromFolder() {
    return parts.fromFolder;
  }

  boolean isVector() {
    return vector;
  }

  /** Returns what the user should hear about how the table was read. */
  public List<Note> notes() {
    return notes;
  }

  /** Returns this table with other columns and row names, of the same length. */
  Frame with(List<Column> otherColumns, Column otherRowNames) {
    return new Frame(parts, otherColumns, otherRowNames, featuresIn);
  }

  Frame withFeaturesIn(Axis axis) {
    return new Frame(parts, columns, rowNames, axis);
  }

  /** Returns a data frame's integer index, or null. */
  Numbering rowNumbers() {
    return parts.rowNumbers;
  }

  /** Returns its headings if they are integers, and not text that spells them; or null. */
  Numbering columnNumbers() {
    return parts.columnNumbers;
  }

  /** Tells whether there is a table, and it has this column. */
  static boolean has(Frame table, String name) {
    return table != null && table.find(name) != null;
  }

  /** Tells whether any column has a heading. */
  boolean hasHeadings() {
    for (Column column : columns) {
      if (!column.name().isEmpty()) {
        return true;
      }
    }
    return false;
  }

  /** Returns the headings, with an empty string where there is none. */
  List<String> headings() {
    List<String> names = new ArrayList<>(columns.size());
    for (Column column : columns) {
      names.add(column.name());
    }
    return names;
  }

  /** Returns the column, or the row names, with this heading in any letter case; or null. */
  Column find(String name) {
    List<String> headings = headings();
    headings.add(rowNames == null ? "" : rowNames.name());
    List<Integer> found = Names.positions(name, headings);
    // pandas keeps a column and an index of one name after set_index(drop=False).
    if (found.size() > 1 && found.get(1) < columns.size()) {
      throw new InvalidInputException(
          source
              + " has more than one column called "
              + Messages.quote(name)
              + ": columns "
              + (found.get(0) + 1)
              + " and "
              + (found.get(1) + 1)
              + ". Rename one.");
    }
    if (found.isEmpty()) {
      return null;
    }
    return found.get(0) < columns.size() ? columns.get(found.get(0)) : rowNames;
  }

  /** Names a row as its author would find it: {@code line 14}, or {@code row 13}. */
  String row(int row) {
    return lines == null ? "row " + (row + 1) : lineWord + " " + lines[row];
  }

  /** Names a cell: {@code counts.csv, line 14, column "WT_rep03"}. */
  String cell(int row, Column column) {
    return source + ", " + row(row) + ", column " + heading(column);
  }

  /** Names a column by its quoted heading, or else by its position. */
  String heading(Column column) {
    return column.name().isEmpty()
        ? Integer.toString(Math.max(1, columns.indexOf(column) + 1))
        : Messages.quote(column.name());
  }

  /** Collects the parts of a frame. Columns stand in the order in which they are added. */
  public static final class Builder {
    private final String source;
    private final int rows;
    private final List<Column> columns = new ArrayList<>();
    private final List<Note> notes = new ArrayList<>();
    private Column rowNames;
    private Numbering rowNumbers;
    private Numbering columnNumbers;
    private Axis featuresIn;
    private Frame sampleData;
    private Frame featureData;
    private double[] librarySizes;
    private boolean vector;
    private boolean fromFolder;
    private int headerLine;
    private String lineWord;
    private int[] lines;

    private Builder(String source, int rows) {
      this.source = source;
      this.rows = rows;
    }

    /** Adds a column. */
    public Builder add(Column column) {
      columns.add(checked(column));
      return this;
    }

    /** Adds every column of a block, under the given names, or under none if those are null. */
    public Builder add(Block block, List<String> names) {
      if (names != null && names.size() != block.columns) {
        throw new IllegalArgumentException(
            source + " has " + block.columns + " columns but " + names.size() + " column names.");
      }
      for (int j = 0; j < block.columns; j++) {
        add(Column.numbers(names == null ? null : names.get(j), block, j));
      }
      return this;
    }

    /**
     * Sets the index or row names. Leave out those that only count rows, such as pandas' RangeIndex
     * from 0 and R's automatic row names.
     */
    public Builder rowNames(Column names) {
      rowNames = checked(names);
      return this;
    }

    /** Sets the integers that a data frame has for its rows and for its columns; null for none. */
    public Builder numbers(Numbering ofRows, Numbering ofColumns) {
      rowNumbers = ofRows;
      columnNumbers = ofColumns;
      return this;
    }

    /** Says where the container or file format keeps its features. */
    public Builder featuresIn(Axis axis) {
      featuresIn = axis;
      return this;
    }

    /**
     * Attaches the container's own table of samples (AnnData's obs, Bioconductor's colData), whose
     * rows match the samples by position. Options can name its columns.
     */
    public Builder sampleData(Frame table) {
      sampleData = table;
      return this;
    }

    /** Attaches its table of features (var, rowData), whose rows match them by position. */
    public Builder featureData(Frame table) {
      featureData = table;
      return this;
    }

    /** Attaches a DGEList's effective library size for each sample. */
    public Builder librarySizes(double[] sizes) {
      librarySizes = sizes;
      return this;
    }

    /** Says that the one column came as a vector rather than as a table. */
    public Builder vector() {
      vector = true;
      return this;
    }

    /** Says that each column came from a file of its own, in which `values_from` chose it. */
    Builder fromFolder() {
      fromFolder = true;
      return this;
    }

    /** Records the line of the headings. */
    public Builder headerLine(int line) {
      headerLine = line;
      return this;
    }

    /** Records where in its file each row stands, and the word for that: "line" or "row". */
    public Builder lines(String word, int[] numbers) {
      lineWord = word;
      lines = numbers;
      return this;
    }

    /** Adds something that the user should hear about how the table was read. */
    public Builder note(Note note) {
      notes.add(note);
      return this;
    }

    /** Returns the frame. */
    public Frame build() {
      return new Frame(this, columns, rowNames, featuresIn);
    }

    private Column checked(Column column) {
      if (column.size() != rows) {
        throw new IllegalArgumentException(
            source + " has " + rows + " rows, but one of its columns has " + column.size() + ".");
      }
      return column;
    }
  }
}
