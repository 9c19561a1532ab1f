package org.hlscan.io;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import org.hlscan.InvalidInputException;
import org.hlscan.study.MissingCodes;
import org.hlscan.support.Messages;

/**
 * What a file cannot say for itself. Null means "not given".
 *
 * @param sheet the worksheet that holds the data: its name, or its position from 1
 * @param samplesSheet the same for the sample sheet
 * @param missing spellings of a missing value, besides the usual ones
 * @param decimal the decimal mark: "." or ","
 * @param headerLine the data's line of headings, from 1; or 0 to look for it
 * @param lastLine the last line of its table; or 0 to look for it
 * @param layer the matrix to take from an .h5ad file
 * @param encoding that of any text without a byte order mark
 */
public record ReadOptions(
    String sheet,
    String samplesSheet,
    List<String> missing,
    String decimal,
    int headerLine,
    int lastLine,
    String layer,
    Charset encoding) {
  /** Leaves everything to be worked out from the file. */
  public static final ReadOptions DEFAULTS =
      new ReadOptions(null, null, null, null, 0, 0, null, null);

  /** Checks the decimal mark. */
  public ReadOptions {
    missing =
        missing == null
            ? List.of()
            : missing.stream().filter(word -> !word.equals(MissingCodes.NONE)).toList();
    if (decimal != null && !decimal.equals(".") && !decimal.equals(",")) {
      throw new InvalidInputException(
          "`decimal` must be \".\" or \",\", but it is " + Messages.quote(decimal) + ".");
    }
  }

  ReadOptions withMissing(String spelling) {
    List<String> more = new ArrayList<>(missing);
    more.add(spelling);
    return new ReadOptions(
        sheet, samplesSheet, more, decimal, headerLine, lastLine, layer, encoding);
  }
}
