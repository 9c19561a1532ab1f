package org.hlscan.io.write;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hlscan.Status;
import org.hlscan.engine.result.Columns;
import org.hlscan.engine.result.ResultColumn;
import org.hlscan.io.write.JsonObject.Malformed;
import org.hlscan.support.Messages;

/** Collects a result's rows one at a time, since a tree of a million rows would not fit. */
public final class StoredRows {
  private final Map<String, List<Object>> annotations = new LinkedHashMap<>();
  private final boolean ofModel;
  private Columns columns;
  private List<ResultColumn> declared;
  private int size;

  /** Starts the rows that go with a header, which names any annotations. */
  public StoredRows(JsonObject header) {
    ofModel = header.has("settings") && StoredSettings.model(header.object("settings")) != null;
    if (header.has("annotations")) {
      header
          .list("annotations")
          .forEach(name -> annotations.put(String.valueOf(name), new ArrayList<>()));
    }
  }

  /** Returns the names of the annotations that the rows may have. */
  public Set<String> annotationNames() {
    return annotations.keySet();
  }

  /** Returns the result's own columns among these, in which an annotation may bear any name. */
  public List<ResultColumn> declaredAmong(Set<String> names) {
    return ResultColumn.standardAnd(ofModel, column -> true).stream()
        .filter(
            c -> !c.mayBeAbsent() || (names.contains(c.key()) && !annotations.containsKey(c.key())))
        .toList();
  }

  /** Adds a row. The first one tells which optional columns and annotations there are. */
  public void add(JsonObject row) {
    if (columns == null) {
      declared = declaredAmong(row.fields().keySet());
      annotations.keySet().retainAll(row.fields().keySet());
      columns = new Columns(declared, 1);
    } else if (size == columns.size()) {
      columns = columns.resized(2 * size);
    }
    for (ResultColumn column : declared) {
      columns.set(column, size, cell(row, column));
    }
    annotations.forEach((name, cells) -> cells.add(row.fields().get(name)));
    size++;
  }

  Columns columns() {
    return (columns == null ? new Columns(declaredAmong(Set.of()), 0) : columns.resized(size))
        .annotated(annotations);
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
