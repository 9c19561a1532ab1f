package org.hlscan.io;

import java.io.File;
import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hlscan.InvalidInputException;
import org.hlscan.io.hdf5.Hdf5File;
import org.hlscan.study.Frame;
import org.hlscan.study.StudyOptions;

/** Reads a file, or standard input for "-", in whichever format its content shows it to be. */
public final class TableFiles {
  private static final Pattern MARKUP =
      Pattern.compile(
          "(?i)\\s*+(?:(?<json>\\{\\s*\"|\\[\\s*[{\\[])|(?<html><(?:!doctype html|html|table)\\b)|<\\?xml|<[\\w:]+\\s+xmlns)");

  private TableFiles() {}

  /**
   * Reads a table of data.
   *
   * @param study the options that will be applied to it, with any sample sheet: they tell which
   *     columns to keep as written, and help to find the header
   * @throws InvalidInputException if the file is missing, damaged or ambiguous
   */
  public static Frame readData(String path, ReadOptions options, StudyOptions study) {
    String matrix = MatrixFolder.matrixIn(path);
    return new File(matrix).isDirectory()
        ? SampleFolder.read(path, options, study)
        : read(
            matrix,
            options.sheet(),
            options,
            Hints.forData(study, options.headerLine(), options.lastLine()));
  }

  /** Reads a sample sheet or a CLS file. */
  public static Frame readSheet(String path, ReadOptions options) {
    return read(path, options.samplesSheet(), options, Hints.forSheet());
  }

  /**
   * Reads a table that describes features. The data's codes for a missing value are not its own.
   */
  public static Frame readAnnotations(String path, String sheet, ReadOptions options) {
    ReadOptions own =
        new ReadOptions(null, null, null, options.decimal(), 0, 0, null, options.encoding());
    return read(path, sheet, own, Hints.forAnnotations());
  }

  private static Frame read(String path, String sheet, ReadOptions options, Hints hints) {
    try (Source source = Source.open(path)) {
      if (options.layer() != null
          && !hints.isSheet
          && !source.start().startsWith(Hdf5File.SIGNATURE)) {
        throw new InvalidInputException(
            source.name + " is not an .h5ad file, so it has no layers. Leave out `layer`.");
      }
      if (source.isZip()) {
        return Workbook.read(source, sheet, options, hints);
      }
      if (sheet != null) {
        throw new InvalidInputException(
            source.name
                + " is not a workbook, so it has no sheets. Leave out "
                + hints.sheetOption
                + ".");
      }
      if (source.start().startsWith(Hdf5File.SIGNATURE)) {
        if (hints.isSheet) {
          throw new InvalidInputException(
              source.name + " is an HDF5 file. Give it as the data, and name its columns.");
        }
        return hdf5(source, options.layer());
      }
      Text text = new Text(source, options.encoding(), hints.headerLine);
      Matcher markup = MARKUP.matcher(text.head);
      if (markup.lookingAt()) {
        throw new InvalidInputException(
            "%s is %s, not a table. Export the table from its program as CSV, TSV or .xlsx."
                .formatted(
                    source.name,
                    markup.group("json") != null
                        ? "JSON"
                        : markup.group("html") != null ? "HTML" : "XML"));
      }
      if (MatrixMarket.recognises(text)) {
        return MatrixFolder.frame(new MatrixMarket(text, options).read(), path, options.encoding());
      }
      if (Cls.recognises(text)) {
        if (!hints.isSheet) {
          throw new InvalidInputException(
              source.name + " is a CLS file, which holds labels. Give it as `samples`.");
        }
        return Cls.read(text);
      }
      Rows rows = Dialect.of(text, ",".equals(options.decimal())).rows(text);
      return table(new Head(rows, hints.headerLine, hints.lastLine), options, hints).build();
    } catch (IOException e) {
      throw Source.failure(Source.nameOf(path), e);
    }
  }

  private static Frame hdf5(Source source, String layer) throws IOException {
    try {
      return Spool.read(source, FileLimits.BYTES, file -> Hdf5File.read(file, source.name, layer));
    } catch (NoClassDefFoundError e) {
      throw new InvalidInputException(
          source.name
              + " is an HDF5 file, whose reader the R package leaves out for its size. Load it, as"
              + " with zellkonverter::readH5AD or Seurat::Read10X_h5, and pass the object; or use"
              + " the command line.",
          e);
    }
  }

  /** Reads rows of cells, which hold a GCT table also when a spreadsheet has saved it again. */
  static Frame.Builder table(Head head, ReadOptions options, Hints hints) throws IOException {
    Frame.Builder frame =
        Gct.recognises(head)
            ? Gct.read(head, options)
            : new TableReader(head, options, hints).read();
    head.notes().forEach(frame::note);
    return frame;
  }
}
