package org.hlscan.support;

import static java.time.temporal.ChronoField.DAY_OF_MONTH;
import static java.time.temporal.ChronoField.MONTH_OF_YEAR;
import static java.time.temporal.ChronoField.NANO_OF_DAY;
import static java.time.temporal.ChronoField.OFFSET_SECONDS;
import static java.time.temporal.ChronoField.YEAR;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * One way in which people write times.
 *
 * @param parser reads a label as seconds, or as any number that sorts as it does; else it throws
 * @param measuresDays whether it is surely a day or a duration, and no label such as 1-2 or 1:10
 * @param hasShortYear whether the year has two digits, and is read as lying from 2000 to 2099
 */
record TimeFormat(Function<String, BigDecimal> parser, boolean measuresDays, boolean hasShortYear) {
  static final int DAY = 86_400;

  /** The words and numbers of a date, and the time of day at its end. */
  private static final Pattern FIELD = Pattern.compile("\\d+:.*|\\d+|[a-z]+");

  /** Weekdays, the endings of 1st and Sept, ISO's T, and the end of a span of days. */
  private static final Pattern FILLER =
      Pattern.compile(
          "^(mon|tue|wed|thu|fri|sat|sun)[a-z]*|(?<=\\d)(st|nd|rd|th|t(?=\\d))|(?<=sep)t\\b"
              + "|/\\d{4}-\\d\\d-\\d\\d$");

  /** The same words round a number: day 3, t12, 2 weeks. */
  private static final Pattern COUNTED =
      Pattern.compile("^(\\D*?)((?:(?<!\\w)-)?\\d+(?:\\.\\d+)?)(\\D*?)(?:(?<=[a-z]{3})s)?$");

  private static final DateTimeFormatter CLOCK =
      formatter(
          new DateTimeFormatterBuilder()
              .parseCaseInsensitive()
              .appendPattern("[h:mm[:ss][ ]a][H:mm[:ss]")
              .optionalStart()
              .appendFraction(ChronoField.NANO_OF_SECOND, 1, 9, true)
              .optionalEnd()
              .appendPattern("][ ]['utc']['gmt'][XXX][X]"));

  /** Returns the formats that a column may have, given its first label in lower case. */
  static List<TimeFormat> all(String first) {
    return List.of(
        new TimeFormat(BigDecimal::new, false, false),
        new TimeFormat(text -> counted(text, first), false, false),
        new TimeFormat(text -> seconds(Duration.parse(text)), true, false),
        new TimeFormat(TimeFormat::elapsed, first.matches(".*(day|:.*:).*"), false),
        date("uuuu M d"),
        date("d M uuuu"),
        date("M d uuuu"),
        date("d M uu"),
        date("M d uu"),
        date("uuuu M"),
        date("M uuuu"),
        date("uu M"),
        date("M uu"),
        date("d M"),
        date("M d"),
        date("[MMMM][MMM]"),
        period("(?<year>\\d{4})\\W?[hmqw](?<part>\\d\\d?)"),
        period("[hmqw](?<part>\\d\\d?)\\W(?<year>\\d{4})"),
        packed("d M uuuu"),
        packed("M d uuuu"),
        // 01.2020 passes for the number 1.202.
        new TimeFormat(
            date("M uuuu")
                .parser
                .compose(
                    text -> (text + "000").replaceFirst("^(\\d\\d?\\.(19|20)\\d\\d)0*$", "$1")),
            false,
            false));
  }

  /** Returns a label's number, or null if it is not of this form. */
  BigDecimal read(String text) {
    try {
      return parser.apply(text);
    } catch (DateTimeException | IllegalArgumentException | ArithmeticException notOne) {
      return null;
    }
  }

  /** Takes fields in any punctuation, a month by number or name, and any time of day after them. */
  private static TimeFormat date(String fields) {
    DateTimeFormatter format =
        formatter(
            new DateTimeFormatterBuilder()
                .parseCaseInsensitive()
                .appendPattern(fields.replaceFirst("\\bM\\b", "[MMMM][MMM][M]")));
    boolean isWhole = fields.contains("u") && fields.contains("d");
    return new TimeFormat(
        text -> {
          String bare = FILLER.matcher(text).replaceAll(" ");
          List<String> parts = FIELD.matcher(bare).results().map(MatchResult::group).toList();
          String date =
              parts.stream().filter(part -> !part.contains(":")).collect(Collectors.joining(" "));
          // A number such as 3.12 is no date, although 03.2020 may be.
          require(isWhole || fields.equals("M uuuu") || !text.matches("[-+]?[\\d.]+"));
          TemporalAccessor day = format.parse(date);
          long days =
              LocalDate.of(get(day, YEAR, 2000), day.get(MONTH_OF_YEAR), get(day, DAY_OF_MONTH, 1))
                  .toEpochDay();
          Duration time = Duration.ofDays(days);
          return seconds(bare.contains(":") ? time.plus(clock(parts.get(parts.size() - 1))) : time);
        },
        isWhole,
        List.of(fields.split(" ", -1)).contains("uu"));
  }

  /** Reads 31032024, which may have lost its first zero by passing for a number. */
  private static TimeFormat packed(String fields) {
    Function<String, BigDecimal> date = date(fields).parser;
    return new TimeFormat(
        text -> date.apply(text.replaceFirst("^(\\d\\d?)(\\d\\d)((19|20)\\d\\d)$", "$1/$2/$3")),
        false,
        false);
  }

  /** Reads 2020Q1, Q1 2020, 2020-W05 or 2020M03. */
  private static TimeFormat period(String regex) {
    Pattern pattern = Pattern.compile(regex);
    return new TimeFormat(
        text -> {
          var parts = pattern.matcher(text);
          require(parts.matches());
          return new BigDecimal(parts.group("year"))
              .movePointRight(2)
              .add(new BigDecimal(parts.group("part")));
        },
        false,
        false);
  }

  private static BigDecimal counted(String text, String first) {
    var own = COUNTED.matcher(text);
    require(
        own.matches()
            && own.replaceFirst("$1#$3").equals(COUNTED.matcher(first).replaceFirst("$1#$3")));
    return new BigDecimal(own.replaceFirst("$2"));
  }

  /** Reads a time of day, or a duration such as 26:30 or "2 days 03:00:00". */
  private static BigDecimal elapsed(String text) {
    String iso =
        text.replaceFirst(
                "^(?:(-?\\d+) days?,? ?\\+?)?(\\d+):(\\d\\d)(?::([\\d.]+))?$", "p$1dt$2h$3m$4s")
            .replace("pd", "p")
            .replace("ms", "m");
    require(text.contains(":"));
    return seconds(iso.startsWith("p") ? Duration.parse(iso) : clock(text));
  }

  private static Duration clock(String text) {
    TemporalAccessor time = CLOCK.parse(text);
    return Duration.ofNanos(time.getLong(NANO_OF_DAY)).minusSeconds(get(time, OFFSET_SECONDS, 0));
  }

  private static int get(TemporalAccessor time, ChronoField field, int otherwise) {
    return time.isSupported(field) ? time.get(field) : otherwise;
  }

  private static BigDecimal seconds(Duration duration) {
    return BigDecimal.valueOf(duration.getSeconds()).add(BigDecimal.valueOf(duration.getNano(), 9));
  }

  private static DateTimeFormatter formatter(DateTimeFormatterBuilder builder) {
    return builder.toFormatter(Locale.ENGLISH).withResolverStyle(ResolverStyle.STRICT);
  }

  private static void require(boolean fits) {
    if (!fits) {
      throw new DateTimeException("The text is of another form.");
    }
  }
}
