package org.hlscan.report;

import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;

/**
 * A column of the report's table.
 *
 * @param key its name in the result, and in the download
 * @param cell the text of a row, rounded for reading
 * @param number the value of a row, or null if this is a column of text
 * @param words what to call it in a comparison
 */
record TableColumn(
    String key,
    IntFunction<String> cell,
    IntToDoubleFunction number,
    Function<Wording, Words> words) {

  /** A heading, the group that the column is about or "", and the glossary's entry. */
  record Words(String heading, String group, String meaning) {}

  boolean numeric() {
    return number != null;
  }
}
