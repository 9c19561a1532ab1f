package org.hlscan.bridge;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hlscan.InvalidInputException;
import org.hlscan.TestResult;
import org.hlscan.engine.result.ResultColumn;
import org.hlscan.io.write.Json;
import org.hlscan.io.write.JsonObject;
import org.hlscan.io.write.StoredResult;
import org.hlscan.io.write.StoredRows;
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
      return StoredResult.of(header, rows(header, table));
    } catch (JsonObject.Malformed e) {
      throw new InvalidInputException("`result` cannot be used: " + e.getMessage() + "." + CURE, e);
    }
  }

  private static StoredRows rows(JsonObject header, Frame table) {
    Map<String, Column> columns = new HashMap<>();
    table.columns().forEach(column -> columns.putIfAbsent(column.name(), column));
    // As after set_index("feature") in pandas.
    columns.computeIfAbsent("feature", unused -> table.rowNames());
    StoredRows rows = new StoredRows(header);
    List<ResultColumn> declared = rows.declaredAmong(columns.keySet());
    List<String> absent =
        declared.stream()
            .map(ResultColumn::key)
            .filter(name -> !columns.containsKey(name))
            .toList();
    if (!absent.isEmpty()) {
      throw new JsonObject.Malformed("it lacks " + Messages.names(absent));
    }
    List<String> annotations =
        rows.annotationNames().stream().filter(columns::containsKey).toList();
    Map<String, Object> cells = new HashMap<>();
    for (int row = 0; row < table.rows(); row++) {
      for (ResultColumn field : declared) {
        cells.put(field.key(), cell(field, columns.get(field.key()), row));
      }
      for (String name : annotations) {
        cells.put(name, numberOrLabel(columns.get(name), row));
      }
      // R gives a row of nothing for each NA in a filter, as in result[result$p_value < 0.01, ].
      if (cells.get("comparison") != null || cells.get("feature") != null) {
        rows.add(JsonObject.of(cells));
      }
    }
    return rows;
  }

  private static Object cell(ResultColumn field, Column column, int row) {
    return switch (field.type()) {
      case TEXT, STATUS -> column.label(row);
      case FLAG -> Arguments.spell(true).equals(column.label(row)) || column.number(row) == 1;
      // Text where a number belongs must be refused, not taken for a missing value.
      case COUNT, NUMBER, PROBABILITY -> numberOrLabel(column, row);
    };
  }

  private static Object numberOrLabel(Column column, int row) {
    return Double.isNaN(column.number(row)) ? column.label(row) : (Object) column.number(row);
  }
}
