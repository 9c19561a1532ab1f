package org.hlscan.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * The samples or the features of a long table.
 *
 * @param names each one once
 * @param firstRows the first row that has each
 * @param codes for each row of the table, its position among the names, or -1 if it is not used
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record LongKey(List<String> names, int[] firstRows, int[] codes) {

  /** Lists the names in these rows, in the order in which they first appear. */
  static LongKey of(Column column, int[] rows) {
    Map<String, Integer> positions = new HashMap<>();
    List<String> names = new ArrayList<>();
    IntStream.Builder firstRows = IntStream.builder();
    int[] codes = new int[column.size()];
    Arrays.fill(codes, -1);
    for (int row : rows) {
      String name = column.written(row);
      Integer code = positions.get(name);
      if (code == null) {
        code = names.size();
        positions.put(name, code);
        names.add(name);
        firstRows.add(row);
      }
      codes[row] = code;
    }
    return new LongKey(names, firstRows.build().toArray(), codes);
  }

  /** Returns the same in an order that the rows' order cannot change, with s2 before s10. */
  LongKey sorted() {
    Comparator<String> natural =
        Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder());
    int[] order =
        IntStream.range(0, size())
            .boxed()
            .sorted(Comparator.comparing(names::get, natural))
            .mapToInt(Integer::intValue)
            .toArray();
    int[] place = new int[order.length];
    IntStream.range(0, order.length).forEach(i -> place[order[i]] = i);
    return new LongKey(
        Arrays.stream(order).mapToObj(names::get).toList(),
        Arrays.stream(order).map(i -> firstRows[i]).toArray(),
        Arrays.stream(codes).map(code -> code < 0 ? -1 : place[code]).toArray());
  }

  int size() {
    return names.size();
  }

  /** Returns the first row in which a column differs from an earlier row of that name, or -1. */
  int firstChange(Column column) {
    String[] labels = Arrays.stream(firstRows).mapToObj(column::label).toArray(String[]::new);
    for (int row = 0; row < codes.length; row++) {
      int code = codes[row];
      if (code >= 0
          && column.number(row) != column.number(firstRows[code])
          && !Objects.equals(labels[code], column.label(row))) {
        return row;
      }
    }
    return -1;
  }

  /** Returns where each name's rows start, if rows are sorted by name; then where they end. */
  int[] starts() {
    int[] starts = new int[size() + 1];
    Arrays.stream(codes).filter(code -> code >= 0).forEach(code -> starts[code + 1]++);
    for (int i = 0; i < size(); i++) {
      starts[i + 1] += starts[i];
    }
    return starts;
  }

  /** Sorts the used rows by name, and keeps the order among those of one name. */
  int[] sort(int[] rows) {
    int[] next = starts();
    int[] sorted = new int[rows.length];
    for (int row : rows) {
      sorted[next[codes[row]]++] = row;
    }
    return sorted;
  }
}
