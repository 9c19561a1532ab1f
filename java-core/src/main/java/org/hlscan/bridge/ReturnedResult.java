package org.hlscan.bridge;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hlscan.InvalidInputException;
import org.hlscan.TestResult;
import org.hlscan.engine.result.Columns;
import org.hlscan.io.write.Documents;
import org.hlscan.io.write.Json;
import org.hlscan.io.write.JsonObject;
import org.hlscan.io.write.StoredResult;
import org.hlscan.io.write.Table;
import org.hlscan.request.Arguments;
import org.hlscan.request.Option;
import org.hlscan.request.WrongTypeException;
import org.hlscan.study.Column;
import org.hlscan.study.Frame;
import org.hlscan.support.Messages;

/** Rebuilds a result that comes back from a wrapper, where its rows may have been filtered. */
final class ReturnedResult {
  private static final String CURE = " Pass what hl_test returned, or some of its rows.";

  private ReturnedResult() {}

  static TestResult of(Arguments arguments) {
    if (!(arguments.required(Option.RESULT) instanceof Frame table)) {
      return StoredResult.read(arguments.text(Option.RESULT));
    }
    if (!arguments.has(Option.ABOUT)) {
      throw new WrongTypeException("`result` lacks the settings of its test." + CURE);
    }
    try {
      JsonObject header = Json.parse(arguments.text(Option.ABOUT));
      StoredResult.checkKind(header);
      return StoredResult.of(header, rows(table));
    } catch (JsonObject.Malformed e) {
      throw new InvalidInputException("`result` cannot be used: " + e.getMessage() + "." + CURE, e);
    }
  }

  private static List<TestResult.Row> rows(Frame table) {
    Map<String, Column> columns = new HashMap<>();
    table.columns().forEach(column -> columns.putIfAbsent(column.name(), column));
    // As after set_index("feature") in pandas.
    columns.computeIfAbsent("feature", unused -> table.rowNames());
    Table model = Documents.testTable(new Columns(0));
    List<String> absent =
        model.names().stream().filter(name -> !columns.containsKey(name)).toList();
    if (!absent.isEmpty()) {
      throw new JsonObject.Malformed("it lacks " + Messages.names(absent));
    }
    List<TestResult.Row> rows = new ArrayList<>();
    Map<String, Object> cells = new HashMap<>();
    for (int row = 0; row < table.rows(); row++) {
      for (Table.Field field : model.fields()) {
        cells.put(field.name(), cell(field, columns.get(field.name()), row));
      }
      // R gives a row of nothing for each NA in a filter, as in result[result$p_value < 0.01, ].
      if (cells.get("comparison") != null || cells.get("feature") != null) {
        rows.add(StoredResult.row(JsonObject.of(cells)));
      }
    }
    return rows;
  }

  private static Object cell(Table.Field field, Column column, int row) {
    if (field instanceof Table.Texts) {
      return column.label(row);
    }
    if (field instanceof Table.Flags) {
      return Arguments.spell(true).equals(column.label(row)) || column.number(row) == 1;
    }
    double number = column.number(row);
    // Text where a number belongs must be refused, not taken for a missing value.
    return Double.isNaN(number) ? column.label(row) : (Object) number;
  }
}
