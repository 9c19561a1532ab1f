package org.hlscan.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.hlscan.Features;
import org.hlscan.InvalidInputException;
import org.hlscan.Note;
import org.hlscan.support.Messages;

/** Finds the columns that `annotations` asks for, and lines them up with the features. */
final class Annotations {
  /** Digits that a number would not keep, as in 007 or a long identifier. */
  private static final Pattern CODE = Pattern.compile("0\\d+|\\d{16,}");

  private final Frame data;
  private final DataLayout layout;
  private final Frame table;
  private final List<Note> notes;
  private Features features;

  private Annotations(
      Features features, Frame data, DataLayout layout, Frame table, List<Note> notes) {
    this.features = features;
    this.data = data;
    this.layout = layout;
    this.table = table;
    this.notes = notes;
  }

  /**
   * Returns the features with their annotations. A name is looked for in the user's table first,
   * and if that has none of the names, all its columns are taken.
   *
   * @param positions where each feature lies in the data
   */
  static Features of(
      Features features,
      int[] positions,
      Frame data,
      DataLayout layout,
      StudyOptions options,
      List<Note> notes) {
    Annotations annotations =
        new Annotations(features, data, layout, options.annotationTable, notes);
    annotations.addAll(new LinkedHashSet<>(options.annotationColumns), positions);
    return annotations.features;
  }

  private void addAll(Set<String> names, int[] positions) {
    Column key = table == null ? null : key();
    List<int[]> tableRows = table == null ? null : tableRows(key);
    boolean tableIsUsed = table == null;
    for (String name : names) {
      Column column = table == null ? null : table.find(name);
      tableIsUsed |= column != null;
      if (column != null) {
        add(column, tableRows);
      } else {
        add(own(name), Arrays.stream(positions).mapToObj(at -> new int[] {at}).toList());
      }
    }
    if (!tableIsUsed) {
      List<Column> columns = table.columns().stream().filter(column -> column != key).toList();
      if (columns.isEmpty()) {
        throw new InvalidInputException(
            table.source() + " has the features' names, but no column that describes them.");
      }
      columns.forEach(column -> add(column, tableRows));
    }
  }

  /** Returns a column of the container's table of features, or of the data themselves. */
  private Column own(String name) {
    boolean inRows = layout.featuresIn() == Axis.ROWS;
    List<String> offered = new ArrayList<>(table == null ? List.of() : table.headings());
    for (Frame source : Arrays.asList(layout.featureData(), inRows ? data : null)) {
      if (Frame.has(source, name)) {
        return source.find(name);
      }
      for (Column column : source == null ? List.<Column>of() : source.columns()) {
        if (source != data || !Content.of(column).isMeasured()) {
          offered.add(column.name());
        }
      }
    }
    offered.removeIf(String::isEmpty);
    String cure;
    if (!inRows && data.featuresIn() == null && data.find(name) != null) {
      cure = "that column describes samples. If the features are rows, set `features_in=rows`.";
    } else if (offered.isEmpty()) {
      cure =
          "that is no file, and no column describes the features of "
              + data.source()
              + ". Give a table with the features' names, or its worksheet in `annotations_sheet`.";
    } else {
      cure =
          "there is no such file or column."
              + Names.hint(name, offered)
              + " The columns that describe the features are "
              + Messages.names(offered)
              + ".";
    }
    throw new InvalidInputException(
        "`annotations` names " + Messages.quote(name) + ", but " + cure);
  }

  private List<String> featureNames() {
    return IntStream.range(0, features.featureCount()).mapToObj(features::featureName).toList();
  }

  /** Returns the table's column that has most of the features' names, or null if they have none. */
  private Column key() {
    if (!layout.hasFeatureNames()) {
      return null;
    }
    List<String> names = featureNames();
    List<Column> candidates = new ArrayList<>(table.columns());
    if (table.rowNames() != null) {
      candidates.add(table.rowNames());
    }
    Column best = null;
    int most = 0;
    for (int j = 0; j < candidates.size() && most < names.size(); j++) {
      int count = Names.countMatches(names, candidates.get(j).names());
      if (count > most) {
        most = count;
        best = candidates.get(j);
      }
    }
    if (best == null) {
      throw new InvalidInputException(
          "No column of %s has the names of the features (%s). Add one, or name the features by another column of the data with `id`."
              .formatted(table.source(), Names.examples(names)));
    }
    return best;
  }

  /** Returns each feature's rows in the table. */
  private List<int[]> tableRows(Column key) {
    List<String> names = featureNames();
    if (key == null && table.rows() != names.size()) {
      throw new InvalidInputException(
          "The %s have no names to match by, and %s has %s. Give it one for each feature, in order."
              .formatted(
                  Messages.count(names.size(), "feature"),
                  table.source(),
                  Messages.count(table.rows(), "row")));
    }
    // Features may share a name, and are then told apart by their order.
    if (key == null || key.names().equals(names)) {
      return IntStream.range(0, names.size()).mapToObj(row -> new int[] {row}).toList();
    }
    List<String> keys = key.names();
    Map<String, IntStream.Builder> found = new HashMap<>();
    for (int row = 0; row < keys.size(); row++) {
      found.computeIfAbsent(keys.get(row), unused -> IntStream.builder()).add(row);
    }
    Map<String, int[]> rowsOfKey = new HashMap<>();
    found.forEach((name, rows) -> rowsOfKey.put(name, rows.build().toArray()));
    List<int[]> rows = new ArrayList<>();
    List<String> absent = new ArrayList<>();
    for (int match : Names.match(names, keys)) {
      if (match < 0) {
        absent.add(names.get(rows.size()));
      }
      rows.add(match < 0 ? new int[0] : rowsOfKey.get(keys.get(match)));
    }
    if (!absent.isEmpty()) {
      notes.add(
          new Note(
              "No row of %s describes %s: %s."
                  .formatted(
                      table.source(),
                      Messages.count(absent.size(), "feature"),
                      Messages.few(absent)),
              2 * absent.size() > names.size()));
    }
    return rows;
  }

  /** A feature with several rows, as a probe with two genes has, gets all their distinct values. */
  private void add(Column column, List<int[]> rows) {
    boolean numeric = isNumeric(column);
    List<Object> values = new ArrayList<>(rows.size());
    for (int[] own : rows) {
      List<String> labels =
          Arrays.stream(own)
              .mapToObj(column::label)
              .filter(label -> label != null && !label.isEmpty())
              .distinct()
              .toList();
      if (numeric && labels.size() == 1) {
        values.add(
            Arrays.stream(own)
                .mapToDouble(column::number)
                .filter(v -> !Double.isNaN(v))
                .findFirst()
                .orElseThrow());
      } else {
        values.add(labels.isEmpty() ? null : String.join("; ", labels));
      }
    }
    if (values.stream().anyMatch(String.class::isInstance)) {
      values.replaceAll(value -> value instanceof Double number ? Column.spell(number) : value);
    }
    String unnamed = "annotation_" + (features.annotations().size() + 1);
    features = features.withAnnotation(column.name().isEmpty() ? unnamed : column.name(), values);
  }

  private static boolean isNumeric(Column column) {
    if (IntStream.range(0, column.size()).anyMatch(column::isWord)) {
      return false;
    }
    column.requireCertainNumbers();
    return column.names().stream().filter(Objects::nonNull).noneMatch(CODE.asMatchPredicate());
  }
}
