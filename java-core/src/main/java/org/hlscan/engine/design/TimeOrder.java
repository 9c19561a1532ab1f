package org.hlscan.engine.design;

import static org.hlscan.support.Messages.quote;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.hlscan.InvalidInputException;

/**
 * Puts a column of times in order. All must be written in one way. A column that can be read in
 * several, as 03/04/2020 can, is taken only where the choice makes no difference or is plain.
 */
final class TimeOrder {
  private TimeOrder() {}

  /** Returns each label's place among the distinct times, or -1 for a null. */
  static int[] places(String column, List<String> labels) {
    List<int[]> orders = new ArrayList<>();
    int furthest = 0;
    for (TimeFormat format : TimeFormat.values()) {
      BigDecimal[] times = new BigDecimal[labels.size()];
      int read = read(format, labels, times);
      furthest = Math.max(furthest, read);
      if (read == labels.size()) {
        int[] places = ranks(times);
        if (orders.stream().noneMatch(other -> Arrays.equals(other, places))) {
          orders.add(places);
        }
      }
    }
    if (orders.isEmpty()) {
      throw new InvalidInputException(
          ("`time` cannot read %s in %s. Write all times in one way: as numbers, or as dates such"
                  + " as 2024-03-31, 31 Mar 2024, 2024-03-31 14:30 or 2024Q1.")
              .formatted(quote(labels.get(furthest)), quote(column)));
    }
    if (orders.size() == 1) {
      return orders.get(0);
    }
    List<int[]> likely = orders.stream().filter(TimeOrder::runsOneWay).toList();
    if (likely.size() != 1) {
      throw new InvalidInputException(
          ("The dates of %s, such as %s, can be read in more than one order. Write them as"
                  + " year-month-day, such as 2024-03-31, or sort the rows by date.")
              .formatted(
                  quote(column),
                  quote(labels.stream().filter(Objects::nonNull).findFirst().orElseThrow())));
    }
    return likely.get(0);
  }

  /** Reads labels until one does not fit, and returns how many did. */
  private static int read(TimeFormat format, List<String> labels, BigDecimal[] times) {
    String first = null;
    for (int i = 0; i < times.length; i++) {
      if (labels.get(i) != null) {
        String text = TimeFormat.tidy(labels.get(i));
        first = first == null ? text : first;
        times[i] = format.read(text, first);
        if (times[i] == null) {
          return i;
        }
      }
    }
    return times.length;
  }

  private static int[] ranks(BigDecimal[] times) {
    Object[] distinct =
        new TreeSet<>(Arrays.stream(times).filter(Objects::nonNull).toList()).toArray();
    return Arrays.stream(times)
        .mapToInt(time -> time == null ? -1 : Arrays.binarySearch(distinct, time))
        .toArray();
  }

  private static boolean runsOneWay(int[] places) {
    int[] present = Arrays.stream(places).filter(place -> place >= 0).toArray();
    return IntStream.range(1, present.length).allMatch(i -> present[i - 1] <= present[i])
        || IntStream.range(1, present.length).allMatch(i -> present[i - 1] >= present[i]);
  }
}
