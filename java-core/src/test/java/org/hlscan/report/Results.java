package org.hlscan.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.hlscan.Note;
import org.hlscan.Status;
import org.hlscan.TestResult;
import org.hlscan.TestResult.Counts;
import org.hlscan.TestResult.Row;
import org.hlscan.engine.result.Columns;
import org.hlscan.engine.result.ResultColumn;
import org.hlscan.engine.result.ResultTable;
import org.hlscan.io.write.JsonObject;
import org.hlscan.io.write.StoredSettings;

/** Builds results row by row, so that a test states the numbers that it expects to read. */
final class Results {
  private static final double NA = Double.NaN;

  private static final List<ResultColumn> COLUMNS =
      ResultColumn.standard().stream().filter(column -> !column.mayBeAbsent()).toList();

  private final List<Row> rows = new ArrayList<>();
  private final List<Note> notes = new ArrayList<>();
  private final Map<String, Object> settings = new LinkedHashMap<>();
  private String comparison = "A vs B";
  private int nY = 7;

  Results() {
    set("method", "bootstrap").set("alternative", "two-sided").set("null_value", 0.0);
    set("conf_level", 0.95).set("alpha", 0.05).set("adjust", "bh").set("transform", "none");
  }

  /** Returns two features higher, one lower and one not significant. */
  static Results four() {
    return new Results().add("a", 2, 1e-4).add("b", 1, 1e-3).add("c", -3, 1e-2).add("d", 0.1, 0.6);
  }

  Results set(String option, Object value) {
    settings.put(option, value);
    return this;
  }

  Results note(Note note) {
    notes.add(note);
    return this;
  }

  /** Names the comparison of the rows that follow. */
  Results in(String comparison) {
    this.comparison = comparison;
    nY = comparison.equals("x") ? 0 : 7;
    return this;
  }

  Results add(String feature, double estimate, double p) {
    return add(feature, estimate, estimate - 0.5, estimate + 0.5, p);
  }

  /** Adds a row whose statistic only keeps the order of the p-values. */
  Results add(String feature, double estimate, double low, double high, double p) {
    double auc = estimate >= 0 ? 0.9 : 0.1;
    Status status = estimate == 0 ? Status.TIED : Status.OK;
    rows.add(
        row(
            feature,
            comparison,
            5,
            nY,
            estimate,
            low,
            high,
            -Math.log(p),
            p,
            p,
            p <= 0.05,
            auc,
            status));
    return this;
  }

  Results untested(String feature) {
    rows.add(row(feature, comparison, 1, nY, NA, NA, NA, NA, NA, NA, false, NA, Status.TOO_FEW));
    return this;
  }

  /** Takes the cells up to the status. */
  private static Row row(Object... cells) {
    Columns columns = new Columns(COLUMNS, 1);
    IntStream.range(0, cells.length).forEach(c -> columns.set(COLUMNS.get(c), 0, cells[c]));
    return columns.row(0);
  }

  TestResult whole() {
    return filtered(row -> true);
  }

  TestResult filtered(Predicate<Row> keep) {
    List<Counts> counts = rows.stream().map(Row::comparison).distinct().map(this::counts).toList();
    List<Row> kept = rows.stream().filter(keep).toList();
    Columns columns = new Columns(COLUMNS, kept.size());
    for (int i = 0; i < kept.size(); i++) {
      Row r = kept.get(i);
      Object[] cells = {
        r.feature(),
        r.comparison(),
        r.nX(),
        r.nY(),
        r.estimate(),
        r.confLow(),
        r.confHigh(),
        r.statistic(),
        r.pValue(),
        r.pAdjusted(),
        r.significant(),
        r.auc(),
        r.status()
      };
      for (int c = 0; c < cells.length; c++) {
        columns.set(COLUMNS.get(c), i, cells[c]);
      }
    }
    return new ResultTable(
        columns, counts, List.of(), notes, StoredSettings.read(JsonObject.of(settings)), "1.2.3");
  }

  private Counts counts(String name) {
    List<Row> own = rows.stream().filter(row -> row.comparison().equals(name)).toList();
    int tested = (int) own.stream().filter(row -> row.status().isTested()).count();
    int significant = (int) own.stream().filter(Row::significant).count();
    return new Counts(name, 5, nY, own.size(), tested, significant);
  }
}
