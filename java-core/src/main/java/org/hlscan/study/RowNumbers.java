package org.hlscan.study;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.hlscan.InvalidInputException;

/**
 * Decides when the row numbers of a data frame are names.
 *
 * <p>Sorting and filtering carry row numbers along, so they tie labels to their rows. Numbers that
 * only count the rows are the hard case: the table may be untouched, or made afresh in the order of
 * the other. Where both readings fit and differ, the call is refused.
 */
final class RowNumbers {
  private enum Match {
    UNRELATED,
    SAME,
    BY_NUMBER
  }

  /** What one axis of the data is called. Text may spell numbers, but sorting did not leave it. */
  private record Side(Numbering numbering, boolean isText) {
    static Side of(List<String> names) {
      return new Side(new Numbering(names, false), true);
    }
  }

  private final Frame x;
  private final StudyOptions options;
  private boolean matchesRowsByNumber;

  private RowNumbers(Frame x, StudyOptions options) {
    this.x = x;
    this.options = options;
  }

  /**
   * Returns x and any y, and names the rows of those and of the labels where numbers match them.
   */
  static List<Frame> resolve(List<Frame> data, StudyOptions options) {
    Frame x = data.get(0);
    RowNumbers numbers = new RowNumbers(x, options);
    options.replaceLabelTables(numbers::matched);
    if (numbers.matchesRowsByNumber) {
      options.replaceLabelTables(
          table ->
              isNameless(table) && table.rowNumbers().values().equals(x.rowNumbers().values())
                  ? named(table)
                  : table);
    }
    boolean sharesFeatures = data.size() > 1 && numbers.matchesFeaturesOf(data.get(1));
    return data.stream()
        .map(
            table ->
                table == x && numbers.matchesRowsByNumber
                    ? named(x).withFeaturesIn(Axis.COLUMNS)
                    : sharesFeatures || hasNumbersForNames(table) ? named(table) : table)
        .toList();
  }

  private boolean matchesFeaturesOf(Frame y) {
    boolean inRows =
        options.featuresIn == null
            ? Names.countMatches(x.headings(), options.sampleNames()) > 0
            : options.featuresIn == Axis.ROWS;
    return inRows
        && isNameless(x)
        && isNameless(y)
        && match(y, new Side(x.rowNumbers(), false), "rows") == Match.BY_NUMBER;
  }

  private Frame matched(Frame labels) {
    if (!isNameless(labels)) {
      return labels;
    }
    for (Axis axis : sampleAxes(labels)) {
      for (Side side : sides(axis)) {
        Match match = match(labels, side, axis == Axis.ROWS ? "rows" : "columns");
        if (match != Match.UNRELATED) {
          boolean byNumber = match == Match.BY_NUMBER;
          matchesRowsByNumber |= byNumber && axis == Axis.ROWS && !side.isText;
          return byNumber || side.isText ? named(labels) : labels;
        }
      }
    }
    return labels;
  }

  /** Returns the axes on which the samples may lie, the likelier first. */
  private List<Axis> sampleAxes(Frame labels) {
    Axis featuresIn = options.featuresIn != null ? options.featuresIn : x.featuresIn();
    if (x.isVector() || featuresIn != null) {
      return List.of(!x.isVector() && featuresIn == Axis.ROWS ? Axis.COLUMNS : Axis.ROWS);
    }
    int columns = x.columns().size() - (hasColumnOfNames(x) ? 1 : 0);
    if ((labels.rows() == x.rows()) != (labels.rows() == columns)) {
      return List.of(labels.rows() == columns ? Axis.COLUMNS : Axis.ROWS);
    }
    boolean fitsColumns =
        columns < x.rows()
            && labels.rowNumbers().values().stream()
                .allMatch(number -> Content.parse(number) <= columns);
    return fitsColumns ? List.of(Axis.COLUMNS) : List.of(Axis.ROWS, Axis.COLUMNS);
  }

  private List<Side> sides(Axis axis) {
    if (axis == Axis.COLUMNS) {
      List<String> headings = x.headings().subList(hasColumnOfNames(x) ? 1 : 0, x.columns().size());
      return List.of(
          x.columnNumbers() == null ? Side.of(headings) : new Side(x.columnNumbers(), false));
    }
    List<Side> sides = new ArrayList<>();
    Column first =
        x.columns().stream()
            .limit(1)
            .filter(
                column ->
                    column.isFromFile()
                        && (column.name().isEmpty() || ColumnRoles.isIdHeading(column.name())))
            .findAny()
            .orElse(null);
    Stream.of(x.rowNames(), x.find(options.id == null ? "sample" : options.id), first)
        .filter(Objects::nonNull)
        .forEach(names -> sides.add(Side.of(names.names())));
    if (x.rowNames() == null && x.rowNumbers() != null) {
      sides.add(new Side(x.rowNumbers(), false));
    }
    return sides;
  }

  private Match match(Frame table, Side side, String axis) {
    Numbering own = table.rowNumbers();
    Numbering other = side.numbering;
    if (side.isText && (own.onlyCounts() || table.rowNames() != null)) {
      return Match.UNRELATED;
    }
    if (own.values().equals(other.values())) {
      return Match.SAME;
    }
    Set<String> owned = new HashSet<>(own.values());
    Set<String> others = new HashSet<>(other.values());
    boolean related =
        own.onlyCounts()
            ? owned.containsAll(others)
            : other.onlyCounts() ? others.containsAll(owned) : !Collections.disjoint(owned, others);
    if (!related) {
      return Match.UNRELATED;
    }
    boolean fitsByPosition = own.values().size() == other.values().size();
    if (own.onlyCounts() || other.onlyCounts()) {
      if (fitsByPosition && !owned.equals(others)) {
        // Numbers that repeat, as after two tables were joined, name nothing.
        return Match.UNRELATED;
      }
      if (fitsByPosition) {
        throw own.onlyCounts()
            ? outOfOrder(axis, x.source(), table.source())
            : outOfOrder("rows", table.source(), x.source());
      }
    } else if (side.isText && fitsByPosition && !owned.equals(others)) {
      throw new InvalidInputException(
          ("Only some row numbers of %s are names of the %s of %s, so the two could be matched by"
                  + " number or by position. Give both the same names, or %s.")
              .formatted(table.source(), axis, x.source(), renumber("rows", table.source())));
    }
    return Match.BY_NUMBER;
  }

  private static InvalidInputException outOfOrder(String axis, String sorted, String counted) {
    return new InvalidInputException(
        ("The numbers of the %s of %s are out of order, and those of %s only count, so the two"
                + " could be matched by number or by position. For the first, sort %s back (%s)."
                + " Or %s.")
            .formatted(
                axis,
                sorted,
                counted,
                sorted,
                axis.equals("rows")
                    ? "in pandas, d.sort_index(); in R, d[order(as.integer(rownames(d))), , drop ="
                        + " FALSE]"
                    : "d.sort_index(axis=1)",
                renumber(axis, sorted)));
  }

  private static String renumber(String axis, String table) {
    return "to match by position, renumber %s (%s)"
        .formatted(
            table,
            axis.equals("rows")
                ? "in pandas, d.reset_index(drop=True); in R, rownames(d) <- NULL"
                : "d.columns = range(d.shape[1])");
  }

  private static Frame named(Frame table) {
    return table.rowNames() != null
        ? table
        : table.with(
            table.columns(), Column.text(null, table.rowNumbers().values().toArray(String[]::new)));
  }

  /** Tells whether the numbers are all the names that the rows have, as with Entrez genes. */
  private static boolean hasNumbersForNames(Frame table) {
    return isNameless(table)
        && !table.rowNumbers().onlyCounts()
        && Names.firstRepeat(table.rowNumbers().values()) == null;
  }

  private static boolean isNameless(Frame table) {
    return table.rowNumbers() != null && !hasColumnOfNames(table);
  }

  private static boolean hasColumnOfNames(Frame table) {
    if (table.isVector() || table.columns().isEmpty()) {
      return false;
    }
    Column first = table.columns().get(0);
    return table.headings().stream().anyMatch("sample"::equalsIgnoreCase)
        || (first.kind() != Column.Kind.NUMBERS
            && 2 * first.names().stream().filter(Objects::nonNull).distinct().count()
                > table.rows());
  }
}
