package org.hlscan.io.write;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.hlscan.GlobalResult;
import org.hlscan.HodgesLehmann;
import org.hlscan.Note;
import org.hlscan.TestResult;
import org.hlscan.engine.result.Annotation;
import org.hlscan.engine.result.Columns;
import org.hlscan.engine.result.ResultColumn;
import org.hlscan.engine.result.ResultTable;
import org.hlscan.support.Version;

/** The names and order of every result's columns and fields, for files and wrappers alike. */
public final class Documents {
  private Documents() {}

  /** Returns the document of a test of each feature. */
  public static Document of(TestResult result) {
    Columns columns = ResultTable.of(result).columns();
    Map<String, Object> about =
        Json.object(
            "version", result.version(),
            "settings", result.settings(),
            "counts", result.counts().stream().map(Documents::counts).toList(),
            "notes", notes(result.notes()),
            "scores", scores(result.scores()));
    if (!columns.annotations().isEmpty()) {
      about.put("annotations", columns.annotations().stream().map(Annotation::name).toList());
    }
    return new Document("test", about, testTable(columns));
  }

  /** Returns the document of a global test, with the notes from reading its data ahead. */
  public static Document of(GlobalResult result, List<Note> notes) {
    return new Document(
        "global_test",
        Json.object(
            "version", result.version(),
            "statistic", result.statistic(),
            "critical_value", result.criticalValue(),
            "p_value", result.pValue(),
            "settings", result.settings(),
            "counts", List.of(counts(result.counts())),
            "notes", notes(notes),
            "scores", scores(result.scores())),
        intervalTable(result.intervals()));
  }

  /** Returns the document of estimates alone. */
  public static Document of(List<HodgesLehmann.Row> rows, List<Note> notes) {
    return new Document(
        "estimate",
        Json.object("version", Version.CURRENT, "notes", notes(notes)),
        estimateTable(rows));
  }

  /** Returns the table of a test of each feature. */
  public static Table testTable(Columns columns) {
    List<Table.Field> fields = new ArrayList<>();
    columns.declared().forEach(column -> fields.add(field(columns, column)));
    fields.addAll(1, columns.annotations().stream().map(Documents::field).toList());
    return new Table(columns.size(), fields);
  }

  private static Table.Field field(Annotation column) {
    if (column.isText()) {
      return new Table.Texts(column.name(), i -> (String) column.get(i));
    }
    return column.type() == ResultColumn.Type.COUNT
        ? new Table.Integers(column.name(), i -> (Integer) column.get(i))
        : new Table.Numbers(
            column.name(), i -> column.get(i) instanceof Double value ? value : Double.NaN);
  }

  private static Table.Field field(Columns columns, ResultColumn column) {
    String name = column.key();
    return switch (column.type()) {
      case TEXT -> new Table.Texts(name, i -> columns.texts(column)[i]);
      case STATUS -> new Table.Texts(name, i -> columns.get(column, i).toString());
      case COUNT -> new Table.Integers(name, i -> columns.counts(column)[i]);
      case NUMBER, PROBABILITY -> new Table.Numbers(name, i -> columns.numbers(column)[i]);
      case FLAG -> new Table.Flags(name, i -> columns.flags(column)[i]);
    };
  }

  /** Returns the table of simultaneous intervals. */
  public static Table intervalTable(List<GlobalResult.Interval> rows) {
    return new Table(
        rows.size(),
        List.of(
            new Table.Texts(ResultColumn.FEATURE.key(), i -> rows.get(i).feature()),
            new Table.Texts(ResultColumn.COMPARISON.key(), i -> rows.get(i).comparison()),
            new Table.Integers(ResultColumn.N_X.key(), i -> rows.get(i).nX()),
            new Table.Integers(ResultColumn.N_Y.key(), i -> rows.get(i).nY()),
            new Table.Numbers(ResultColumn.ESTIMATE.key(), i -> rows.get(i).estimate()),
            new Table.Numbers(ResultColumn.CONF_LOW.key(), i -> rows.get(i).confLow()),
            new Table.Numbers(ResultColumn.CONF_HIGH.key(), i -> rows.get(i).confHigh()),
            new Table.Flags(ResultColumn.SIGNIFICANT.key(), i -> rows.get(i).significant()),
            new Table.Texts(ResultColumn.STATUS.key(), i -> rows.get(i).status().toString())));
  }

  /** Returns the table of estimates alone. */
  public static Table estimateTable(List<HodgesLehmann.Row> rows) {
    return new Table(
        rows.size(),
        List.of(
            new Table.Texts(ResultColumn.FEATURE.key(), i -> rows.get(i).feature()),
            new Table.Texts(ResultColumn.COMPARISON.key(), i -> rows.get(i).comparison()),
            new Table.Integers(ResultColumn.N_X.key(), i -> rows.get(i).nX()),
            new Table.Integers(ResultColumn.N_Y.key(), i -> rows.get(i).nY()),
            new Table.Numbers(ResultColumn.ESTIMATE.key(), i -> rows.get(i).estimate())));
  }

  /** Returns each sample's scores, with a column for each hidden factor. */
  public static Table scoreTable(List<TestResult.Scores> scores) {
    List<Table.Field> fields = new ArrayList<>();
    fields.add(new Table.Texts("sample", i -> scores.get(i).sample()));
    for (int k = 0; !scores.isEmpty() && k < scores.get(0).values().size(); k++) {
      int factor = k;
      fields.add(new Table.Numbers("factor_" + (k + 1), i -> scores.get(i).values().get(factor)));
    }
    return new Table(scores.size(), fields);
  }

  /** Returns notes as plain values. */
  public static List<Map<String, Object>> notes(List<Note> notes) {
    return notes.stream()
        .map(note -> Json.object("text", note.text(), "needs_attention", note.needsAttention()))
        .toList();
  }

  /** Returns a comparison's totals as plain values. */
  public static Map<String, Object> counts(TestResult.Counts counts) {
    return Json.object(
        "comparison", counts.comparison(),
        "n_x", counts.nX(),
        "n_y", counts.nY(),
        "features", counts.features(),
        "tested", counts.tested(),
        "significant", counts.significant());
  }

  private static List<Map<String, Object>> scores(List<TestResult.Scores> scores) {
    return scores.stream()
        .map(row -> Json.object("sample", row.sample(), "values", row.values()))
        .toList();
  }
}
