package org.hlscan.study;

import java.util.List;
import java.util.stream.IntStream;
import org.hlscan.InvalidInputException;
import org.hlscan.Note;
import org.hlscan.support.Messages;

/** Finds the column that names the rows of a table of data. */
final class IdColumn {
  private IdColumn() {}

  /** Returns the column, or null if the rows have no names. */
  static Column of(Frame frame, StudyOptions options, Axis featuresIn, List<Note> notes) {
    if (options.id != null) {
      Column named = frame.find(options.id);
      if (named == null) {
        throw new InvalidInputException(
            "`id` names the column "
                + Messages.quote(options.id)
                + ", but there is none in "
                + frame.source()
                + "."
                + Names.hint(options.id, frame.headings()));
      }
      return named;
    }
    for (Column key : options.keys()) {
      if (featuresIn == Axis.COLUMNS) {
        Column matching = Orientation.matchingColumn(frame, key);
        if (matching != null) {
          return matching;
        }
      } else if (Names.countMatches(frame.headings(), key.names()) > 0) {
        return besideSamples(frame, options, key.names(), notes);
      }
    }
    Column usual = byDefault(frame, options);
    Column first = frame.columns().get(0);
    boolean numbered =
        usual == null && featuresIn == Axis.ROWS && ColumnRoles.numbersFeatures(first);
    return numbered && !isNamedByAnOption(first, options) ? first : usual;
  }

  /** When the samples are known by name, the features' names may be numbers, or come later. */
  private static Column besideSamples(
      Frame frame, StudyOptions options, List<String> samples, List<Note> notes) {
    int[] sampleOf = Names.match(frame.headings(), samples);
    Column usual = byDefault(frame, options);
    if (frame.rowNames() != null || (usual != null && sampleOf[0] < 0)) {
      return usual;
    }
    for (int j = 0; j < sampleOf.length; j++) {
      Column column = frame.columns().get(j);
      boolean names =
          !Content.of(column).isMeasured() || (j == 0 && !column.isSparse() && isDistinct(column));
      if (names && sampleOf[j] < 0 && !isNamedByAnOption(column, options)) {
        notes.add(
            Note.info(
                "Column "
                    + frame.heading(column)
                    + " of "
                    + frame.source()
                    + " is not among the samples, and was taken to name the features. Choose"
                    + " another with `id`."));
        return column;
      }
    }
    return null;
  }

  private static boolean isMostlyWords(Column column) {
    return 2 * IntStream.range(0, column.size()).filter(column::isWord).count() > column.size();
  }

  private static boolean isDistinct(Column column) {
    List<String> names = column.names();
    return !names.contains(null) && Names.firstRepeat(names) == null;
  }

  /** Returns the row names, or a first column of text, of dates or without a heading; or null. */
  static Column byDefault(Frame frame, StudyOptions options) {
    if (frame.rowNames() != null || frame.isVector()) {
      return frame.rowNames();
    }
    Column first = frame.columns().get(0);
    // "Unnamed: 0" is what pandas calls a column without a heading.
    boolean noHeading =
        (first.name().isEmpty() && frame.hasHeadings()) || first.name().equals("Unnamed: 0");
    if (first.kind() == Column.Kind.ANNOTATION
        && !isMostlyWords(first)
        && !ColumnRoles.isIdHeading(first.name())) {
      // Of the columns that describe the features, one of text names them better than their rank.
      for (Column column : frame.columns()) {
        if (column.kind() == Column.Kind.ANNOTATION
            && isMostlyWords(column)
            && !isNamedByAnOption(column, options)) {
          return column;
        }
      }
    }
    boolean names = noHeading || (!Content.of(first).isMeasured() && !first.holdsTruthValues());
    return names && !isNamedByAnOption(first, options) ? first : null;
  }

  private static boolean isNamedByAnOption(Column column, StudyOptions options) {
    return !Names.positions(column.name(), options.labelColumns()).isEmpty()
        || !Names.positions(column.name(), options.exclude).isEmpty()
        || column.name().equalsIgnoreCase("group");
  }
}
