package org.hlscan.io.write;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.hlscan.GlobalResult;
import org.hlscan.HodgesLehmann;
import org.hlscan.Note;
import org.hlscan.TestResult;
import org.hlscan.engine.result.Columns;
import org.hlscan.engine.result.ResultTable;
import org.hlscan.support.Version;

/** The names and order of every result's columns and fields, for files and wrappers alike. */
public final class Documents {
  private Documents() {}

  /** Returns the document of a test of each feature. */
  public static Document of(TestResult result) {
    return new Document(
        "test",
        Json.object(
            "version", result.version(),
            "settings", result.settings(),
            "counts", result.counts().stream().map(Documents::counts).toList(),
            "notes", notes(result.notes()),
            "scores", scores(result.scores())),
        testTable(ResultTable.of(result).columns()));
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
    return new Table(
        columns.size(),
        List.of(
            new Table.Texts("feature", i -> columns.feature[i]),
            new Table.Texts("comparison", i -> columns.comparison[i]),
            new Table.Integers("n_x", i -> columns.nX[i]),
            new Table.Integers("n_y", i -> columns.nY[i]),
            numbers("estimate", columns.estimate),
            numbers("conf_low", columns.confLow),
            numbers("conf_high", columns.confHigh),
            numbers("statistic", columns.statistic),
            numbers("p_value", columns.pValue),
            numbers("p_adjusted", columns.pAdjusted),
            new Table.Flags("significant", i -> columns.significant[i]),
            numbers("auc", columns.auc),
            new Table.Texts("status", i -> columns.status[i].toString())));
  }

  /** Returns the table of simultaneous intervals. */
  public static Table intervalTable(List<GlobalResult.Interval> rows) {
    return new Table(
        rows.size(),
        List.of(
            new Table.Texts("feature", i -> rows.get(i).feature()),
            new Table.Texts("comparison", i -> rows.get(i).comparison()),
            new Table.Integers("n_x", i -> rows.get(i).nX()),
            new Table.Integers("n_y", i -> rows.get(i).nY()),
            new Table.Numbers("estimate", i -> rows.get(i).estimate()),
            new Table.Numbers("conf_low", i -> rows.get(i).confLow()),
            new Table.Numbers("conf_high", i -> rows.get(i).confHigh()),
            new Table.Flags("significant", i -> rows.get(i).significant()),
            new Table.Texts("status", i -> rows.get(i).status().toString())));
  }

  /** Returns the table of estimates alone. */
  public static Table estimateTable(List<HodgesLehmann.Row> rows) {
    return new Table(
        rows.size(),
        List.of(
            new Table.Texts("feature", i -> rows.get(i).feature()),
            new Table.Texts("comparison", i -> rows.get(i).comparison()),
            new Table.Integers("n_x", i -> rows.get(i).nX()),
            new Table.Integers("n_y", i -> rows.get(i).nY()),
            new Table.Numbers("estimate", i -> rows.get(i).estimate())));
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

  private static Table.Numbers numbers(String name, double[] values) {
    return new Table.Numbers(name, i -> values[i]);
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
