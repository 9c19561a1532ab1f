package org.hlscan.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.zip.GZIPOutputStream;
import org.hlscan.TestResult.Row;
import org.hlscan.report.Figure.Mark;
import org.hlscan.report.Figure.Panel;

/**
 * What the page's script reads: the table and the plots as JSON, gzipped and in Base64. That keeps
 * the page small, and no name can close the element that holds it.
 */
final class PageData {
  /** Positions are whole steps across a panel: finer than any screen, and short. */
  private static final int STEPS = 4000;

  private final JsonGenerator json;
  private final IdentityHashMap<Row, Integer> positions = new IdentityHashMap<>();

  private PageData(JsonGenerator json, List<Row> rows) {
    this.json = json;
    rows.forEach(row -> positions.put(row, positions.size()));
  }

  /** Encodes the rows, and the plots that were made from those same objects. */
  static String encode(List<Row> rows, List<TableColumn> columns, Plots plots, int pageSize) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (JsonGenerator json = new JsonFactory().createGenerator(new GZIPOutputStream(bytes))) {
      PageData data = new PageData(json, rows);
      json.writeStartObject();
      json.writeNumberField("pageSize", pageSize);
      json.writeNumberField("steps", STEPS);
      json.writeArrayFieldStart("columns");
      for (TableColumn column : columns) {
        data.write(column, rows);
      }
      json.writeEndArray();
      json.writeObjectFieldStart("figures");
      for (String kind : Plots.KINDS) {
        json.writeFieldName(kind);
        data.write(plots.figure(kind));
      }
      json.writeEndObject();
      json.writeEndObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return Base64.getEncoder().encodeToString(bytes.toByteArray());
  }

  private void write(TableColumn column, List<Row> rows) throws IOException {
    json.writeStartObject();
    json.writeStringField("name", column.name());
    json.writeBooleanField("numeric", column.numeric());
    json.writeArrayFieldStart("cells");
    for (int row = 0; row < rows.size(); row++) {
      json.writeString(column.cell().apply(row));
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private void write(Figure figure) throws IOException {
    json.writeStartObject();
    json.writeStringField("xTitle", figure.xTitle());
    json.writeStringField("yTitle", figure.yTitle());
    json.writeStringField("caption", figure.caption());
    json.writeArrayFieldStart("palette");
    for (Map.Entry<String, String> category : figure.palette().entrySet()) {
      json.writeStartObject();
      json.writeStringField("name", category.getKey());
      json.writeStringField("colour", category.getValue());
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeArrayFieldStart("panels");
    for (Panel panel : figure.panels()) {
      write(panel, List.copyOf(figure.palette().keySet()));
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private void write(Panel panel, List<String> categories) throws IOException {
    Range xs = new Range(panel.xMin(), panel.xMax());
    Range ys = new Range(panel.yMin(), panel.yMax());
    List<Mark> marks = panel.marks();
    json.writeStartObject();
    json.writeStringField("title", panel.title());
    writeAxis("x", xs, panel.xLine());
    writeAxis("y", ys, panel.yLine());
    json.writeObjectFieldStart("marks");
    json.writeArrayFieldStart("label");
    for (Mark mark : marks) {
      json.writeString(mark.label());
    }
    json.writeEndArray();
    writeIntegers("row", marks, mark -> positions.getOrDefault(mark.row(), -1));
    writeIntegers("category", marks, mark -> categories.indexOf(mark.category()));
    writeIntegers("lowOpen", marks, mark -> mark.lowOpen() ? 1 : 0);
    writeIntegers("highOpen", marks, mark -> mark.highOpen() ? 1 : 0);
    writePositions("x", marks, xs, Mark::x);
    writePositions("y", marks, ys, Mark::y);
    if (marks.stream().anyMatch(mark -> mark.low() < mark.high())) {
      writePositions("low", marks, xs, Mark::low);
      writePositions("high", marks, xs, Mark::high);
    }
    json.writeEndObject();
    json.writeEndObject();
  }

  private void writeAxis(String axis, Range range, double guide) throws IOException {
    json.writeFieldName(axis + "Range");
    json.writeArray(new double[] {range.min(), range.max()}, 0, 2);
    if (Double.isNaN(guide)) {
      json.writeNullField(axis + "Line");
    } else {
      json.writeNumberField(axis + "Line", range.share(guide));
    }
  }

  private void writePositions(String name, List<Mark> marks, Range range, ToDoubleFunction<Mark> at)
      throws IOException {
    writeIntegers(name, marks, m -> (int) Math.round(STEPS * range.share(at.applyAsDouble(m))));
  }

  private void writeIntegers(String name, List<Mark> marks, ToIntFunction<Mark> value)
      throws IOException {
    json.writeFieldName(name);
    json.writeArray(marks.stream().mapToInt(value).toArray(), 0, marks.size());
  }
}
