package org.hlscan.study;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.hlscan.InvalidInputException;
import org.hlscan.Note;
import org.hlscan.support.Letters;
import org.hlscan.support.Messages;

/** Finds each sample's row in a sample sheet, or in labels: by name wherever both have names. */
final class SheetMatch {
  private final Samples samples;
  private final Frame table;

  SheetMatch(Samples samples, Frame table) {
    this.samples = samples;
    this.table = table;
  }

  /**
   * Returns the columns that may name a sheet's samples, best first: its sample column, its row
   * names, its first column, and as a last resort any other column of text. A column of the design
   * whose labels repeat is none, even if its levels 1 and 2 look like the names of samples.
   */
  static List<Column> keys(Frame sheet, StudyOptions options) {
    List<Column> keys = new ArrayList<>();
    Column sample = sheet.find("sample");
    if (sample != null) {
      keys.add(sample);
    }
    if (sheet.rowNames() != null && sheet.rowNames() != sample) {
      keys.add(sheet.rowNames());
    }
    for (int j = 0; j < sheet.columns().size(); j++) {
      Column column = sheet.columns().get(j);
      boolean possible = j == 0 || column.kind() != Column.Kind.NUMBERS;
      boolean isLabel =
          Letters.fold(column.name()).equals("group")
              || (!Names.positions(column.name(), options.designColumns()).isEmpty()
                  && Names.firstRepeat(column.names()) != null);
      if (possible && column != sample && !isLabel) {
        keys.add(column);
      }
    }
    return keys;
  }

  static boolean hasNames(Frame sheet, StudyOptions options) {
    List<Column> keys = keys(sheet, options);
    return !keys.isEmpty() && givesNames(sheet, keys.get(0), options.labelColumns());
  }

  /** Returns the names that a sheet gives its samples, or null if it gives none. */
  static List<String> ownNames(Frame sheet, StudyOptions options) {
    return hasNames(sheet, options)
        ? DataLayout.rowNames(sheet, keys(sheet, options).get(0))
        : null;
  }

  /** Returns each sample's row in a sheet, or -1. */
  int[] sheetRows(StudyOptions options, List<Note> notes) {
    List<Column> keys = keys(table, options);
    if (samples.names() != null) {
      for (Column key : keys) {
        List<String> names = key.names();
        boolean lastResort = key != keys.get(0);
        if (Names.countMatches(samples.names(), names) > 0
            && !(lastResort && Names.firstRepeat(names) != null)) {
          if (lastResort && key != table.rowNames()) {
            notes.add(
                Note.info(
                    "Samples were matched by column "
                        + table.heading(key)
                        + " of "
                        + table.source()
                        + "."));
          }
          List<String> used = options.labelColumns();
          used.add("group");
          return byName(
              key, used.stream().map(table::find).filter(Objects::nonNull).toList(), notes);
        }
      }
    }
    boolean sheetHasNames = hasNames(table, options);
    if (sheetHasNames && samples.names() != null) {
      throw noMatch(keys.get(0));
    }
    int[] rows = byPosition(table.source() + " has " + Messages.count(table.rows(), "row"));
    String text =
        "The rows of "
            + table.source()
            + " were matched to the samples by position, as "
            + (sheetHasNames ? samples.source() : "it")
            + " has no sample names.";
    // Beside other columns, one that was meant as names may have failed to match.
    boolean doubtful = sheetHasNames || (samples.names() != null && table.columns().size() > 1);
    notes.add(new Note(text, doubtful));
    return rows;
  }

  /** A first column of labels, such as a genotype, or one after it, is not a column of names. */
  private static boolean givesNames(Frame table, Column key, List<String> labelColumns) {
    return key == table.rowNames()
        || key == table.find("sample")
        || (key == table.columns().get(0) && Names.positions(key.name(), labelColumns).isEmpty());
  }

  /** Returns each sample's row in labels that were given for an option, or -1. */
  int[] labelRows(String option, List<Note> notes) {
    Column key = table.rowNames();
    if (key == null || samples.names() == null || namesBothTablesInOrder(key)) {
      return byPosition("`" + option + "` has " + Messages.count(table.rows(), "value"));
    }
    if (Names.countMatches(samples.names(), key.names()) == 0) {
      throw noMatch(key);
    }
    return byName(key, table.columns(), notes);
  }

  /** The samples of x and y may share names, and labels for both then repeat them. */
  private boolean namesBothTablesInOrder(Column key) {
    int start = samples.offset();
    return samples.isOneOfTwo()
        && table.rows() == samples.total()
        && key.names().subList(start, start + samples.count()).equals(samples.names());
  }

  /** A sheet may have a row for each of a sample's files, and those must agree where it matters. */
  private void requireAgreement(List<String> keys, List<Column> used, List<Note> notes) {
    int[] first = Names.match(keys, keys);
    int repeats = 0;
    for (int row = 0; row < first.length; row++) {
      for (int j = 0; first[row] >= 0 && first[row] != row && j < used.size(); j++) {
        Column column = used.get(j);
        if (!Objects.equals(column.label(row), column.label(first[row]))) {
          String differ = " The two rows differ in column " + table.heading(column) + ".";
          throw Samples.repeated(
              table.source(), keys.get(row), table.row(first[row]), table.row(row), differ);
        }
      }
      repeats += first[row] >= 0 && first[row] != row ? 1 : 0;
    }
    if (repeats > 0) {
      notes.add(
          Note.info(
              "Rows of "
                  + table.source()
                  + " that have the same sample and labels count once ("
                  + Messages.count(repeats, "repeat")
                  + ")."));
    }
  }

  private int[] byName(Column key, List<Column> labels, List<Note> notes) {
    List<String> listed = key.names();
    requireAgreement(listed, labels, notes);
    Set<String> seen = new HashSet<>();
    List<String> keys = Names.only(listed, row -> seen.add(listed.get(row)));
    int[] rows = Names.match(samples.names(), keys);
    boolean[] used = new boolean[keys.size()];
    List<String> absent = new ArrayList<>();
    for (int sample = 0; sample < rows.length; sample++) {
      if (rows[sample] >= 0) {
        used[rows[sample]] = true;
      } else if (!samples.excluded().get(sample)) {
        absent.add(samples.names().get(sample));
      }
    }
    List<String> unused = new ArrayList<>();
    for (int row = 0; row < used.length && !samples.isOneOfTwo(); row++) {
      if (!used[row] && (keys.get(row) != null || listed.get(row) == null)) {
        unused.add(keys.get(row) == null ? table.row(row) : keys.get(row));
      }
    }
    noteUnmatched(absent, samples.source(), table.source(), notes);
    noteUnmatched(unused, table.source(), samples.source(), notes);
    return rows;
  }

  private static void noteUnmatched(List<String> names, String in, String notIn, List<Note> notes) {
    if (!names.isEmpty()) {
      notes.add(
          Note.warning(
              "Left out "
                  + Messages.count(names.size(), "name")
                  + " found in "
                  + in
                  + " but not in "
                  + notIn
                  + ": "
                  + Messages.few(names.stream().distinct().toList())
                  + "."));
    }
  }

  /** Labels may cover all samples, all but the excluded ones, or those of x and then of y. */
  private int[] byPosition(String howMany) {
    int[] rows = new int[samples.count()];
    boolean all = table.rows() == rows.length;
    boolean both = !all && table.rows() == samples.total();
    int kept = rows.length - samples.excluded().cardinality();
    boolean sameInEach = !samples.isOneOfTwo() || samples.total() == 2 * rows.length;
    if (!both && !(sameInEach && (all || table.rows() == kept))) {
      throw new InvalidInputException(
          howMany
              + ", but "
              + (samples.isOneOfTwo()
                  ? "x and y together have " + Messages.count(samples.total(), "sample")
                  : samples.source() + " has " + Messages.count(kept, "sample"))
              + ". Give one for each sample, or give both sides sample names to match by.");
    }
    int next = both ? samples.offset() : 0;
    for (int sample = 0; sample < rows.length; sample++) {
      rows[sample] = all || both || !samples.excluded().get(sample) ? next++ : -1;
    }
    return rows;
  }

  private InvalidInputException noMatch(Column key) {
    return new InvalidInputException(
        "No sample name in "
            + table.source()
            + " ("
            + Names.examples(key.names())
            + ") matches one in "
            + samples.source()
            + " ("
            + Names.examples(samples.names())
            + "). Spell them alike, or say where the names are with `id` or `features_in`.");
  }
}
