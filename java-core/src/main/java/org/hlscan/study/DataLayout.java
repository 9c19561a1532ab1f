package org.hlscan.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hlscan.Features;
import org.hlscan.InvalidInputException;
import org.hlscan.Note;
import org.hlscan.support.Messages;

/** Which rows and columns of one table of data are its features, its samples and their names. */
final class DataLayout {
  private static final int NAMES_JUDGED = 1000;

  private final Frame frame;
  private final StudyOptions options;
  private final List<Note> notes;
  private final Axis featuresIn;
  private final Column id;
  private final ColumnRoles roles;
  private final List<Column> measured;
  private final BitSet droppedRows = new BitSet();
  private final BitSet droppedColumns = new BitSet();
  private final Set<String> excluded = new HashSet<>();

  DataLayout(Frame given, StudyOptions options, boolean oneOfTwo, List<Note> notes) {
    this.options = options;
    this.notes = notes;
    if (given.rows() == 0 || given.columns().isEmpty()) {
      throw new InvalidInputException(given.source() + " is empty.");
    }
    notes.addAll(given.notes());
    SampleNames spelling = new SampleNames(options.missing.inText(given), options, notes);
    Frame respelled = spelling.respelled();
    featuresIn = new Orientation(respelled, options, notes).featuresIn(oneOfTwo);
    frame = featuresIn == Axis.COLUMNS ? withTruthValuesAsNumbers(respelled) : respelled;
    id = IdColumn.of(frame, options, featuresIn, notes);
    roles = new ColumnRoles(frame, options, featuresIn, id);
    measured = roles.measured();
    roles.note(notes);
    (featuresIn == Axis.ROWS ? droppedRows : droppedColumns)
        .or(FeatureTypes.leftOut(frame.source(), featureData(), options.featureTypes));
    if (!options.exclude.isEmpty()) {
      excluded.addAll(spelling.excludedTitles);
      exclude(spelling.excludedNames);
    }
    if (featuresIn == Axis.COLUMNS) {
      LongShape.check(frame, id, measured, options, notes);
    }
  }

  /** Where features are columns, one of TRUE and FALSE is an outcome, unless it holds labels. */
  private Frame withTruthValuesAsNumbers(Frame table) {
    List<String> labels = options.labelColumns();
    labels.add("group");
    labels.addAll(options.exclude);
    labels.addAll(options.samples == null ? List.of() : options.samples.headings());
    List<String> names = new ArrayList<>();
    List<Column> columns = new ArrayList<>(table.columns());
    for (int j = 0; j < columns.size(); j++) {
      Column column = columns.get(j);
      if (column.holdsTruthValues() && Names.positions(column.name(), labels).isEmpty()) {
        names.add(column.name());
        columns.set(j, column.asOnesAndZeros());
      }
    }
    if (names.isEmpty()) {
      return table;
    }
    notes.add(Note.info("TRUE and FALSE count as 1 and 0 in %s.".formatted(Messages.few(names))));
    return table.with(columns, table.rowNames());
  }

  /** A name is looked for among the features first, so one that both axes share is a feature's. */
  private void exclude(Set<String> inBlocks) {
    List<String> headings = new ArrayList<>();
    for (Column column : measured) {
      headings.add(column.name());
    }
    List<String> rowNames = id == null ? List.of() : rowNames(frame, id);
    if (featuresIn == Axis.COLUMNS && !frame.hasHeadings()) {
      headings = defaultNames(measured.size());
    } else if (featuresIn == Axis.ROWS && id == null) {
      rowNames = defaultNames(frame.rows());
    }
    boolean inRows = featuresIn == Axis.ROWS;
    drop(inRows ? rowNames : headings, inRows ? droppedRows : droppedColumns);
    drop(inRows ? headings : rowNames, inRows ? droppedColumns : droppedRows);
    drop(frame.headings(), new BitSet());
    List<String> samples = inRows ? headings : rowNames;
    for (int i = 0; i < samples.size(); i++) {
      if (inBlocks.contains(samples.get(i))) {
        (inRows ? droppedColumns : droppedRows).set(i);
      }
    }
  }

  private void drop(List<String> names, BitSet dropped) {
    List<String> wanted = new ArrayList<>(new HashSet<>(options.exclude));
    wanted.removeAll(excluded);
    int[] found = Names.match(names, wanted);
    for (int i = 0; i < found.length; i++) {
      if (found[i] >= 0) {
        dropped.set(i);
        excluded.add(wanted.get(found[i]));
      }
    }
  }

  /** Returns the names in {@code exclude} that this table has. */
  Set<String> excluded() {
    return excluded;
  }

  /** Returns the columns' names by their roles. */
  Map<Role, List<String>> roles() {
    Map<Role, List<String>> names = roles.names();
    if (id != null && id == frame.rowNames()) {
      names.put(Role.NAMES, List.of(id.name().isEmpty() ? "row names" : id.name()));
    }
    return names;
  }

  /** Returns every name on either axis. */
  List<String> allNames() {
    List<String> names = frame.headings();
    names.addAll(id == null ? List.of() : id.names());
    return names;
  }

  Samples samples() {
    Frame sampleData = featuresIn == frame.featuresIn() ? frame.sampleData() : null;
    if (featuresIn == Axis.COLUMNS) {
      Frame data = frame.isVector() ? null : frame;
      return new Samples(
          frame.source(),
          id == null ? null : rowNames(frame, id),
          frame.rows(),
          droppedRows,
          sampleData,
          data,
          frame.isVector() && options.keys().isEmpty() ? null : this::repeatedRow);
    }
    List<String> names = frame.hasHeadings() ? columnNames(measured) : null;
    Frame labels = sampleData != null ? sampleData : labelRows();
    return new Samples(
        frame.source(), names, measured.size(), droppedColumns, labels, null, this::repeatedColumn);
  }

  private InvalidInputException repeatedRow(int first, int second) {
    String otherCure =
        id == frame.rowNames() || options.id != null
            ? ""
            : " If column %s does not name the samples, choose another with `id`, or list it in `exclude`. A long table, with a row for each sample and feature, needs `names_from` and `values_from`."
                .formatted(frame.heading(id));
    return Samples.repeated(
        frame.source(), id.written(first), frame.row(first), frame.row(second), otherCure);
  }

  private InvalidInputException repeatedColumn(int first, int second) {
    List<String> names = columnNames(measured);
    if (second > first + 1
        && second + 1 < names.size()
        && names.get(first + 1).equals(names.get(second + 1))) {
      return new InvalidInputException(
          "%s has its samples twice, in two blocks that both start with %s. Keep one block: delete the other, or give `samples` and a line above the header with a title over each block."
              .formatted(frame.source(), Messages.quote(names.get(first))));
    }
    return Samples.repeated(
        frame.source(),
        names.get(first),
        "columns " + (frame.columns().indexOf(measured.get(first)) + 1),
        Integer.toString(frame.columns().indexOf(measured.get(second)) + 1),
        "");
  }

  /** Takes the rows that options name out of the features, and returns them as a table or null. */
  private Frame labelRows() {
    Frame.Builder table = Frame.builder(frame.source(), measured.size());
    BitSet taken = new BitSet();
    for (String name : options.labelColumns()) {
      int row = Frame.has(options.samples, name) ? -1 : LabelRows.find(frame, name);
      if (row >= 0 && !taken.get(row)) {
        taken.set(row);
        table.add(LabelRows.asColumn(name, measured, row));
      }
    }
    droppedRows.or(taken);
    if (id != null) {
      Impostors.amongTopRows(frame, id, droppedRows, notes);
    }
    return taken.isEmpty() ? null : table.build();
  }

  /** Returns the features, without names, for the chosen samples. */
  Features features(int[] samples) {
    int[] rows = featuresIn == Axis.ROWS ? featurePositions() : samples;
    int[] chosen = featuresIn == Axis.ROWS ? samples : featurePositions();
    if (rows.length == 0 || chosen.length == 0) {
      throw new InvalidInputException("`exclude` leaves no feature of " + frame.source() + ".");
    }
    List<Column> columns = new ArrayList<>(chosen.length);
    for (int j : chosen) {
      Content.requireNumbers(frame, measured.get(j), rows, "drop the column with `exclude`");
      columns.add(measured.get(j));
    }
    return options.missing.inValues(Selection.of(columns, rows, featuresIn));
  }

  Axis featuresIn() {
    return featuresIn;
  }

  /** Returns the container's own table of features, or null. */
  Frame featureData() {
    return featuresIn == frame.featuresIn() ? frame.featureData() : null;
  }

  /** Returns each feature's position before any was left out. */
  int[] featurePositions() {
    return featuresIn == Axis.ROWS
        ? kept(droppedRows, frame.rows())
        : kept(droppedColumns, measured.size());
  }

  boolean hasFeatureNames() {
    return featuresIn == Axis.ROWS ? id != null : frame.hasHeadings() && !frame.isVector();
  }

  /** Returns the features' names. Without any, they go by their positions before exclusion. */
  List<String> featureNames() {
    boolean inRows = featuresIn == Axis.ROWS;
    boolean named = hasFeatureNames();
    List<String> names = new ArrayList<>();
    List<String> nameless = new ArrayList<>();
    for (int i : featurePositions()) {
      String name = !inRows ? measured.get(i).name() : id == null ? null : id.written(i);
      boolean unnamed = name == null || name.isEmpty();
      // Beside real names, a bare number could be taken for one.
      String place =
          !unnamed || !named
              ? ""
              : inRows ? frame.row(i) : "column " + frame.heading(measured.get(i));
      nameless.addAll(place.isEmpty() ? List.of() : List.of(place));
      names.add(!unnamed ? name : named ? place : frame.isVector() ? "x" : Integer.toString(i + 1));
    }
    if (!nameless.isEmpty()) {
      notes.add(
          Note.info(
              "Features without a name in "
                  + frame.source()
                  + " go by their places: "
                  + Messages.few(nameless)
                  + "."));
    }
    return names;
  }

  /** Warns of samples without a name among others that have one, as rows of means often are. */
  void noteOnSamples(int[] samples) {
    if (featuresIn == Axis.ROWS || id == null || !id.isFromFile()) {
      return;
    }
    List<String> nameless =
        Arrays.stream(samples).filter(row -> id.written(row) == null).mapToObj(frame::row).toList();
    if (!nameless.isEmpty() && 2 * nameless.size() < samples.length) {
      notes.add(
          Note.warning(
              "Rows without a name in %s counted as samples: %s. If they are summaries, list them so in `exclude`."
                  .formatted(frame.source(), Messages.few(nameless))));
    }
  }

  /** Warns of features whose names show that they are none, or cannot tell them apart. */
  void noteOnFeatures(List<String> names) {
    if (!hasFeatureNames()) {
      return;
    }
    boolean inRows = featuresIn == Axis.ROWS;
    BitSet flagged =
        inRows ? Impostors.flagged(frame, kept(droppedRows, frame.rows())) : new BitSet();
    Impostors.amongFeatures(frame.source(), names, flagged, notes);
    List<String> first = names.subList(0, Math.min(names.size(), NAMES_JUDGED));
    if (options.id != null || 3 * new HashSet<>(first).size() >= 2 * first.size()) {
      return;
    }
    List<String> better = new ArrayList<>();
    for (Column column : inRows ? frame.columns() : List.<Column>of()) {
      if (!Content.of(column).isMeasured()
          && 4L * new HashSet<>(column.names()).size() > 3L * frame.rows()) {
        better.add(column.name());
      }
    }
    notes.add(
        Note.warning(
            "The features' names in "
                + frame.source()
                + " repeat, as "
                + Messages.quote(names.get(Names.firstRepeat(names)[0]))
                + " does."
                + (!better.isEmpty()
                    ? " Choose the column that names them, as with `id=" + better.get(0) + "`."
                    : inRows ? "" : " If another line names them, give it as `header_line`.")));
  }

  /** Returns a column's cells as sample names. A sample without one goes by its line. */
  static List<String> rowNames(Frame frame, Column column) {
    List<String> names = column.names();
    for (int row = 0; row < names.size(); row++) {
      if (names.get(row) == null || names.get(row).isEmpty()) {
        names.set(row, frame.row(row));
      }
    }
    return names;
  }

  private List<String> columnNames(List<Column> columns) {
    List<String> names = new ArrayList<>();
    int position = 0;
    for (Column column : columns) {
      while (frame.columns().get(position) != column) {
        position++;
      }
      names.add(column.name().isEmpty() ? "column " + (position + 1) : column.name());
    }
    return names;
  }

  private static List<String> defaultNames(int count) {
    List<String> names = new ArrayList<>();
    for (int i = 1; i <= count; i++) {
      names.add(Integer.toString(i));
    }
    return names;
  }

  /** Returns the positions under {@code count} that are not dropped. */
  static int[] kept(BitSet dropped, int count) {
    int[] positions = new int[count - dropped.cardinality()];
    for (int i = 0, at = -1; i < positions.length; i++) {
      at = dropped.nextClearBit(at + 1);
      positions[i] = at;
    }
    return positions;
  }
}
