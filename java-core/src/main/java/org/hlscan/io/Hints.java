package org.hlscan.io;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.hlscan.study.StudyOptions;
import org.hlscan.support.Letters;

/** What the options lead one to expect among a table's headings. */
final class Hints {
  private static final List<String> USUAL = List.of("sample", "group");

  /** Whether the table is a sample sheet, in which any column may hold names or labels. */
  final boolean isSheet;

  /** The option that chooses this table's worksheet, as messages write it. */
  final String sheetOption;

  /** The name of the sample sheet, which may be a worksheet beside the data; or null. */
  final String sheetSource;

  /** The line that the user gave as the header's, or 0. */
  final int headerLine;

  /** The line that the user gave as the last, or 0. */
  final int lastLine;

  private final String id;
  private final Set<String> labelRows = new HashSet<>();
  private final Set<String> excluded = new HashSet<>();
  private final Set<String> labelColumns = new HashSet<>();
  private final Set<String> sampleNames = new HashSet<>();

  private Hints(
      boolean isSheet,
      String sheetOption,
      String sheetSource,
      String id,
      int headerLine,
      int lastLine) {
    this.lastLine = lastLine;
    this.headerLine = headerLine;
    this.id = id;
    this.sheetSource = sheetSource;
    this.isSheet = isSheet;
    this.sheetOption = sheetOption;
    labelColumns.addAll(USUAL);
  }

  static Hints forSheet() {
    return new Hints(true, "`samples_sheet`", null, null, 0, 0);
  }

  static Hints forAnnotations() {
    return new Hints(true, "`annotations_sheet`", null, null, 0, 0);
  }

  static Hints forData(StudyOptions options, int headerLine, int lastLine) {
    Hints hints =
        new Hints(
            false, "`sheet`", options.sheetSource(), options.idColumn(), headerLine, lastLine);
    options.labelsInData().forEach(name -> hints.labelRows.add(Letters.fold(name)));
    options.excluded().forEach(name -> hints.excluded.add(Letters.fold(name)));
    options.featureColumns().forEach(name -> hints.labelColumns.add(Letters.fold(name)));
    for (String name : options.labelColumns()) {
      hints.labelColumns.add(Letters.fold(name));
    }
    for (String name : options.sampleNames()) {
      if (name != null) {
        hints.sampleNames.add(Letters.fold(name));
      }
    }
    return hints;
  }

  /** Tells whether a column's cells are needed as written, such as the subject 007. */
  boolean holdsLabels(String heading) {
    return isSheet || isNamed(heading);
  }

  /** Tells whether a row has a label column's name, or the samples' names. */
  boolean expectsAsHeader(Row row) {
    for (String text : row.texts()) {
      if (labelColumns.contains(Letters.fold(text))) {
        return true;
      }
    }
    return namesSamples(row);
  }

  /** Tells whether a row gives each sample's label, as "group, WT, WT, KO" does under a header. */
  boolean isRowOfLabels(Row row) {
    String first = Letters.fold(row.text(0));
    return !isSheet
        && labelColumns.contains(first)
        && !first.equals("sample")
        && new HashSet<>(row.texts()).size() <= Math.max(3, row.size() / 2 + 1);
  }

  /** Tells whether an option names this heading, or it is one that is used by default. */
  boolean isNamed(String heading) {
    return labelColumns.contains(Letters.fold(heading));
  }

  /** Tells whether a row's title is the name of labels that the sample sheet does not have. */
  boolean namesLabels(Row row, int title) {
    return labelRows.contains(Letters.fold(row.text(title)));
  }

  boolean namesLabels(Row row) {
    return namesLabels(row, row.firstFilled());
  }

  /** Tells whether the user leaves a row out by name, so that it must reach the table. */
  boolean excludes(Row row) {
    return !excluded.isEmpty()
        && row.texts().stream().map(Letters::fold).anyMatch(excluded::contains);
  }

  boolean isId(String heading) {
    return id != null && Letters.fold(heading).equals(Letters.fold(id));
  }

  boolean isSample(String heading) {
    return sampleNames.contains(Letters.fold(heading));
  }

  /** Tells whether a row is mostly the sample sheet's names. */
  boolean namesSamples(Row row) {
    Set<String> samples = new HashSet<>();
    for (int cell = 0; cell < row.size() && !sampleNames.isEmpty(); cell++) {
      String folded = Letters.fold(row.text(cell));
      if (sampleNames.contains(folded)) {
        samples.add(folded);
      }
    }
    if (samples.size() < 2 || (NumberSyntax.countNumbers(row) > 0 && isNumberedData(row))) {
      return false;
    }
    // A few counts can equal numbered samples by chance, as can a sample and its mother.
    return samples.size() > Math.min(row.filled() - 1, sampleNames.size()) * 3 / 4;
  }

  /**
   * A long row of counts holds every small number, but unlike a header it has others, or repeats.
   */
  private boolean isNumberedData(Row row) {
    List<String> numbers =
        IntStream.range(0, row.size())
            .filter(cell -> NumberSyntax.isNumber(row, cell))
            .mapToObj(row::text)
            .toList();
    long samples = numbers.stream().filter(this::isSample).distinct().count();
    return samples > 0
        && (new HashSet<>(numbers).size() < numbers.size()
            || (isSample(row.text(0)) && 2 * samples < numbers.size()));
  }

  /** Tells whether a table's first rows have what the options name, along the top or the side. */
  boolean expectsIn(List<Row> rows) {
    int samples = 0;
    for (Row row : rows) {
      for (int cell = 0; cell < row.size(); cell++) {
        String folded = Double.isNaN(row.stored(cell)) ? Letters.fold(row.text(cell)) : "";
        boolean named = labelColumns.contains(folded) && (isSheet || !USUAL.contains(folded));
        if (named && row.filled() > 1) {
          return true;
        }
        samples += sampleNames.contains(folded) ? 1 : 0;
      }
    }
    return samples > 1;
  }
}
