package org.hlscan.io.write;

import java.io.IOException;
import java.io.Writer;
import org.hlscan.InvalidInputException;
import org.hlscan.support.Messages;

/** The formats of output files. */
public enum Format {
  CSV,
  TSV,
  JSON;

  /** Returns the format that a file's name asks for. */
  public static Format of(String path) {
    for (Format format : values()) {
      if (path.matches("(?is).*\\." + format + (format == JSON ? "" : "(\\.gz)?"))) {
        return format;
      }
    }
    throw new InvalidInputException(
        "The name "
            + Messages.quote(path)
            + " does not say which format to write. End it in .csv, .tsv, .csv.gz, .tsv.gz or .json, or give - for"
            + " CSV on standard output.");
  }

  /** Writes a document, and leaves the writer open. */
  public void write(Document document, Writer out) throws IOException {
    if (this == JSON) {
      document.writeJson(out);
    } else {
      DelimitedText.write(document.table(), this == CSV ? ',' : '\t', out);
    }
  }
}
