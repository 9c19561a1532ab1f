package org.hlscan.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes small workbooks, so that tests need no binary files. */
final class Xlsx {
  private static final String OFFICE = "application/vnd.openxmlformats-officedocument.";

  private Xlsx() {}

  /**
   * Returns the parts of a workbook.
   *
   * @param sheets names and contents in turn. Cells are separated by |; one that starts with a
   *     digit is a number, and one that starts with a bracket is the rest of the cell's XML.
   */
  static Map<String, String> parts(String... sheets) {
    Map<String, String> parts = new LinkedHashMap<>();
    StringBuilder list = new StringBuilder();
    StringBuilder links = new StringBuilder();
    for (int i = 0; i < sheets.length; i += 2) {
      list.append("<sheet name='" + sheets[i] + "' sheetId='" + i + "' r:id='r" + i + "'/>");
      links.append("<Relationship Id='r" + i + "' Target='s" + i + ".xml'/>");
      parts.put("xl/s" + i + ".xml", sheet(sheets[i + 1]));
    }
    parts.put(
        "[Content_Types].xml",
        "<Types><Override PartName='/xl/styles.xml' ContentType='"
            + OFFICE
            + "spreadsheetml.styles+xml'/></Types>");
    parts.put(
        "xl/workbook.xml",
        "<workbook xmlns:r='http://schemas.openxmlformats.org/officeDocument/2006/relationships'>"
            + ("<sheets>" + list + "</sheets></workbook>"));
    parts.put("xl/_rels/workbook.xml.rels", "<Relationships>" + links + "</Relationships>");
    // Style 1 is a date, 2 pads with zeros, and 3 has a unit with a "d" in it.
    parts.put(
        "xl/styles.xml",
        "<styleSheet><numFmt numFmtId='164' formatCode='000'/>"
            + "<numFmt numFmtId='165' formatCode='0.0 \"days\"'/><cellXfs><xf numFmtId='0'/>"
            + "<xf numFmtId='14'/><xf numFmtId='164'/><xf numFmtId='165'/></cellXfs></styleSheet>");
    return parts;
  }

  private static String sheet(String content) {
    StringBuilder xml = new StringBuilder("<worksheet><sheetData>");
    int row = 0;
    for (String line : content.split("\n", -1)) {
      xml.append("<row r='").append(++row).append("'>");
      char column = 'A';
      for (String cell : line.split("\\|", -1)) {
        String start = "<c r='" + column++ + row + "' ";
        if (cell.startsWith("[")) {
          xml.append(start).append(cell.substring(1)).append("</c>");
        } else if (cell.matches("\\d[\\d.E-]*")) {
          xml.append(start).append("><v>").append(cell).append("</v></c>");
        } else if (!cell.isEmpty()) {
          xml.append(start).append("t='inlineStr'><is><t>").append(cell).append("</t></is></c>");
        }
      }
      xml.append("</row>");
    }
    return xml + "</sheetData></worksheet>";
  }

  static byte[] zip(Map<String, String> parts) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        ZipEntry entry = new ZipEntry(part.getKey());
        entry.setTime(0);
        zip.putNextEntry(entry);
        zip.write(part.getValue().getBytes(UTF_8));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  static byte[] of(String... sheets) {
    return zip(parts(sheets));
  }
}
