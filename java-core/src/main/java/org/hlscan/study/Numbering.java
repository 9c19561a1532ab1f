package org.hlscan.study;

import java.util.AbstractList;
import java.util.List;

/**
 * The integers that a data frame has in place of names, for its rows or its columns.
 *
 * @param onlyCounts whether they count from the start, as in a table that is new or renumbered
 */
public record Numbering(List<String> values, boolean onlyCounts) {
  /** Returns this many numbers that count from the first. */
  public static Numbering counting(int first, int size) {
    return new Numbering(
        new AbstractList<>() {
          @Override
          public String get(int position) {
            return Integer.toString(first + position);
          }

          @Override
          public int size() {
            return size;
          }
        },
        true);
  }
}
