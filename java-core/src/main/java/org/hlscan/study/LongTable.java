package org.hlscan.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hlscan.InvalidInputException;
import org.hlscan.Note;
import org.hlscan.support.Letters;
import org.hlscan.support.Limits;
import org.hlscan.support.Messages;

/** Makes a table with a row for each sample and feature wide, with its samples in rows. */
final class LongTable {
  /** Gaps take no memory, but each takes time. */
  private static final long MOST_CELLS = 2_000_000_000;

  private final Frame table;
  private final StudyOptions options;
  private final Column ids;
  private final Column names;
  private final Column values;
  private final List<Note> notes;

  private LongTable(Frame table, StudyOptions options) {
    this.table = table;
    this.options = options;
    notes = new ArrayList<>(table.notes());
    List<Column> keys =
        (options.namesFrom.isEmpty() ? Collections.<String>singletonList(null) : options.namesFrom)
            .stream().map(name -> column("names_from", name, "names each row's feature")).toList();
    names = keys.size() == 1 ? keys.get(0) : joined(keys);
    Column numbers = column("values_from", options.valuesFrom, "holds the numbers");
    values = numbers.holdsTruthValues() ? numbers.asOnesAndZeros() : numbers;
    boolean usual = options.id == null && table.find("sample") != null;
    ids = column("id", usual ? "sample" : options.id, "names each row's sample");
    if (keys.contains(ids) || ids == numbers || keys.contains(numbers)) {
      throw new InvalidInputException(
          "`id`, `names_from` and `values_from` must be three different columns.");
    }
    if (options.featuresIn != null) {
      throw new InvalidInputException(
          "`features_in` does not apply to a long table, whose features are in `names_from`. Leave"
              + " it out.");
    }
    for (Labels labels : options.allLabels()) {
      if (labels instanceof Labels.Given given && !namesSamples(given.values())) {
        throw new InvalidInputException(
            "The samples of a long table have no order to match `%s` by. Name a column of the table or of `samples` instead."
                .formatted(given.values().source()));
      }
    }
  }

  /** Returns the wide table if the options say that this one is long, and otherwise itself. */
  static Frame widen(Frame table, StudyOptions options) {
    boolean isLong =
        !options.namesFrom.isEmpty() || (options.valuesFrom != null && !table.isFromFolder());
    return isLong ? new LongTable(options.missing.inText(table), options).wide() : table;
  }

  /** Names each row's feature by its cells in several columns, as in AGLTEK_2. */
  private Column joined(List<Column> keys) {
    Map<String, String> shared = new HashMap<>();
    String[] cells = new String[table.rows()];
    Arrays.setAll(
        cells,
        row ->
            shared.computeIfAbsent(
                keys.stream()
                    .map(key -> key.written(row))
                    .filter(LongTable::isName)
                    .collect(Collectors.joining("_")),
                first -> first));
    return Column.text(String.join("_", options.namesFrom), cells);
  }

  /** Labels for each row have at best row numbers, which must not pass for the samples' names. */
  private boolean namesSamples(Frame labels) {
    return labels.rowNames() != null && labels.rows() != table.rows();
  }

  private Column column(String option, String name, String job) {
    Column column = name == null ? null : table.find(name);
    if (column == null) {
      throw new InvalidInputException(
          (name == null
                  ? "A long table needs `%s`, the column that %s.".formatted(option, job)
                  : "`%s` names the column %s, but there is none in %s.%s"
                      .formatted(
                          option,
                          Messages.quote(name),
                          table.source(),
                          Names.hint(name, table.headings())))
              + (table.hasHeadings()
                  ? " The columns are " + Messages.names(table.headings()) + "."
                  : ""));
    }
    return column;
  }

  private Frame wide() {
    int[] rows = namedRows();
    for (StudyOptions.Keep condition : List.copyOf(options.keep)) {
      rows = kept(rows, condition);
    }
    // A program's column of text stays text, whatever is left out.
    String cure =
        values.isFromFile()
            ? "leave its feature out with `exclude`"
            : "choose another with `values_from`";
    Content.requireNumbers(table, values, withoutExcluded(rows), cure);
    // Draws go by a sample's position, so that must not depend on the order of the rows.
    LongKey samples = LongKey.of(sampleNames(rows), rows).sorted();
    LongKey features = LongKey.of(names, rows);
    long cells = (long) samples.size() * features.size();
    Limits.check(
        cells, MOST_CELLS, "cells in the wide table", "Check `id` and `names_from`, or use Spark.");
    Block block = block(features.sort(samples.sort(rows)), samples, features);
    notes.add(
        Note.info(
            "%s was read as a long table of %s and %s.%s"
                .formatted(
                    table.source(),
                    Messages.count(samples.size(), "sample"),
                    Messages.count(features.size(), "feature"),
                    cells == rows.length
                        ? ""
                        : " Cells without a row are missing, not 0: %s of %s."
                            .formatted(
                                Messages.count(cells - rows.length), Messages.count(cells)))));
    Frame.Builder wide =
        part(samples)
            .add(block, features.names())
            .rowNames(Column.text(ids.name(), samples.names().toArray(String[]::new)))
            .featuresIn(Axis.COLUMNS)
            .sampleData(describing(samples, "sample", options.labelColumns(), options.samples))
            .featureData(
                describing(
                    features, "feature", options.annotationColumns, options.annotationTable));
    notes.forEach(wide::note);
    return wide.build();
  }

  private int[] namedRows() {
    int[] rows =
        IntStream.range(0, table.rows())
            .filter(row -> isName(ids.written(row)) && isName(names.written(row)))
            .toArray();
    if (rows.length == 0) {
      throw new InvalidInputException(
          "No row of %s has a name in both column %s and column %s. Check `id` and `names_from`."
              .formatted(table.source(), table.heading(ids), table.heading(names)));
    }
    if (rows.length < table.rows()) {
      notes.add(
          Note.warning(
              "Left out of %s: %s with nothing in column %s or %s."
                  .formatted(
                      table.source(),
                      Messages.count(table.rows() - rows.length, "row"),
                      table.heading(ids),
                      table.heading(names))));
    }
    return rows;
  }

  private int[] withoutExcluded(int[] rows) {
    Set<String> excluded = options.exclude.stream().map(Letters::fold).collect(Collectors.toSet());
    return excluded.isEmpty()
        ? rows
        : Arrays.stream(rows)
            .filter(row -> !excluded.contains(Letters.fold(names.written(row))))
            .filter(row -> !excluded.contains(Letters.fold(ids.written(row))))
            .toArray();
  }

  /** Where `id` is also the pair or the subject, a sample is one of those in one group. */
  private Column sampleNames(int[] rows) {
    Column group = named(options.group);
    boolean idIsPerson = named(options.pair) == ids || named(options.subject) == ids;
    if (!idIsPerson
        || group == null
        || options.samples != null
        || LongKey.of(ids, rows).firstChange(group) < 0) {
      return ids;
    }
    Map<String, String> shared = new HashMap<>();
    String[] cells = new String[table.rows()];
    for (int row : rows) {
      String name = ids.written(row) + " (" + Objects.toString(group.label(row), "") + ")";
      cells[row] = shared.computeIfAbsent(name, first -> first);
    }
    return Column.text(ids.name(), cells);
  }

  private Column named(Labels labels) {
    return labels instanceof Labels.Named named ? table.find(named.name()) : null;
  }

  private static boolean isName(String cell) {
    return cell != null && !cell.isEmpty();
  }

  /**
   * Chooses rows by a column that varies within a sample, such as a panel or a visit. That settles
   * the condition; any other is left to choose samples, as in a wide table.
   */
  private int[] kept(int[] rows, StudyOptions.Keep condition) {
    Column column =
        Frame.has(options.samples, condition.column()) ? null : table.find(condition.column());
    if (column == null || LongKey.of(ids, rows).firstChange(column) < 0) {
      return rows;
    }
    options.keep.remove(condition);
    Set<String> levels = new LinkedHashSet<>();
    Arrays.stream(rows).mapToObj(column::label).filter(Objects::nonNull).forEach(levels::add);
    Set<String> wanted = condition.among(levels, column.name());
    return Arrays.stream(rows).filter(row -> wanted.contains(column.label(row))).toArray();
  }

  /** Takes the rows in order of feature and then of sample. */
  private Block block(int[] rows, LongKey samples, LongKey features) {
    int[] sampleOf = samples.codes();
    int[] featureOf = features.codes();
    for (int i = 1; i < rows.length; i++) {
      if (sampleOf[rows[i]] == sampleOf[rows[i - 1]]
          && featureOf[rows[i]] == featureOf[rows[i - 1]]) {
        throw repeated(rows[i - 1], rows[i]);
      }
    }
    return new GappedBlock(
        features.starts(),
        Arrays.stream(rows).map(row -> sampleOf[row]).toArray(),
        Arrays.stream(rows).mapToDouble(values::number).toArray(),
        samples.size());
  }

  private InvalidInputException repeated(int first, int second) {
    List<String> differing =
        table.columns().stream()
            .filter(column -> column != values && !column.name().isEmpty())
            .filter(column -> !Objects.equals(column.label(first), column.label(second)))
            .map(Column::name)
            .toList();
    return new InvalidInputException(
        "%s has the feature %s twice for the sample %s, at %s and %s.%s Add a column that tells features apart to `names_from`, choose another `id`, or keep one row."
            .formatted(
                table.source(),
                Messages.quote(names.written(first)),
                Messages.quote(ids.written(first)),
                table.row(first),
                table.row(second),
                differing.isEmpty() ? "" : " They differ in " + Messages.names(differing) + "."));
  }

  /**
   * Returns the columns that are constant within each sample or feature, as a table of those.
   *
   * @param asked the columns that options name, which must be constant
   * @param preferred a table of the user's, in which those names are looked for first; or null
   */
  private Frame describing(LongKey key, String noun, Collection<String> asked, Frame preferred) {
    List<Column> needed =
        asked.stream().filter(name -> !Frame.has(preferred, name)).map(table::find).toList();
    Frame.Builder part = part(key);
    for (Column column : table.columns()) {
      // As in a wide table, a column "group" is used unasked only beside a sample sheet.
      boolean unasked = !needed.contains(column);
      if (unasked
          && (column == values || (preferred == null && column.name().equalsIgnoreCase("group")))) {
        continue;
      }
      int row = key.firstChange(column);
      if (row < 0) {
        part.add(column.select(key.firstRows()));
      } else if (!unasked) {
        throw varying(key, noun, column, row);
      }
    }
    return part.build();
  }

  private InvalidInputException varying(LongKey key, String noun, Column column, int row) {
    int first = key.firstRows()[key.codes()[row]];
    return new InvalidInputException(
        "%s, column %s varies within the %s %s: it is %s at %s and %s at %s. Correct it, or give each %s a name of its own."
            .formatted(
                table.source(),
                table.heading(column),
                noun,
                Messages.quote(key.names().get(key.codes()[row])),
                shown(column.label(first)),
                table.row(first),
                shown(column.label(row)),
                table.row(row),
                noun));
  }

  private static String shown(String label) {
    return label == null ? "missing" : Messages.quote(label);
  }

  private Frame.Builder part(LongKey key) {
    return table.builderOfRows(key.firstRows());
  }
}
