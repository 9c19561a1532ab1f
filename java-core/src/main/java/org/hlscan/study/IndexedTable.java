package org.hlscan.study;

import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.hlscan.Note;

/** A table from pandas or R, before {@link RowNumbers} has said whether its numbers are names. */
public final class IndexedTable {
  /** Whose table it is. */
  public enum Origin {
    /** Rows count from 0, and pandas aligns tables by these numbers. */
    PANDAS,
    /** Rows count from 1, and R puts tables side by side as they are. */
    R
  }

  private final Frame.Builder builder;
  private final List<String> numbers;
  final Frame frame;
  final Origin origin;
  final boolean hasNumberedColumns;

  /**
   * Takes a table and its index.
   *
   * @param numbers the index if it holds integers; empty if they only count the rows; else null
   * @param hasNumberedColumns whether the headings are integers too, and not text that spells them
   */
  public IndexedTable(
      Frame.Builder table, Origin origin, List<String> numbers, boolean hasNumberedColumns) {
    this.builder = table;
    this.frame = table.build();
    this.origin = origin;
    this.numbers = numbers;
    this.hasNumberedColumns = hasNumberedColumns;
  }

  /** Returns the table, with what has been decided about it. */
  public Frame build() {
    return builder.build();
  }

  boolean isNumbered() {
    return numbers != null;
  }

  /** Tells whether the numbers only count the rows, as in a table that is new or renumbered. */
  boolean isCounted() {
    return numbers != null && numbers.isEmpty();
  }

  List<String> numbers() {
    int first = origin == Origin.PANDAS ? 0 : 1;
    return isCounted()
        ? IntStream.range(first, first + frame.rows()).mapToObj(Integer::toString).toList()
        : numbers;
  }

  /** Tells whether the numbers are all the names that the rows have, as with Entrez genes. */
  boolean hasNumbersForNames() {
    return isNumbered()
        && !isCounted()
        && !hasColumnOfNames()
        && new HashSet<>(numbers).size() == numbers.size();
  }

  boolean hasColumnOfNames() {
    if (frame.columns().isEmpty()) {
      return false;
    }
    List<String> headings = frame.headings();
    Column first = frame.columns().get(0);
    return switch (origin) {
      case PANDAS ->
          !frame.isVector()
              && (headings.contains("sample")
                  || (first.kind() == Column.Kind.TEXT && 2 * distinct(first) > frame.rows()));
      case R ->
          headings.stream().anyMatch("sample"::equalsIgnoreCase)
              || (first.kind() != Column.Kind.NUMBERS
                  && new HashSet<>(first.names()).size() == frame.rows());
    };
  }

  private static long distinct(Column column) {
    return column.names().stream().filter(Objects::nonNull).distinct().count();
  }

  void nameRowsByNumbers() {
    builder.rowNames(Column.text(null, numbers().toArray(String[]::new)));
  }

  void holdSamplesInRows() {
    builder.featuresIn(Axis.COLUMNS);
  }

  void warn(String text) {
    builder.note(Note.warning(text));
  }
}
