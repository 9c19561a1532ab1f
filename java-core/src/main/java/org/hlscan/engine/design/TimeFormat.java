package org.hlscan.engine.design;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.Month;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The ways in which people write times. Each reads a time as a number that sorts as it does. */
enum TimeFormat {
  /** 17, 2020.25 or 20200331. */
  NUMBER,

  /** The same words round a number: day 3, t12, 5 min. */
  COUNTED,

  /** 2020Q1, Q1 2020, 2020-W05 or 2020M03. */
  PERIOD,

  /** A duration as ISO 8601 and pandas write it: P2DT3H. */
  DURATION,

  /** A time of day, or a duration such as "2 days 03:00:00". */
  CLOCK,

  /**
   * Dates, whose day or year may be left out and which a time of day may follow; or months alone.
   */
  YEAR_FIRST,
  DAY_FIRST,
  MONTH_FIRST,

  /** Mar 31, which could also be March of 2031. */
  MONTH_AND_DAY;

  private static final int LONGEST = 80;
  private static final int DAY = 86_400;
  private static final Pattern PLAIN =
      Pattern.compile("[+-]?(?:\\d+\\.?\\d*|\\.\\d+)(?:e[+-]?\\d{1,3})?");
  private static final Pattern PACKED = Pattern.compile("(\\d\\d?)(\\d\\d)((?:19|20)\\d\\d)");
  private static final Pattern DOTTED = Pattern.compile("(\\d\\d?)\\.((?:19|20)\\d\\d)0*");
  private static final Pattern WORDS =
      Pattern.compile("(\\D*?)((?<!\\w)-)?(\\d+(?:\\.\\d+)?)(\\D*)");
  private static final Pattern YEAR_THEN_PART = Pattern.compile("(\\d{4})\\W?[hmqw](\\d{1,2})");
  private static final Pattern PART_THEN_YEAR = Pattern.compile("[hmqw](\\d{1,2})\\W(\\d{4})");
  private static final Pattern DAYS = Pattern.compile("(-?\\d{1,9}) days?,? ?\\+?");
  private static final Pattern WITH_CLOCK =
      Pattern.compile(
          "(?<date>.*?)t?(?<![\\d:])(?<hour>\\d{1,2}):(?<minute>[0-5]\\d)"
              + "(?::(?<second>[0-6]\\d(?:\\.\\d+)?))? ?(?<half>[ap]m)?"
              + " ?(?:z|utc|gmt)?(?<offset>[+-]\\d\\d(?::?\\d\\d)?)?");
  private static final Pattern WEEKDAY = Pattern.compile("^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*");
  private static final Pattern ORDINAL = Pattern.compile("(?<=\\d)(?:st|nd|rd|th)\\b");
  private static final Pattern BETWEEN_FIELDS =
      Pattern.compile("[-/.,' 年月日]+|(?<=\\d)(?=[a-z])|(?<=[a-z])(?=\\d)");

  private static final Pattern SPACES = Pattern.compile("\\h+");

  /** A week such as 2020-01-06/2020-01-12 lies at its start. */
  private static final Pattern END_OF_SPAN = Pattern.compile("/\\d{4}-\\d\\d-\\d\\d$");

  static String tidy(String label) {
    String text = SPACES.matcher(label).replaceAll(" ").strip().toLowerCase(Locale.ROOT);
    return END_OF_SPAN.matcher(text).replaceFirst("");
  }

  /** Reads tidy text, given the first in its column. Returns null if it is not of this form. */
  BigDecimal read(String text, String first) {
    if (text.length() > LONGEST) {
      return null;
    }
    boolean plain = PLAIN.matcher(text).matches();
    return switch (this) {
      case NUMBER -> plain ? new BigDecimal(text) : null;
      case COUNTED -> counted(text, first);
      case PERIOD -> period(text);
      case DURATION -> duration(text);
      case CLOCK, YEAR_FIRST, MONTH_AND_DAY -> plain ? null : seconds(text);
      case DAY_FIRST, MONTH_FIRST -> plain ? numberAsDate(text) : seconds(text);
    };
  }

  /** Reads 31032024 and 03.2024, which may have lost zeros by passing for numbers. */
  private BigDecimal numberAsDate(String text) {
    Matcher packed = PACKED.matcher(text);
    if (packed.matches()) {
      return seconds(packed.replaceFirst("$1/$2/$3"));
    }
    Matcher dotted = DOTTED.matcher(text + "000");
    return dotted.matches() ? seconds(dotted.replaceFirst("$1/$2")) : null;
  }

  private static BigDecimal counted(String text, String first) {
    Matcher own = WORDS.matcher(text);
    Matcher model = WORDS.matcher(first);
    if (!own.matches() || !model.matches() || !words(own).equals(words(model))) {
      return null;
    }
    return new BigDecimal((own.group(2) == null ? "" : "-") + own.group(3));
  }

  /** "1 day" goes with "2 days". */
  private static List<String> words(Matcher parts) {
    return List.of(parts.group(1), parts.group(4).replaceFirst("(?<=[a-z]{3})s$", ""));
  }

  private static BigDecimal period(String text) {
    Matcher parts = YEAR_THEN_PART.matcher(text);
    int year = 1;
    if (!parts.matches()) {
      parts = PART_THEN_YEAR.matcher(text);
      year = 2;
    }
    return parts.matches()
        ? BigDecimal.valueOf(
            100L * Integer.parseInt(parts.group(year)) + Integer.parseInt(parts.group(3 - year)))
        : null;
  }

  private static BigDecimal duration(String text) {
    try {
      Duration duration = Duration.parse(text);
      return BigDecimal.valueOf(duration.getSeconds())
          .add(BigDecimal.valueOf(duration.getNano(), 9));
    } catch (DateTimeException notOne) {
      return null;
    }
  }

  private BigDecimal seconds(String text) {
    Matcher clock = WITH_CLOCK.matcher(text);
    boolean timed = clock.matches();
    String date = timed ? clock.group("date") : text;
    try {
      Long day = this == CLOCK ? elapsedDays(date) : epochDay(date);
      return day == null
          ? null
          : BigDecimal.valueOf(day * DAY).add(timed ? sinceMidnight(clock) : BigDecimal.ZERO);
    } catch (DateTimeException noSuchDate) {
      return null;
    }
  }

  private static BigDecimal sinceMidnight(Matcher clock) {
    int hour = Integer.parseInt(clock.group("hour"));
    if (clock.group("half") != null) {
      hour = hour % 12 + (clock.group("half").equals("pm") ? 12 : 0);
    }
    String offset = clock.group("offset");
    long whole =
        3600L * hour
            + 60L * Integer.parseInt(clock.group("minute"))
            - (offset == null ? 0 : ZoneOffset.of(offset).getTotalSeconds());
    String second = clock.group("second");
    return BigDecimal.valueOf(whole).add(second == null ? BigDecimal.ZERO : new BigDecimal(second));
  }

  private static Long elapsedDays(String text) {
    Matcher days = DAYS.matcher(text);
    if (days.matches()) {
      return Long.valueOf(days.group(1));
    }
    return text.isEmpty() ? Long.valueOf(0) : null;
  }

  private Long epochDay(String date) {
    String bare = ORDINAL.matcher(WEEKDAY.matcher(date).replaceFirst("")).replaceAll("");
    List<String> fields = BETWEEN_FIELDS.splitAsStream(bare).filter(f -> !f.isEmpty()).toList();
    String roles = roles(fields);
    if (roles == null) {
      return null;
    }
    int[] parts = {2000, 1, 1};
    for (int i = 0; i < fields.size(); i++) {
      int part = "ymd".indexOf(roles.charAt(i));
      parts[part] = value(fields.get(i), roles.charAt(i));
      if (parts[part] < 0) {
        return null;
      }
    }
    return LocalDate.of(parts[0], parts[1], parts[2]).toEpochDay();
  }

  private String roles(List<String> fields) {
    return switch (fields.size()) {
      case 1 -> this == MONTH_FIRST && monthNamed(fields.get(0)) > 0 ? "m" : null;
      case 2 ->
          switch (this) {
            case YEAR_FIRST -> "ym";
            case DAY_FIRST -> "dm";
            case MONTH_FIRST -> "my";
            default -> "md";
          };
      // Two digits could be a year, but nearly nobody who writes that way puts it first.
      case 3 ->
          this == DAY_FIRST
              ? "dmy"
              : this == MONTH_FIRST
                  ? "mdy"
                  : this == YEAR_FIRST && fields.get(0).length() == 4 ? "ymd" : null;
      default -> null;
    };
  }

  /** Returns a field's number in a role, or -1 if it cannot have that role. */
  private static int value(String field, char role) {
    if (!field.matches(role == 'y' ? "\\d\\d|\\d{4}" : "\\d{1,2}")) {
      return role == 'm' ? monthNamed(field) : -1;
    }
    int number = Integer.parseInt(field);
    // As in POSIX, 69 is 1969 and 68 is 2068.
    return role == 'y' && field.length() == 2 ? number + (number < 69 ? 2000 : 1900) : number;
  }

  private static int monthNamed(String field) {
    return Arrays.stream(Month.values())
        .filter(m -> field.length() >= 3 && m.name().toLowerCase(Locale.ROOT).startsWith(field))
        .mapToInt(Month::getValue)
        .findFirst()
        .orElse(-1);
  }
}
