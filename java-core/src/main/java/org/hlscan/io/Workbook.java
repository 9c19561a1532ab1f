package org.hlscan.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.hlscan.InvalidInputException;
import org.hlscan.Note;
import org.hlscan.study.Frame;
import org.hlscan.study.Names;
import org.hlscan.support.Letters;
import org.hlscan.support.Messages;

/** Opens an Excel workbook and chooses its worksheet. */
final class Workbook {
  private final String name;
  private final ReadableWorkbook book;
  private final Hints hints;
  private final String option;
  private final List<Sheet> sheets;
  private final List<String> sheetNames = new ArrayList<>();

  private Workbook(String name, ReadableWorkbook book, Hints hints) {
    this.name = name;
    this.book = book;
    this.hints = hints;
    this.option = hints.sheetOption;
    this.sheets = book.getSheets().toList();
    for (Sheet sheet : sheets) {
      sheetNames.add(sheet.getName());
    }
  }

  static Frame read(Source source, String sheet, ReadOptions options, Hints hints)
      throws IOException {
    return Spool.read(
        source, FileLimits.WORKBOOK_BYTES, file -> read(file, source.name, sheet, options, hints));
  }

  private static Frame read(File file, String name, String sheet, ReadOptions options, Hints hints)
      throws IOException {
    try {
      ReadingOptions reading = new ReadingOptions(inspect(file, name), true);
      try (ReadableWorkbook book = new ReadableWorkbook(file, reading)) {
        return new Workbook(name, book, hints).read(sheet, options);
      } catch (IllegalStateException e) {
        try (ReadableWorkbook book = new ReadableWorkbook(withDatesAsText(file), reading)) {
          return new Workbook(name, book, hints).read(sheet, options);
        }
      }
    } catch (InvalidInputException | InterruptedIOException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      // The library answers damaged XML with exceptions of many kinds.
      throw new InvalidInputException(
          name + " is a damaged or unusual workbook. Open it and save it again, as .xlsx or CSV.",
          e);
    }
  }

  private Frame read(String sheet, ReadOptions options) throws IOException {
    return sheet != null ? named(sheet, options) : likeliest(options);
  }

  /** The library refuses cells of the type "d", ISO dates, but gives the text of an error's. */
  private static InputStream withDatesAsText(File file) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipFile zip = new ZipFile(file);
        ZipOutputStream out = new ZipOutputStream(bytes)) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        String xml = new String(zip.getInputStream(entry).readAllBytes(), ISO_8859_1);
        out.putNextEntry(new ZipEntry(entry.getName()));
        out.write(xml.replaceAll("(?<= t=[\"'])d(?=[\"'])", "e").getBytes(ISO_8859_1));
      }
    }
    return new ByteArrayInputStream(bytes.toByteArray());
  }

  /** Checks the archive's kind, size and checksums, and returns whether it has cell formats. */
  private static boolean inspect(File file, String name) throws IOException {
    try (ZipFile zip = new ZipFile(file)) {
      List<? extends ZipEntry> entries = Collections.list(zip.entries());
      boolean workbook = false;
      boolean styles = false;
      long declared = 0;
      for (ZipEntry entry : entries) {
        workbook |= entry.getName().matches("(?i).*workbook\\d*\\.xml");
        styles |= entry.getName().matches("(?i).*styles\\.xml");
        declared += Math.min(entry.getSize(), FileLimits.WORKBOOK_BYTES + 1);
      }
      if (!workbook) {
        throw new InvalidInputException(
            name
                + " is a zip archive, but not an Excel (.xlsx) workbook. Unpack it, or save the"
                + " table as .xlsx or CSV.");
      }
      Spool.checkSize(declared, name, FileLimits.WORKBOOK_BYTES);
      for (ZipEntry entry : entries) {
        try (CheckedInputStream in =
            new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
          long size =
              Spool.drain(in, OutputStream.nullOutputStream(), name, FileLimits.WORKBOOK_BYTES);
          if (size != entry.getSize() || in.getChecksum().getValue() != entry.getCrc()) {
            throw new ZipException("wrong size or checksum of " + entry.getName());
          }
        }
      }
      return styles;
    }
  }

  private Frame named(String wanted, ReadOptions options) throws IOException {
    int index = sheetNames.indexOf(wanted);
    for (int i = 0; index < 0 && i < sheets.size(); i++) {
      index = Letters.fold(sheetNames.get(i)).equals(Letters.fold(wanted)) ? i : -1;
    }
    if (index < 0 && wanted.matches("\\d{1,4}")) {
      index = Integer.parseInt(wanted) - 1;
    }
    if (index < 0 || index >= sheets.size()) {
      throw new InvalidInputException(
          name
              + " has no sheet "
              + Messages.quote(wanted)
              + "."
              + Names.hint(wanted, sheetNames)
              + " Give "
              + option
              + " one of "
              + Messages.names(sheetNames)
              + ".");
    }
    return TableFiles.table(head(sheets.get(index)), options, hints).build();
  }

  /** Takes the only sheet with a table, or the only one with the names that the options use. */
  private Frame likeliest(ReadOptions options) throws IOException {
    List<Sheet> tables = new ArrayList<>();
    List<Sheet> expected = new ArrayList<>();
    Sheet anything = null;
    for (Sheet sheet : sheets) {
      if (sheet.getVisibility() == SheetVisibility.VISIBLE) {
        Head head = head(sheet);
        List<Row> rows = head.rows;
        anything = anything == null && !rows.isEmpty() ? sheet : anything;
        if (isTable(rows) && !head.name().equals(hints.sheetSource)) {
          tables.add(sheet);
          if (hints.expectsIn(rows)) {
            expected.add(sheet);
          }
        }
      }
    }
    List<Sheet> candidates = expected.isEmpty() ? tables : expected;
    if (candidates.size() > 1) {
      throw new InvalidInputException(
          name
              + " has tables on the sheets "
              + Messages.names(candidates.stream().map(Sheet::getName).toList())
              + ". Choose one with "
              + option
              + ".");
    }
    Sheet chosen = candidates.isEmpty() ? anything : candidates.get(0);
    if (chosen == null) {
      throw new InvalidInputException(name + " is empty.");
    }
    Frame.Builder frame = TableFiles.table(head(chosen), options, hints);
    if (sheets.size() > 1) {
      frame.note(
          Note.info(
              "Of the sheets in "
                  + name
                  + ", "
                  + Messages.quote(chosen.getName())
                  + " was read. Choose another with "
                  + option
                  + "."));
    }
    return frame.build();
  }

  /** A sheet of notes has neither rows of several cells nor, as data need, any numbers. */
  private boolean isTable(List<Row> rows) {
    int wide = 0;
    int numeric = 0;
    for (Row row : rows) {
      wide += row.filled() > 1 ? 1 : 0;
      numeric += NumberSyntax.countNumbers(row) > 0 ? 1 : 0;
    }
    return hints.isSheet ? wide > 1 : numeric > 1 || (numeric > 0 && wide > 1);
  }

  /** Closing the workbook closes the stream. */
  private Head head(Sheet sheet) throws IOException {
    String label =
        sheets.size() == 1 ? name : name + " (sheet " + Messages.quote(sheet.getName()) + ")";
    return new Head(
        new SheetRows(label, sheet.openStream().iterator(), book.isDate1904()),
        hints.headerLine,
        hints.lastLine);
  }
}
