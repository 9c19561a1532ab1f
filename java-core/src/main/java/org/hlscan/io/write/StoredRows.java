package org.hlscan.io.write;

import java.util.List;
import org.hlscan.Status;
import org.hlscan.engine.result.Columns;
import org.hlscan.engine.result.ResultColumn;
import org.hlscan.io.write.JsonObject.Malformed;
import org.hlscan.support.Messages;

/** Collects a result's rows one at a time, since a tree of a million rows would not fit. */
public final class StoredRows {
  private Columns columns;
  private List<ResultColumn> declared;
  private int size;

  /** Adds a row. The first one tells which optional columns there are. */
  public void add(JsonObject row) {
    if (columns == null) {
      declared = ResultColumn.standardAnd(column -> row.fields().containsKey(column.key()));
      columns = new Columns(declared, 1);
    } else if (size == columns.size()) {
      columns = columns.resized(2 * size);
    }
    for (ResultColumn column : declared) {
      columns.set(column, size, cell(row, column));
    }
    size++;
  }

  Columns columns() {
    return columns == null ? new Columns(ResultColumn.standard(), 0) : columns.resized(size);
  }

  private static Object cell(JsonObject row, ResultColumn column) {
    String name = column.key();
    return switch (column.type()) {
      case TEXT -> row.text(name);
      case COUNT -> row.count(name);
      case NUMBER -> row.number(name);
      case PROBABILITY -> probability(row, name);
      case FLAG -> row.flag(name);
      case STATUS -> StoredSettings.constant(Status.class, row.text(name), "a status");
    };
  }

  private static double probability(JsonObject row, String name) {
    double value = row.number(name);
    if (value < 0 || value > 1) {
      throw new Malformed(Messages.quote(name) + " has a value outside 0 to 1");
    }
    return value;
  }
}
