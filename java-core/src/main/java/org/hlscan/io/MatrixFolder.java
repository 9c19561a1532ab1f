package org.hlscan.io;

import java.io.File;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import org.hlscan.InvalidInputException;
import org.hlscan.Note;
import org.hlscan.study.Axis;
import org.hlscan.study.Block;
import org.hlscan.study.Column;
import org.hlscan.study.Frame;
import org.hlscan.support.Messages;

/** Names a Matrix Market file's rows and columns from the lists that lie beside it. */
final class MatrixFolder {
  private static final List<String> FEATURES = List.of("features", "genes");
  private static final List<String> BARCODES = List.of("barcodes");
  private static final List<String> ENDINGS =
      List.of(".tsv", ".tsv.gz", ".txt", ".txt.gz", ".csv", ".csv.gz");

  private MatrixFolder() {}

  /** Returns the path of the one matrix in a folder, or else the path as it is. */
  static String matrixIn(String path) {
    String[] names = new File(path).list();
    List<String> matrices = new ArrayList<>();
    for (String name : names == null ? new String[0] : names) {
      if (name.endsWith(".mtx") || name.endsWith(".mtx.gz")) {
        matrices.add(name);
      }
    }
    return matrices.size() == 1 ? new File(path, matrices.get(0)).getPath() : path;
  }

  static Frame frame(Block block, String path, Charset encoding) {
    String name = Source.nameOf(path);
    Frame.Builder frame = Frame.builder(name, block.rows());
    File featureFile = beside(path, FEATURES);
    File barcodeFile = beside(path, BARCODES);
    List<List<String>> features = featureFile == null ? null : lines(featureFile, encoding);
    List<List<String>> barcodes = barcodeFile == null ? null : lines(barcodeFile, encoding);
    if (features == null || barcodes == null) {
      frame.note(
          Note.warning(
              "No "
                  + (features == null ? "features.tsv" : "")
                  + (features == null && barcodes == null ? " or " : "")
                  + (barcodes == null ? "barcodes.tsv" : "")
                  + " lies beside "
                  + name
                  + ", so numbers stand in for those names."));
    }
    if (features == null && barcodes == null) {
      return frame.add(block, null).build();
    }
    boolean inRows = fits(features, block.rows()) && fits(barcodes, block.columns());
    if (!inRows && !(fits(features, block.columns()) && fits(barcodes, block.rows()))) {
      boolean featuresFit = fits(features, block.rows());
      throw new InvalidInputException(
          (featuresFit ? barcodeFile : featureFile)
              + " has "
              + Messages.count((featuresFit ? barcodes : features).size(), "line")
              + ", but "
              + name
              + " has "
              + Messages.count(block.rows(), "row")
              + " and "
              + Messages.count(block.columns(), "column")
              + ". Give a line for each, with no heading.");
    }
    // Cell Ranger lists an identifier and then a symbol, which is the name that people know.
    List<String> symbols = cells(features, 1);
    List<String> rowNames = inRows ? symbols : cells(barcodes, 0);
    if (rowNames != null) {
      frame.rowNames(Column.text("", rowNames.toArray(new String[0])));
    }
    if (inRows && features != null && !symbols.equals(cells(features, 0))) {
      frame.add(Column.text("gene_id", cells(features, 0).toArray(new String[0])).asAnnotation());
    }
    if (features != null && !cells(features, 2).contains("")) {
      Column types = Column.text("feature_type", cells(features, 2).toArray(new String[0]));
      frame.featureData(Frame.builder(featureFile.getPath(), features.size()).add(types).build());
    }
    frame.add(block, inRows ? cells(barcodes, 0) : symbols);
    return frame.featuresIn(inRows ? Axis.ROWS : Axis.COLUMNS).build();
  }

  private static boolean fits(List<List<String>> lines, int count) {
    return lines == null || lines.size() == count;
  }

  /** Finds the list whose name shares most with the matrix's, as GSM1_genes does with GSM1_raw. */
  private static File beside(String path, List<String> kinds) {
    if (path.equals(Source.STANDARD_INPUT)) {
      return null;
    }
    File matrix = new File(path);
    String stem = matrix.getName().replaceFirst("(?i)\\.mtx(\\.gz)?$", "");
    List<String> patterns = new ArrayList<>(List.of(stem.replaceFirst("(?i)matrix", "/")));
    for (int end = stem.length(); end > 0; end--) {
      if (end == stem.length() || "_.-".indexOf(stem.charAt(end)) >= 0) {
        for (String joint : List.of("/", "_/", "./", "-/")) {
          patterns.add(stem.substring(0, end) + joint);
        }
      }
    }
    patterns.add("/");
    for (String pattern : patterns) {
      for (String kind : pattern.contains("/") ? kinds : List.<String>of()) {
        for (String ending : ENDINGS) {
          File file = new File(matrix.getParentFile(), pattern.replace("/", kind) + ending);
          if (file.isFile()) {
            return file;
          }
        }
      }
    }
    return null;
  }

  /** Returns the first three cells of each line: an identifier, a symbol and a type. */
  private static List<List<String>> lines(File file, Charset encoding) {
    try (Source source = Source.open(file.getPath())) {
      Dialect dialect = new Dialect(file.getName().contains(".csv") ? ',' : '\t', false, false);
      Rows rows = dialect.rows(new Text(source, encoding, 0));
      List<List<String>> lines = new ArrayList<>();
      for (Row row = rows.next(); row != null; row = rows.next()) {
        lines.add(
            List.of(
                row.text(0), row.text(row.isEmpty(1) ? 0 : 1), row.isEmpty(2) ? "" : row.text(2)));
      }
      return lines;
    } catch (IOException e) {
      throw Source.failure(file.getPath(), e);
    }
  }

  private static List<String> cells(List<List<String>> lines, int cell) {
    if (lines == null) {
      return null;
    }
    List<String> cells = new ArrayList<>();
    for (List<String> line : lines) {
      cells.add(line.get(cell));
    }
    return cells;
  }
}
