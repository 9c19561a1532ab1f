package org.hlscan.io.write;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.Writer;
import java.util.Map;

/**
 * What an output file holds: a table and, in JSON, the facts that go with it.
 *
 * @param kind the function that made it, such as "test"
 * @param about plain values, as {@link Json} writes them
 */
public record Document(String kind, Map<String, Object> about, Table table) {
  /** Raised only by a change that an older reader would misread; a new field is no such change. */
  static final int FORMAT_VERSION = 1;

  /** Returns the fields of the JSON, all but the table. */
  public Map<String, Object> header() {
    Map<String, Object> header = Json.object("format_version", FORMAT_VERSION, "kind", kind);
    header.putAll(about);
    return header;
  }

  /** Writes a field to a line and then a row to a line, which suits head, grep and diff. */
  void writeJson(Writer out) throws IOException {
    out.write("{\n");
    for (Map.Entry<String, Object> field : header().entrySet()) {
      out.write(Json.text(field.getKey()) + ": " + Json.text(field.getValue()) + ",\n");
    }
    out.write("\"table\": [");
    try (JsonGenerator json = Json.FACTORY.createGenerator(out)) {
      json.setRootValueSeparator(null);
      for (int row = 0; row < table.rows(); row++) {
        json.writeRaw(row == 0 ? "\n" : ",\n");
        json.writeStartObject();
        for (Table.Field field : table.fields()) {
          json.writeFieldName(field.name());
          Json.write(field.at(row), json);
        }
        json.writeEndObject();
      }
    }
    out.write("\n]\n}\n");
  }
}
