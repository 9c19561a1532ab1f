package org.hlscan.io;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.hlscan.Note;
import org.hlscan.support.Messages;

/** A worksheet's rows. Numbers stay numbers, dates become ISO text, and formulas their results. */
final class SheetRows implements Rows {
  /** The serial number of 1 January 10000. */
  private static final double LAST_DATE = 2_958_466;

  private static final Pattern ELAPSED = Pattern.compile("\\[([hms])\\1?]");

  private final String name;
  private final Iterator<org.dhatim.fastexcel.reader.Row> source;
  private final boolean from1904;
  private final Map<String, Boolean> dateFormats = new HashMap<>();
  private final Row row = new Row();
  private long formulas;
  private boolean hasResults;
  private boolean hasDurations;

  SheetRows(String name, Iterator<org.dhatim.fastexcel.reader.Row> source, boolean from1904) {
    this.name = name;
    this.source = source;
    this.from1904 = from1904;
  }

  @Override
  public Row next() throws IOException {
    while (source.hasNext()) {
      if (Thread.currentThread().isInterrupted()) {
        throw new InterruptedIOException();
      }
      org.dhatim.fastexcel.reader.Row cells = source.next();
      row.clear();
      for (int j = 0; j < cells.getCellCount(); j++) {
        add(cells.getCell(j));
        if (row.end(j) - row.start(j) > FileLimits.CELL_CHARACTERS) {
          throw FileLimits.exceeded(
              where(cells.getRowNum()) + ", column " + (j + 1),
              FileLimits.CELL_CHARACTERS,
              "characters in a cell",
              "Shorten it.");
        }
      }
      if (row.filled() > 0) {
        row.trim();
        row.followsBlankLine = cells.getRowNum() > row.line + 1;
        // Rows need not be numbered, and the library then counts them from 0.
        row.line = Math.max(row.line + 1, cells.getRowNum());
        return row;
      }
    }
    return null;
  }

  private void add(Cell cell) {
    Object value = cell == null ? null : cell.getValue();
    if (cell != null && cell.getFormula() != null) {
      formulas++;
      hasResults |= value != null && !"0".equals(cell.getRawValue());
    }
    if (value instanceof BigDecimal) {
      double number = Double.parseDouble(cell.getRawValue());
      double perDay = elapsedUnitsPerDay(cell.getDataFormatString());
      hasDurations |= perDay > 0;
      // A duration is stored in days, to within a rounding error of its seconds.
      row.add(
          perDay > 0 ? null : shown(cell, number),
          perDay > 0 ? Math.rint(number * 86_400_000) / (86_400_000 / perDay) : number);
    } else if (value instanceof Boolean flag) {
      row.add(flag ? "TRUE" : "FALSE", Double.NaN);
    } else if (value != null) {
      // A date in ISO form comes as an error: see Workbook.
      boolean date = cell.getType() == CellType.ERROR;
      row.add(date ? value.toString().replace("T00:00:00", "") : value.toString(), Double.NaN);
    } else {
      // A formula that was never calculated has no value, and must not pass for a missing one.
      boolean pending = cell != null && cell.getType() == CellType.FORMULA && isPending(cell);
      row.add(pending ? "=" + cell.getFormula() : "", Double.NaN);
    }
  }

  /** Returns 24 for a format such as [h]:mm, which counts hours past a day; 0 for any other. */
  private static double elapsedUnitsPerDay(String format) {
    Matcher unit =
        format == null || format.indexOf('[') < 0
            ? null
            : ELAPSED.matcher(format.toLowerCase(Locale.ROOT));
    return unit == null || !unit.find()
        ? 0
        : unit.group(1).equals("h") ? 24 : unit.group(1).equals("m") ? 1440 : 86_400;
  }

  private static boolean isPending(Cell cell) {
    return cell.getFormula() != null && !cell.getFormula().contains("\"\"");
  }

  /** Returns the text of a number that is shown as a date or a code such as 007; else null. */
  private String shown(Cell cell, double number) {
    String format = cell.getDataFormatString();
    format = format == null && isRegionalDate(cell.getDataFormatId()) ? "y" : format;
    if (format == null || number < 0) {
      return null;
    }
    if (format.startsWith("00") && format.matches("0{2,20}") && number == (long) number) {
      String digits = Long.toString((long) number);
      return "0".repeat(Math.max(0, format.length() - digits.length())) + digits;
    }
    if (number >= LAST_DATE || !dateFormats.computeIfAbsent(format, SheetRows::isDate)) {
      return null;
    }
    LocalDateTime epoch =
        from1904 ? LocalDateTime.of(1904, 1, 1, 0, 0) : LocalDateTime.of(1899, 12, 30, 0, 0);
    LocalDateTime time = epoch.plusSeconds(Math.round(number * 86_400));
    if (number < 1) {
      return time.toLocalTime().toString();
    }
    return number == Math.rint(number) ? time.toLocalDate().toString() : time.toString();
  }

  /** The built-in formats of East Asian and Thai dates, which a workbook need not spell out. */
  private static boolean isRegionalDate(Integer id) {
    return id != null
        && ((id >= 27 && id <= 36) || (id >= 50 && id <= 58) || (id >= 71 && id <= 81));
  }

  private static boolean isDate(String format) {
    String bare = format.replaceAll("\"[^\"]*\"|\\[[^\\]]*\\]|[\\\\_*].", "");
    return bare.toLowerCase(Locale.ROOT).matches("[^0#?]*(?:[dyh]|mm)[^#?]*");
  }

  /** Programs that write formulas without calculating them store nothing, or 0, for each. */
  @Override
  public List<Note> notes() {
    List<Note> notes = new ArrayList<>();
    if (formulas > 0 && !hasResults) {
      notes.add(
          Note.warning(
              "%s has %s that may never have been calculated, as every saved result is empty or 0. Recalculate the workbook in a spreadsheet, and save it again."
                  .formatted(name, Messages.count(formulas, "formula"))));
    }
    if (hasDurations) {
      notes.add(
          Note.info(
              "Durations in "
                  + name
                  + " are numbers of their first unit, so 24:30 as [h]:mm is 24.5 hours."));
    }
    return notes;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public char separator() {
    return 0;
  }
}
