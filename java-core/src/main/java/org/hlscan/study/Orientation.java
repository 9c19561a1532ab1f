package org.hlscan.study;

import java.util.ArrayList;
import java.util.List;
import org.hlscan.InvalidInputException;
import org.hlscan.Note;
import org.hlscan.support.Messages;

/** Works out whether a table's features lie in its rows or in its columns. */
final class Orientation {
  private final Frame frame;
  private final StudyOptions options;
  private final List<Note> notes;

  Orientation(Frame frame, StudyOptions options, List<Note> notes) {
    this.frame = frame;
    this.options = options;
    this.notes = notes;
  }

  /** Takes the first evidence there is: a declaration, label columns, names, then counts. */
  Axis featuresIn(boolean oneOfTwo) {
    if (frame.isVector()) {
      return Axis.COLUMNS;
    }
    if (options.featuresIn != null || frame.featuresIn() != null) {
      return options.featuresIn != null ? options.featuresIn : frame.featuresIn();
    }
    Axis axis = byLabelColumns();
    if (axis == null) {
      axis = byNames();
    }
    if (axis == null && !oneOfTwo) {
      axis = byCounts();
    }
    if (axis == null) {
      axis = Axis.COLUMNS;
      notes.add(Note.info(assumption("")));
    }
    return axis;
  }

  private Axis byLabelColumns() {
    for (String name : options.labelColumns()) {
      if (name.equals(options.id)
          || (options.samples != null && options.samples.find(name) != null)) {
        continue;
      }
      if (frame.find(name) != null) {
        return Axis.COLUMNS;
      }
      if (options.samples == null && LabelRows.find(frame, name) >= 0) {
        return Axis.ROWS;
      }
    }
    return null;
  }

  /**
   * Names can match on both axes, as when R calls both rows and columns V1, V2, ... The samples lie
   * on the axis that has the larger share of names in common with the sheet.
   */
  private Axis byNames() {
    for (Column key : options.keys()) {
      List<String> names = key.names();
      double acrossTop = overlap(frame.headings(), names);
      Column side = options.id != null ? frame.find(options.id) : matchingColumn(frame, key);
      double downSide = side == null ? 0 : overlap(side.names(), names);
      if (acrossTop > 0 && acrossTop == downSide) {
        throw new InvalidInputException(
            "The sample names match the rows of "
                + frame.source()
                + " as well as its columns. Say where the features are, with `features_in=rows` or"
                + " `features_in=columns`.");
      }
      if (acrossTop > 0 || downSide > 0) {
        return acrossTop > downSide ? Axis.ROWS : Axis.COLUMNS;
      }
    }
    return null;
  }

  private static double overlap(List<String> names, List<String> keys) {
    int shared = Names.countMatches(names, keys);
    return shared == 0 ? 0 : (double) shared / (names.size() + keys.size() - shared);
  }

  /** Returns the row names if they match a key; else the column that matches it best, or null. */
  static Column matchingColumn(Frame frame, Column key) {
    List<String> keys = key.names();
    if (frame.rowNames() != null && Names.countMatches(frame.rowNames().names(), keys) > 0) {
      return frame.rowNames();
    }
    Column best = null;
    int most = 0;
    for (int j = 0; j < frame.columns().size(); j++) {
      Column column = frame.columns().get(j);
      // Counts can equal numbered samples by chance, so numbers need another sign of being names.
      boolean namesake = !key.name().isEmpty() && key.name().equalsIgnoreCase(column.name());
      boolean possible =
          namesake
              || !Content.of(column).isMeasured()
              || (j == 0
                  && frame.hasHeadings()
                  && !column.isSparse()
                  && isMostlyKeys(column, keys));
      int count = possible ? Names.countMatches(column.names(), keys) : 0;
      if (count > most || (count == most && count > 0 && namesake)) {
        most = count;
        best = column;
      }
    }
    return best;
  }

  private static boolean isMostlyKeys(Column column, List<String> keys) {
    List<String> names = column.names();
    return Names.firstRepeat(names) == null
        && 2 * Names.countMatches(names, keys) > Math.min(names.size(), keys.size());
  }

  private Axis byCounts() {
    Frame labels = options.samples;
    for (Labels given : options.allLabels()) {
      if (labels == null && given instanceof Labels.Given values) {
        labels = values.values();
      }
    }
    if (labels == null) {
      return null;
    }
    int count = labels.rows();
    List<String> columns = measuredColumns();
    int kept = columns.size() - Names.countMatches(columns, options.exclude);
    boolean fitsColumns = count == columns.size() || count == kept;
    if (count == frame.rows()) {
      if (fitsColumns) {
        notes.add(Note.warning(assumption("The labels fit both rows and columns. ")));
      }
      return Axis.COLUMNS;
    }
    if (fitsColumns) {
      return Axis.ROWS;
    }
    List<String> keys = options.sampleNames();
    boolean named = !keys.isEmpty() && (frame.hasHeadings() || frame.rowNames() != null);
    if (named) {
      Column side = frame.rowNames() != null ? frame.rowNames() : frame.columns().get(0);
      throw new InvalidInputException(
          "No sample name in "
              + labels.source()
              + " ("
              + Names.examples(keys)
              + ") matches a heading of "
              + frame.source()
              + " ("
              + Names.examples(frame.headings())
              + ") or the name of a row ("
              + Names.examples(side.names())
              + "). Spell them alike.");
    }
    throw new InvalidInputException(
        labels.source()
            + " describes "
            + Messages.count(count, "sample")
            + ", but "
            + frame.source()
            + " has "
            + Messages.count(frame.rows(), "row")
            + " and "
            + Messages.count(kept, "numeric column")
            + ". Give one label for each sample, or leave out other columns with `exclude`.");
  }

  private List<String> measuredColumns() {
    Column id = options.id != null ? frame.find(options.id) : IdColumn.byDefault(frame, options);
    List<String> names = new ArrayList<>();
    for (Column column : frame.columns()) {
      boolean describes = options.annotationColumns.contains(column.name());
      if (column != id && !describes && Content.of(column).isMeasured()) {
        names.add(column.name());
      }
    }
    return names;
  }

  private String assumption(String reason) {
    List<String> columns = measuredColumns();
    return reason
        + frame.source()
        + " was read as "
        + Messages.count(columns.size() - Names.countMatches(columns, options.exclude), "feature")
        + " in columns and "
        + Messages.count(frame.rows(), "sample")
        + " in rows. For the other way round, set `features_in=rows`.";
  }
}
