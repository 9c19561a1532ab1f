package org.hlscan.io;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.hlscan.InvalidInputException;
import org.hlscan.study.Axis;
import org.hlscan.study.Column;
import org.hlscan.study.Frame;
import org.hlscan.study.LabelRows;
import org.hlscan.support.Messages;

/**
 * Reads GCT: a version, the table's size, and a table with features in rows. Version 1.2 has one
 * column of descriptions; 1.3 says how many there are, and how many rows describe the samples.
 */
final class Gct {
  /** What the format's own tools write where nothing is known of a sample. */
  private static final String MISSING_LABEL = "-666";

  private Gct() {}

  static boolean recognises(Head head) {
    if (head.rows.size() < 2 || head.rows.get(0).filled() != 1) {
      return false;
    }
    String version = head.rows.get(0).text(0);
    return version.equals("#1.2") || version.equals("#1.3");
  }

  static Frame.Builder read(Head head, ReadOptions options) throws IOException {
    int counts = head.next().text(0).equals("#1.2") ? 2 : 4;
    Row sizeRow = head.next();
    int sizeLine = sizeRow.line;
    int[] size = Counts.read(head, sizeRow, counts, "the numbers of rows and columns");
    int descriptions = counts == 2 ? 1 : size[2];
    int labelRows = counts == 2 ? 0 : size[3];
    Row header = head.next();
    long samples = header == null ? 0 : header.extent() - 1L - descriptions;
    if (samples < 1 || samples != size[1]) {
      throw Counts.mismatch(head.where(sizeLine), size[1], "sample", Math.max(0, samples));
    }
    int headerLine = header.line;
    List<String> names = header.texts().subList(0, header.extent());
    TableBody labels =
        table(head, options.withMissing(MISSING_LABEL), names, names.size(), header.line);
    TableBody body = table(head, options, names, 1 + descriptions, header.line);
    for (Row row = head.next(); row != null; row = head.next()) {
      (labels.rows() < labelRows ? labels : body).add(row, false);
    }
    if (body.rows() != size[0]) {
      throw Counts.mismatch(head.where(sizeLine), size[0], "feature", body.rows());
    }
    List<Column> columns = all(body, names, head);
    Frame.Builder frame =
        body.frame().headerLine(headerLine).featuresIn(Axis.ROWS).rowNames(columns.get(0));
    for (int j = 1; j < columns.size(); j++) {
      frame.add(j <= descriptions ? columns.get(j).asAnnotation() : columns.get(j));
    }
    if (labelRows > 0) {
      List<Column> cells = all(labels, names, head);
      List<Column> ofSamples = cells.subList(1 + descriptions, cells.size());
      Frame.Builder sampleData = Frame.builder(head.name(), ofSamples.size());
      List<String> labelNames = cells.get(0).names();
      for (int row = 0; row < labelRows; row++) {
        sampleData.add(LabelRows.asColumn(labelNames.get(row), ofSamples, row));
      }
      frame.sampleData(sampleData.build());
    }
    return frame;
  }

  private static TableBody table(
      Rows rows, ReadOptions options, List<String> names, int textColumns, int headerLine) {
    List<ColumnCells> columns = new ArrayList<>();
    for (String name : names) {
      boolean text = columns.size() < textColumns;
      columns.add(new ColumnCells(name, columns.size(), text, text));
    }
    return new TableBody(
        rows, options, columns, rows.separator() == 0 ? 0 : names.size(), headerLine);
  }

  private static List<Column> all(TableBody table, List<String> names, Rows rows) {
    List<Column> columns = table.finish();
    if (columns.size() < names.size()) {
      throw new InvalidInputException(
          rows.name()
              + " has "
              + Messages.count(names.size() - columns.size(), "column")
              + " with no heading and no values. Remove or name each.");
    }
    return columns;
  }
}
