package org.hlscan.study;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hlscan.InvalidInputException;
import org.hlscan.Note;
import org.hlscan.support.Letters;
import org.hlscan.support.Messages;

/** Sorts a table's columns into measurements and the rest, and names the rest in notes. */
final class ColumnRoles {
  /** Headings that tools give to facts about a feature. No sample is called so. */
  static final Set<String> ABOUT_FEATURES =
      Set.of(
          "length",
          "gene_length",
          "genelength",
          "effective_length",
          "eff_length",
          "width",
          "chr",
          "chrom",
          "chromosome",
          "start",
          "end",
          "strand",
          "entrezid",
          "entrez_id",
          "gene_id",
          "geneid");

  /** Headings of columns that are seldom measurements, although they hold numbers. */
  static final Set<String> BOOKKEEPING =
      Set.of(
          "id",
          "idx",
          "index",
          "no",
          "sample",
          "sampleid",
          "sample_id",
          "sample id",
          "subject",
          "patient",
          "group",
          "class",
          "label",
          "batch",
          "date",
          "year",
          "replicate",
          "plate",
          "qc",
          "sex",
          "total");

  private static final List<Set<String>> YES_OR_NO =
      List.of(
          Set.of("yes", "no", "y", "n"),
          Set.of("t", "f"),
          Set.of("pos", "neg", "positive", "negative"));

  private static final int FEWEST_ROWS_TO_JUDGE = 8;
  private static final int MOST_ROWS_JUDGED = 1000;

  private final Frame frame;
  private final StudyOptions options;
  private final Axis featuresIn;
  private final Column id;
  private final Set<Column> labels;
  private final int[] sampleRows;
  private final Set<String> excluded;
  private final Set<String> inSheet;
  private final List<Role> roles = new ArrayList<>();

  /** Counted when first needed. */
  private long columnsWithFractions = -1;

  ColumnRoles(Frame frame, StudyOptions options, Axis featuresIn, Column id) {
    this.frame = frame;
    this.options = options;
    this.featuresIn = featuresIn;
    this.id = id;
    labels = labelColumns();
    sampleRows = namedSamples();
    excluded = folded(options.exclude);
    inSheet = folded(options.samples == null ? List.of() : options.samples.headings());
    for (int j = 0; j < frame.columns().size(); j++) {
      roles.add(role(j));
    }
  }

  /**
   * Takes the first rule that holds: the options, the format, the sheet, the cells, the heading.
   */
  private Role role(int position) {
    Column column = frame.columns().get(position);
    String heading = Letters.fold(column.name());
    if (column == id) {
      return Role.NAMES;
    }
    if (labels.contains(column)) {
      return Role.LABELS;
    }
    if (column.kind() == Column.Kind.ANNOTATION) {
      return Role.DESCRIPTION;
    }
    if (sampleRows != null && sampleRows[position] >= 0) {
      // The sheet calls it a sample, so whatever is not a number in it is an error.
      return Role.MEASURED;
    }
    Content content = Content.of(column);
    if (content == Content.TEXT) {
      return isYesOrNo(column) && !inSheet.contains(heading) ? Role.YES_OR_NO : Role.TEXT;
    }
    if (!content.isMeasured()) {
      return Role.NUMBERS_IN_TEXT;
    }
    if (featuresIn == Axis.ROWS) {
      return describesFeatures(column, heading) ? Role.DESCRIPTION : Role.MEASURED;
    }
    return frame.featuresIn() == null && inSheet.contains(heading) ? Role.IN_SHEET : Role.MEASURED;
  }

  /** Returns the columns that are features or samples, with any flawed ones and excluded ones. */
  List<Column> measured() {
    List<Column> measured =
        IntStream.range(0, roles.size())
            .filter(j -> roles.get(j) == Role.MEASURED)
            .mapToObj(frame.columns()::get)
            .toList();
    if (measured.isEmpty()) {
      throw noNumbers();
    }
    return measured;
  }

  /** Returns the columns' names by their roles. */
  Map<Role, List<String>> names() {
    Map<Role, List<String>> names = new EnumMap<>(Role.class);
    for (int j = 0; j < roles.size(); j++) {
      String name = frame.columns().get(j).name();
      boolean isExcluded =
          roles.get(j) != Role.NAMES
              && roles.get(j) != Role.LABELS
              && !excluded.isEmpty()
              && excluded.contains(Letters.fold(name));
      names
          .computeIfAbsent(isExcluded ? Role.EXCLUDED : roles.get(j), role -> new ArrayList<>())
          .add(name.isEmpty() ? "column " + (j + 1) : name);
    }
    return names;
  }

  private Set<Column> labelColumns() {
    Set<Column> columns = new HashSet<>();
    for (String name : featuresIn == Axis.ROWS ? options.annotationColumns : List.<String>of()) {
      if (!Frame.has(options.annotationTable, name) && !Frame.has(frame.featureData(), name)) {
        columns.add(frame.find(name));
      }
    }
    if (featuresIn == Axis.COLUMNS && !frame.isVector()) {
      for (String name : options.labelColumns()) {
        // A gene may share its name with a column of the sheet, which the option then means.
        if (!Frame.has(options.samples, name) && !Frame.has(frame.sampleData(), name)) {
          columns.add(frame.find(name));
        }
      }
      if (options.samples != null
          && options.group == null
          && !options.oneSample
          && !Frame.has(options.samples, "group")) {
        columns.add(frame.find("group"));
      }
    }
    return columns;
  }

  /** Returns for each column its row in the sheet or -1, if headings match one; else null. */
  private int[] namedSamples() {
    for (Column key : featuresIn == Axis.ROWS ? options.keys() : List.<Column>of()) {
      if (Names.countMatches(frame.headings(), key.names()) > 0) {
        return Names.match(frame.headings(), key.names());
      }
    }
    return null;
  }

  private static Set<String> folded(List<String> names) {
    Set<String> folded = new HashSet<>();
    for (String name : names) {
      folded.add(Letters.fold(name));
    }
    folded.remove("");
    return folded;
  }

  private boolean isBookkeeping(Column column, String folded) {
    if (frame.featuresIn() != null || frame.isVector() || folded.isEmpty()) {
      return false;
    }
    return BOOKKEEPING.contains(folded)
        || ((isIdHeading(column.name()) || folded.endsWith("barcode")) && !hasFraction(column))
        || (featuresIn == Axis.ROWS && isMostlyFractions() && holdsCodes(column))
        || (column == frame.columns().get(0) && countsRows(column))
        || (column.levels().isEmpty() && isTwoCodes(column) && isMostlyFractions());
  }

  /** Such as user_id, "Alignment ID" and SampleID, but not lipid. */
  static boolean isIdHeading(String name) {
    return name.regionMatches(true, name.length() - 2, "id", 0, 2)
        && name.matches("(?i:(.*[ _.-]|sample|user|subject|patient|gene)?id)|.*[a-z]I[Dd]");
  }

  private boolean describesFeatures(Column column, String folded) {
    return ABOUT_FEATURES.contains(folded)
        || (frame.featuresIn() == null
            && isIdHeading(column.name())
            && holdsCodes(column)
            && (isMostlyFractions() || folded.matches(".*(gene|entrez|tax|probe|protein).*")));
  }

  /** Tells whether a column holds whole numbers above 0 that seldom repeat, as identifiers do. */
  private static boolean holdsCodes(Column column) {
    if (column.isSparse() || column.size() < 3 || hasFraction(column)) {
      return false;
    }
    DoubleStream values = IntStream.range(0, column.size()).mapToDouble(column::number);
    return 3 * values.filter(value -> value > 0).distinct().count() > 2L * column.size();
  }

  /** Tells whether a first column of numbers names the features in the rows. */
  static boolean numbersFeatures(Column first) {
    return isIdHeading(first.name())
        && !ABOUT_FEATURES.contains(Letters.fold(first.name()))
        && holdsCodes(first);
  }

  private boolean isYesOrNo(Column column) {
    Set<String> seen = new HashSet<>();
    for (int row = 0; row < frame.rows() && featuresIn == Axis.COLUMNS; row++) {
      String cell = column.label(row);
      if (cell != null
          && seen.add(Letters.fold(cell))
          && YES_OR_NO.stream().noneMatch(words -> words.containsAll(seen))) {
        return false;
      }
    }
    return seen.size() > 1;
  }

  /** Tells whether a column holds 0 and 1, or 1 and 2, and nothing else: a flag, or a category. */
  private boolean isTwoCodes(Column column) {
    if (frame.rows() < FEWEST_ROWS_TO_JUDGE || column.isSparse()) {
      return false;
    }
    boolean[] seen = new boolean[3];
    for (int row = 0; row < frame.rows(); row++) {
      double value = column.number(row);
      if (value == 0 || value == 1 || value == 2) {
        seen[(int) value] = true;
      } else if (!Double.isNaN(value)) {
        return false;
      }
    }
    return seen[1] && seen[0] != seen[2];
  }

  /** Among counts, genotypes or answers, a column of 0 and 1 is a feature like any other. */
  private boolean isMostlyFractions() {
    if (columnsWithFractions < 0) {
      columnsWithFractions = frame.columns().stream().filter(ColumnRoles::hasFraction).count();
    }
    return 2 * columnsWithFractions > frame.columns().size();
  }

  private static boolean hasFraction(Column column) {
    for (int row = 0;
        row < Math.min(column.size(), MOST_ROWS_JUDGED) && !column.isSparse();
        row++) {
      if (Math.abs(column.number(row) - Math.rint(column.number(row))) > 0) {
        return true;
      }
    }
    return false;
  }

  private boolean countsRows(Column column) {
    for (int row = 1; row < frame.rows(); row++) {
      if (column.number(row) != column.number(0) + row) {
        return false;
      }
    }
    return frame.rows() >= FEWEST_ROWS_TO_JUDGE && frame.columns().size() > 1;
  }

  /** Names what was left out, and what counts as measured although it may be none. */
  void note(List<Note> notes) {
    names()
        .forEach(
            (role, names) -> {
              if (role.isDropped() && role != Role.DESCRIPTION) {
                notes.add(
                    new Note(
                        "Left out of %s: %s %s (%s)."
                            .formatted(
                                frame.source(),
                                Messages.count(names.size(), "column"),
                                role.description(),
                                Messages.few(names)),
                        role.isDoubtful()));
              }
            });
    List<String> suspects = new ArrayList<>();
    for (Column column : sampleRows == null ? measured() : List.<Column>of()) {
      String heading = Letters.fold(column.name());
      if (!excluded.contains(heading) && isBookkeeping(column, heading)) {
        suspects.add(column.name());
      }
    }
    if (!suspects.isEmpty()) {
      notes.add(
          Note.warning(
              "%s in %s counted among the %s. Leave out whatever is no measurement with `exclude`, or make it the `id`."
                  .formatted(
                      Messages.few(suspects),
                      frame.source(),
                      featuresIn == Axis.ROWS ? "samples" : "features")));
    }
  }

  private InvalidInputException noNumbers() {
    List<String> flags = names().getOrDefault(Role.YES_OR_NO, List.of());
    Column last = frame.columns().get(frame.columns().size() - 1);
    String cell = last.written(0);
    return new InvalidInputException(
        frame.source()
            + " has no column of numbers to test."
            + (flags.isEmpty()
                ? ""
                : " To test " + Messages.names(flags) + ", write 1 and 0 for yes and no.")
            + (cell == null || !last.isWord(0)
                ? ""
                : " On "
                    + frame.row(0)
                    + ", column "
                    + frame.heading(last)
                    + " holds the text "
                    + Messages.quote(cell)
                    + "."
                    + (last.isFromFile()
                        ? " If the table starts further down, give `header_line`."
                        : "")));
  }
}
