package org.hlscan.support;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hlscan.InvalidInputException;
import org.junit.jupiter.api.Test;

class TimesTest {
  @Test
  void readsTimesAsPeopleWriteThem() {
    // Each line has its second time first, then its third, then its earliest.
    for (String line :
        List.of(
            "9|10|-1.5",
            "1.0E9|1.0E10|5.0",
            "20200301|20201101|20191231",
            "2020-03-01|2020-11-01|2019-12-31",
            "2020/3/1|2020/11/1|2019/12/31",
            "01.03.2020|01.11.2020|31.12.2019",
            "3/14/20|11/2/20|12/31/99",
            "1 Mar 2020|1 Nov 2020|31 Dec 2019",
            "01-MAR-20|01-NOV-20|31-DEC-19",
            "01Mar2020|01Nov2020|31Dec2019",
            "March 1st, 2020|Sunday, November 1, 2020|Sept. 30, 2019",
            "2020年3月1日|2020年11月1日|2019年12月31日",
            "2020-03|2020-11|2019-12",
            "Mar 2020|Nov 2020|Dec 2019",
            "Mar-00|Nov-00|Dec-99",
            "2 Mar|1 Nov|28 Feb",
            "March|November|February",
            "2020Q1|2020Q4|2019Q4",
            "Q1 2020|Q4 2020|Q4 2019",
            "2020-W09|2020-W10|2019-W52",
            "2020-03-01T09:30|2020-03-01T10:00:00.5|2020-03-01",
            "2020-10-25T02:15+01:00|2020-10-25T01:20Z|2020-10-25T02:45+02:00",
            "3/14/2020 9:30 AM|3/14/2020 12:05 PM|3/14/2020 12:05 AM",
            "9:30|10:00|00:15:10",
            "2 days 00:00:00|10 days 00:00:00|0 days 23:00:00",
            "day 9|day 10|day -1",
            "P2DT0H0M0S|P10DT0H0M0.5S|P-1DT23H0M0S",
            "2020-01-06/2020-01-12|2020-01-13/2020-01-19|2019-12-30/2020-01-05",
            "t9|t10|t1",
            "visit-9|visit-10|visit-1",
            "2 weeks|10 weeks|1 week")) {
      assertArrayEquals(new int[] {1, 2, 0}, places(line), line);
    }
  }

  @Test
  void oneInstantInTwoSpellingsIsOneTime() {
    assertArrayEquals(
        new int[] {0, 0, -1, 1}, Times.places("t", Arrays.asList("1", "1.0", null, "2")));
  }

  @Test
  void dayAndMonthNeedNotBeToldApartIfTheOrderIsPlain() {
    assertArrayEquals(new int[] {1, 0, 2}, places("1/3/2020|1/2/2020|1/1/2021"));
    assertArrayEquals(new int[] {0, 1, 2, 3}, places("5/1/2020|2/2/2020|1/3/2020|4/3/2020"));
    assertRefused("2/2/2020|5/1/2020|1/3/2020", "more than one order");
  }

  @Test
  void datesThatPassForNumbersOrForMonthsKeepTheirOrder() {
    for (String line :
        List.of(
            "Jan 30|Jan 31|Feb 01",
            "Nov-19|Dec-19|Jan-20",
            "30122023|31122023|1012024",
            "12302023|12312023|01012024",
            "11.2019|12.2019|1.202")) {
      assertArrayEquals(new int[] {0, 1, 2}, places(line), line);
    }
    assertRefused("31122023|01012024|30122023", "more than one order");
  }

  @Test
  void whatIsNoTimeIsRefusedByName() {
    assertRefused("2020-02-28|2020-02-30", "\"2020-02-30\"");
    assertRefused("early|late", "\"early\"");
    assertRefused("day 3|week 1", "\"week 1\"");
    assertRefused("13/1/2020|1/13/2020", "\"1/13/2020\"");
  }

  private static int[] places(String line) {
    return Times.places("when", List.of(line.split("\\|", -1)));
  }

  private static void assertRefused(String line, String part) {
    String message = assertThrows(InvalidInputException.class, () -> places(line)).getMessage();
    assertTrue(message.contains(part), message);
  }

  @Test
  void yearsOfTwoDigitsStartAfterTheirWidestGap() {
    List<String> dates =
        IntStream.range(1950, 2010).mapToObj(year -> "31/12/%02d".formatted(year % 100)).toList();
    assertArrayEquals(IntStream.range(0, 60).toArray(), Times.places("t", dates));
    assertArrayEquals(new int[] {1, 0, 2}, places("31 Dec 69|31 Dec 68|31 Dec 70"));
    assertRefused("31 Dec 30|31 Dec 80|31 Dec 29|31 Dec 81", "century");
  }

  /** The differences are those of R's as.Date and difftime. */
  @Test
  void datesAndDurationsAreDays() {
    for (String line :
        List.of(
            "2020-03-01|2020-02-27|2021-03-01",
            "1.3.20|27.2.20|1.3.21",
            "March 1, 2020|Feb 27, 2020|March 1, 2021",
            "P3D|PT0S|P368DT0H0M0S",
            "3 days 00:00:00|0 days 00:00:00|368 days, 0:00:00",
            "72:00:00|0:00:00|8832:00:00")) {
      assertArrayEquals(new double[] {3, 0, 368}, days(line).orElseThrow(), line);
    }
    assertArrayEquals(new double[] {0, 0.5}, days("2020-03-01|2020-03-01T12:00").orElseThrow());
    assertArrayEquals(new double[] {2, 5}, days("P2D|P5D").orElseThrow());
    for (String labels :
        List.of(
            "1-2|3-4",
            "1:10|1:20",
            "day 1|day 2",
            "Mar|May",
            "2020Q1|2020Q2",
            "p1|p2",
            "2020-01-01|none")) {
      assertTrue(days(labels).isEmpty(), labels);
    }
    assertThrows(InvalidInputException.class, () -> days("1/2/2020|1/3/2020"));
  }

  private static Optional<double[]> days(String line) {
    return Times.days("when", List.of(line.split("\\|", -1)), "");
  }
}
