package org.hlscan.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.hlscan.TestResult.Row;
import org.hlscan.report.Listing.Section;

/**
 * What the page's script reads: the rows and their words as JSON, gzipped and in Base64. That keeps
 * the page small, and no name can close the element that holds it.
 *
 * <p>The first line has the words and the numbers. Each further line has the text of one block of a
 * column's cells, so that the page can open without parsing the cells that it does not show.
 */
final class PageData {
  private static final int BLOCK_ROWS = 1000;

  /** The fast writer spells a number alike on every Java runtime. */
  private static final JsonFactory JSON =
      new JsonFactoryBuilder()
          .rootValueSeparator("\n")
          .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
          .build();

  private final Analysis analysis;
  private final Summary summary;
  private final Listing listing;
  private final List<TableColumn> all;
  private final List<TableColumn> shown;
  private final List<String> names;

  PageData(Analysis analysis, Summary summary, Listing listing, TableColumns columns) {
    this.analysis = analysis;
    this.summary = summary;
    this.listing = listing;
    this.all = columns.all();
    this.shown = columns.shown();
    this.names = columns.names();
  }

  String encode(int pageSize) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (JsonGenerator json = JSON.createGenerator(new GZIPOutputStream(bytes))) {
      json.writeStartObject();
      json.writeNumberField("pageSize", pageSize);
      json.writeNumberField("blockRows", BLOCK_ROWS);
      json.writeNumberField("alpha", analysis.options().alpha());
      json.writeBooleanField("markersFirst", analysis.seeksMarkers());
      json.writeBooleanField("oftenTied", listing.isOftenTied());
      json.writeNumberField("nullValue", analysis.nullValue());
      json.writeNumberField("minShift", analysis.options().minShift());
      json.writeStringField("level", analysis.level());
      json.writeStringField("criterion", analysis.criterion());
      json.writeStringField("notice", summary.isWhole() ? "" : summary.filteredNotice());
      json.writeObjectFieldStart("colours");
      for (Direction direction : Direction.values()) {
        json.writeStringField(direction.name().toLowerCase(Locale.ROOT), direction.colour);
      }
      json.writeStringField("bar", Plots.BAR_COLOUR);
      json.writeEndObject();
      writeTexts(json, "shown", shown.stream().map(TableColumn::key).toList());
      writeTexts(json, "names", names);
      writeByRow(json, "significant", row -> row.significant() ? 1 : 0);
      writeByRow(json, "leaning", row -> sign(analysis.leaning(row)));
      writeByRow(json, "beyond", row -> sign(analysis.beyond(row)));
      json.writeArrayFieldStart("columns");
      for (TableColumn column : all) {
        write(json, column);
      }
      json.writeEndArray();
      json.writeArrayFieldStart("comparisons");
      for (Section section : listing.sections()) {
        write(json, section);
      }
      json.writeEndArray();
      json.writeEndObject();
      for (TableColumn column : all) {
        writeCells(json, column);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return Base64.getEncoder().encodeToString(bytes.toByteArray());
  }

  private int size() {
    return listing.rows().size();
  }

  private void writeByRow(JsonGenerator json, String name, ToIntFunction<Row> value)
      throws IOException {
    json.writeFieldName(name);
    json.writeArray(listing.rows().stream().mapToInt(value).toArray(), 0, size());
  }

  private void writeCells(JsonGenerator json, TableColumn column) throws IOException {
    for (int start = 0; start < size(); start += BLOCK_ROWS) {
      IntStream rows = IntStream.range(start, Math.min(size(), start + BLOCK_ROWS));
      String[] cells = rows.mapToObj(column.cell()).toArray(String[]::new);
      json.writeArray(cells, 0, cells.length);
    }
  }

  private static int sign(Direction direction) {
    return switch (direction) {
      case HIGHER -> 1;
      case LOWER -> -1;
      case NEITHER -> 0;
    };
  }

  private void write(JsonGenerator json, TableColumn column) throws IOException {
    json.writeStartObject();
    json.writeStringField("key", column.key());
    if (column.numeric()) {
      // A number that is not finite goes as the text that JavaScript reads as one.
      json.writeFieldName("numbers");
      json.writeArray(IntStream.range(0, size()).mapToDouble(column.number()).toArray(), 0, size());
    }
    json.writeEndObject();
  }

  private void write(JsonGenerator json, Section section) throws IOException {
    Wording wording = section.wording();
    json.writeStartObject();
    json.writeStringField("name", section.comparison());
    json.writeStringField("title", analysis.oneSample() ? "One sample" : section.comparison());
    json.writeStringField("sentence", summary.sentence(section.comparison()));
    json.writeNumberField("start", section.start());
    json.writeNumberField("end", section.end());
    json.writeBooleanField("whole", summary.isWhole(section.comparison()));
    json.writeStringField("higher", wording.finding(Direction.HIGHER));
    json.writeStringField("lower", wording.finding(Direction.LOWER));
    json.writeObjectFieldStart("axes");
    json.writeStringField("estimate", wording.estimateTitle());
    json.writeStringField("auc", wording.aucTitle());
    json.writeStringField("log2_fold", wording.foldTitle());
    json.writeEndObject();
    json.writeObjectFieldStart("words");
    for (TableColumn column : shown) {
      TableColumn.Words words = column.words().apply(wording);
      json.writeObjectFieldStart(column.key());
      json.writeStringField("heading", words.heading());
      json.writeStringField("group", words.group());
      json.writeStringField("meaning", words.meaning());
      json.writeEndObject();
    }
    json.writeEndObject();
    json.writeEndObject();
  }

  private static void writeTexts(JsonGenerator json, String name, List<String> texts)
      throws IOException {
    json.writeFieldName(name);
    json.writeArray(texts.toArray(String[]::new), 0, texts.size());
  }
}
