package org.hlscan.support;

import static org.hlscan.support.Messages.quote;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.hlscan.InvalidInputException;

/**
 * Reads a column of times, which must all be written in one way. A column that can be read in
 * several, as 03/04/2020 can, is taken only where the choice makes no difference or is plain.
 */
public final class Times {
  private static final int LONGEST = 80;
  private static final BigDecimal CENTURY = BigDecimal.valueOf(36_525L * TimeFormat.DAY);

  /** Each way to read all the labels, with null for a missing one. */
  private final List<BigDecimal[]> readings = new ArrayList<>();

  /** The first label that no format reached. */
  private int furthest;

  private Times(List<String> labels, boolean onlyDays) {
    String first = labels.stream().filter(Objects::nonNull).findFirst().map(Times::tidy).orElse("");
    for (TimeFormat format : TimeFormat.all(first)) {
      BigDecimal[] times = onlyDays && !format.measuresDays() ? null : read(format, labels);
      if (times != null) {
        readings.addAll(format.hasShortYear() ? centuries(times) : List.<BigDecimal[]>of(times));
      }
    }
  }

  /** Returns each label's place among the distinct times, or -1 for a null. */
  public static int[] places(String column, List<String> labels) {
    Times times = new Times(labels, false);
    List<int[]> orders = new ArrayList<>();
    for (BigDecimal[] reading : times.readings) {
      int[] places = ranks(reading);
      if (orders.stream().noneMatch(other -> Arrays.equals(other, places))) {
        orders.add(places);
      }
    }
    if (orders.isEmpty()) {
      throw new InvalidInputException(
          ("`time` cannot read %s in %s. Write all times in one way: as numbers, or as dates such"
                  + " as 2024-03-31, 31 Mar 2024, 2024-03-31 14:30 or 2024Q1.")
              .formatted(quote(labels.get(times.furthest)), quote(column)));
    }
    List<int[]> likely =
        orders.size() == 1 ? orders : orders.stream().filter(Times::runsOneWay).toList();
    if (likely.size() != 1) {
      throw ambiguous(column, labels, "sort the rows by date");
    }
    return likely.get(0);
  }

  /**
   * Returns the days since the earliest date, or the days that durations last, with NaN for a null;
   * or nothing if the labels are neither.
   *
   * @param otherCure what else the user can do if they are ambiguous
   */
  public static Optional<double[]> days(String column, List<String> labels, String otherCure) {
    if (labels.stream().allMatch(Objects::isNull)) {
      return Optional.empty();
    }
    boolean areDurations =
        labels.stream()
            .filter(Objects::nonNull)
            .allMatch(label -> label.matches("(?i)-?p.*|.*\\d days?.*|[\\d:.]*:[\\d:.]*"));
    List<double[]> all = new ArrayList<>();
    for (BigDecimal[] times : new Times(labels, true).readings) {
      BigDecimal start =
          areDurations
              ? BigDecimal.ZERO
              : Arrays.stream(times).filter(Objects::nonNull).sorted().findFirst().orElseThrow();
      all.add(
          Arrays.stream(times)
              .mapToDouble(
                  time ->
                      time == null
                          ? Double.NaN
                          : time.subtract(start).doubleValue() / TimeFormat.DAY)
              .toArray());
    }
    if (all.stream().anyMatch(days -> !Arrays.equals(days, all.get(0)))) {
      throw ambiguous(column, labels, otherCure);
    }
    return all.stream().findFirst();
  }

  private static InvalidInputException ambiguous(String column, List<String> labels, String cure) {
    return new InvalidInputException(
        ("The dates of %s, such as %s, can be read in more than one order or century. Write them as"
                + " year-month-day, such as 2024-03-31, or %s.")
            .formatted(
                quote(column),
                quote(labels.stream().filter(Objects::nonNull).findFirst().orElseThrow()),
                cure));
  }

  private static String tidy(String label) {
    return label.replaceAll("\\h+", " ").strip().toLowerCase(Locale.ROOT);
  }

  /** Returns null if a label does not fit. */
  private BigDecimal[] read(TimeFormat format, List<String> labels) {
    BigDecimal[] times = new BigDecimal[labels.size()];
    Map<String, BigDecimal> known = new HashMap<>();
    for (int i = 0; i < times.length; i++) {
      if (labels.get(i) != null) {
        times[i] =
            known.computeIfAbsent(
                labels.get(i), label -> label.length() > LONGEST ? null : format.read(tidy(label)));
        if (times[i] == null) {
          furthest = Math.max(furthest, i);
          return null;
        }
      }
    }
    return times;
  }

  /**
   * Years of two digits lie on a circle, and the series starts after its widest gap. Any gap that
   * is half as wide gives another reading.
   */
  private static List<BigDecimal[]> centuries(BigDecimal[] times) {
    int[] years =
        Arrays.stream(times)
            .filter(Objects::nonNull)
            .mapToInt(Times::year)
            .sorted()
            .distinct()
            .toArray();
    int[] gaps =
        IntStream.range(0, years.length)
            .map(i -> i == 0 ? years[0] + 100 - years[years.length - 1] : years[i] - years[i - 1])
            .toArray();
    int widest = Arrays.stream(gaps).max().orElse(0);
    return IntStream.range(0, years.length)
        .filter(first -> 2 * gaps[first] >= widest)
        .mapToObj(
            first ->
                Arrays.stream(times)
                    .map(
                        time ->
                            time != null && year(time) >= years[first]
                                ? time.subtract(CENTURY)
                                : time)
                    .toArray(BigDecimal[]::new))
        .toList();
  }

  private static int year(BigDecimal seconds) {
    return LocalDate.ofEpochDay(seconds.longValue() / TimeFormat.DAY).getYear();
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
