package org.hlscan.study;

import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hlscan.study.IndexedTable.Origin;

/**
 * Decides when the row numbers of a pandas or R table are names.
 *
 * <p>Sorting and filtering carry row numbers along, so they tie labels to their rows, and they are
 * names unless a column names the rows. Numbers that only count the rows are the hard case: the
 * table may be untouched, or made afresh in the order of the other. Each language then gets what it
 * does itself, pandas by number and R by position, and a warning says so where the two differ.
 */
public final class RowNumbers {
  private RowNumbers() {}

  /**
   * Decides for the tables of one call.
   *
   * @param x the data, or null if they are not such a table
   * @param y likewise
   * @param labels the sample sheet, and the values of each option that describes the samples
   * @param featuresInRows whether the call says that the data's rows are features
   */
  public static void resolve(
      IndexedTable x, IndexedTable y, List<IndexedTable> labels, boolean featuresInRows) {
    List<IndexedTable> data = Stream.of(x, y).filter(Objects::nonNull).toList();
    // Every pandas Series has numbers, however it was made, so those of labels must fit x first.
    Stream.concat(data.stream(), labels.stream().filter(table -> table.origin == Origin.R))
        .filter(IndexedTable::hasNumbersForNames)
        .forEach(IndexedTable::nameRowsByNumbers);
    if (x == null) {
      return;
    }
    List<IndexedTable> nameless =
        labels.stream().filter(table -> table.isNumbered() && !table.hasColumnOfNames()).toList();
    if (x.origin == Origin.PANDAS) {
      alignFeatures(data);
      if (featuresInRows || !alignRows(x, nameless)) {
        // Labels that just count as many as x has rows describe those, whatever names the rows
        // have.
        nameless.stream()
            .filter(
                table ->
                    featuresInRows || !table.isCounted() || table.frame.rows() != x.frame.rows())
            .filter(table -> renumbersColumns(table, x))
            .forEach(IndexedTable::nameRowsByNumbers);
      }
    }
    if (!featuresInRows) {
      nameless.forEach(table -> warnIfInDoubt(x, table));
    } else if (y != null && y.isNumbered() && !y.hasColumnOfNames() && !x.hasColumnOfNames()) {
      warnIfInDoubt(x, y);
    }
  }

  /** The rows of x and y may be features, which are matched by name only if both have names. */
  private static void alignFeatures(List<IndexedTable> data) {
    if (data.stream().allMatch(IndexedTable::isNumbered)
        && data.stream().anyMatch(table -> table.build().rowNames() != null)) {
      data.stream()
          .filter(table -> table.isCounted() && !table.hasColumnOfNames())
          .forEach(IndexedTable::nameRowsByNumbers);
    }
  }

  /** Matches x's rows by number if any labels have them in another order or selection. */
  private static boolean alignRows(IndexedTable x, List<IndexedTable> labels) {
    if (!x.isNumbered() || labels.stream().noneMatch(table -> renumbersRows(table, x))) {
      return false;
    }
    labels.stream()
        .filter(table -> renumbersRows(table, x) || haveSameNumbers(table, x))
        .forEach(IndexedTable::nameRowsByNumbers);
    x.nameRowsByNumbers();
    x.holdSamplesInRows();
    return true;
  }

  private static boolean renumbersRows(IndexedTable labels, IndexedTable x) {
    if (haveSameNumbers(labels, x) || mayDescribeColumns(labels, x)) {
      return false;
    }
    if (x.isCounted()) {
      return holdsAll(x.numbers(), labels.numbers());
    }
    if (labels.isCounted()) {
      return x.frame.rowNames() == null && holdsAll(labels.numbers(), x.numbers());
    }
    return !Collections.disjoint(new HashSet<>(x.numbers()), labels.numbers());
  }

  private static boolean mayDescribeColumns(IndexedTable labels, IndexedTable x) {
    int count = labels.frame.rows();
    if (x.frame.isVector() || count == x.frame.rows()) {
      return false;
    }
    int columns = x.frame.columns().size() - (x.hasColumnOfNames() ? 1 : 0);
    List<String> positions = IntStream.range(0, columns).mapToObj(Integer::toString).toList();
    return count == columns || (columns < x.frame.rows() && holdsAll(positions, labels.numbers()));
  }

  private static boolean renumbersColumns(IndexedTable labels, IndexedTable x) {
    List<String> headings = x.frame.headings();
    if (x.frame.isVector()
        || haveSameNumbers(labels, x)
        || (x.hasNumberedColumns && labels.numbers().equals(headings))) {
      return false;
    }
    // A file's headings are text even where they spell numbers.
    return labels.isCounted()
        ? x.hasNumberedColumns && holdsAll(labels.numbers(), headings)
        : holdsAll(headings, labels.numbers());
  }

  private static void warnIfInDoubt(IndexedTable x, IndexedTable other) {
    if (x.isNumbered()
        && x.frame.rowNames() == null
        && x.isCounted() != other.isCounted()
        && x.frame.rows() == other.frame.rows()
        && !haveSameNumbers(other, x)
        && new HashSet<>(x.numbers()).equals(new HashSet<>(other.numbers()))) {
      boolean byNumber = x.origin == Origin.PANDAS;
      x.warn(
          "The row numbers of "
              + (x.isCounted() ? other : x).frame.source()
              + " are out of order, and those of "
              + (x.isCounted() ? x : other).frame.source()
              + " only count its rows, so the two could be matched by number or by position."
              + " They were matched by "
              + (byNumber ? "number" : "position")
              + ". Give the rows of both the same names, or match by position after "
              + (byNumber ? "reset_index(drop=True)." : "setting rownames() to NULL."));
    }
  }

  private static boolean haveSameNumbers(IndexedTable a, IndexedTable b) {
    return a.frame.rows() == b.frame.rows()
        && ((a.isCounted() && b.isCounted()) || a.numbers().equals(b.numbers()));
  }

  private static boolean holdsAll(Collection<String> all, Collection<String> some) {
    return new HashSet<>(all).containsAll(some);
  }
}
