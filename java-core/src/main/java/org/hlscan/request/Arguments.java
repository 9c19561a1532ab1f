package org.hlscan.request;

import java.io.File;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.hlscan.InvalidInputException;
import org.hlscan.study.Column;
import org.hlscan.study.Frame;
import org.hlscan.study.Labels;
import org.hlscan.support.Messages;

/** The options of one call, each checked for its type and held in one form. */
public final class Arguments {
  static final String AUTO = "auto";

  /** How other tools spell some choices. */
  private static final Map<String, String> SYNONYMS =
      Map.of("fdr", "bh", "fdr-bh", "bh", "fdr-by", "by");

  private final Map<Option, Object> values = new EnumMap<>(Option.class);

  /**
   * Sets an option.
   *
   * @param value a string, number, Boolean, list of those, or {@link Frame}; null for the default.
   *     As data, a string is a path; among annotations, a {@link File} is.
   */
  public Arguments set(Option option, Object value) {
    if (value != null) {
      values.put(option, convert(option, value));
    }
    return this;
  }

  private static Object convert(Option option, Object value) {
    return switch (option.type()) {
      case DATA -> value instanceof Frame ? value : as(String.class, option, value);
      case LABELS -> labels(option, value);
      case COVARIATES -> items(value).stream().map(item -> labels(option, item)).toList();
      case ANNOTATIONS ->
          items(value).stream()
              .map(
                  item -> item instanceof Frame || item instanceof File ? item : name(option, item))
              .toList();
      case NAMES, CONDITIONS -> items(value).stream().map(item -> name(option, item)).toList();
      case LEVEL -> value instanceof Boolean flag ? spell(flag) : name(option, value);
      case TEXTS -> items(value).stream().map(item -> as(String.class, option, item)).toList();
      case TEXT -> name(option, value);
      case CHOICE -> choice(option, as(String.class, option, value));
      case NUMBER -> as(Number.class, option, value).doubleValue();
      case INTEGER -> whole(option, value);
      case COUNT_OR_AUTO -> AUTO.equals(value) ? AUTO : whole(option, value);
      case FLAG -> as(Boolean.class, option, value);
    };
  }

  /** Spells a truth value as a label. */
  public static String spell(boolean flag) {
    return flag ? "TRUE" : "FALSE";
  }

  /** Splits names at commas, and drops spaces around them. A backslash keeps a comma in a name. */
  public static List<String> split(String names) {
    return Arrays.stream(names.split("(?<!\\\\),"))
        .map(name -> name.replace("\\,", ",").strip())
        .filter(name -> !name.isEmpty())
        .toList();
  }

  private static List<?> items(Object value) {
    return value instanceof List<?> list ? list : List.of(value);
  }

  private static Labels labels(Option option, Object value) {
    return value instanceof Frame frame ? Labels.of(frame) : Labels.column(name(option, value));
  }

  private static String name(Option option, Object value) {
    if (value instanceof Double number && !number.isNaN()) {
      return Column.spell(number);
    }
    return value instanceof Long ? value.toString() : as(String.class, option, value);
  }

  private static String choice(Option option, String given) {
    String plain = given.toLowerCase(Locale.ROOT).replace('.', '-').replace('_', '-');
    plain = SYNONYMS.getOrDefault(plain, plain);
    if (!option.choices().contains(plain)) {
      throw new InvalidInputException(
          option + " must be one of " + choices(option) + ", but it is " + describe(given) + ".");
    }
    return plain;
  }

  static String choices(Option option) {
    return Messages.names(option.choices());
  }

  private static long whole(Option option, Object value) {
    Number number = as(Number.class, option, value);
    try {
      long whole = new BigDecimal(number.toString()).longValueExact();
      return option == Option.SEED ? whole : Math.toIntExact(whole);
    } catch (ArithmeticException | NumberFormatException e) {
      double size = number.doubleValue();
      String rule =
          size == Math.rint(size)
              ? " is out of range: it is "
              : " must be a whole number, but it is ";
      throw new InvalidInputException(option + rule + describe(value) + ".", e);
    }
  }

  private static <T> T as(Class<T> type, Option option, Object value) {
    if (!type.isInstance(value)) {
      throw WrongTypeException.of(option, describe(value));
    }
    return type.cast(value);
  }

  static String describe(Object value) {
    if (value instanceof String text) {
      return Messages.quote(text);
    }
    if (value instanceof Number number) {
      return Messages.number(number.doubleValue());
    }
    if (value instanceof Frame frame) {
      return frame.columns().size() == 1 ? "a list of values" : "a table";
    }
    return value instanceof List ? "a list" : value == null ? "missing" : value.toString();
  }

  /** Tells whether an option was given. */
  public boolean has(Option option) {
    return values.containsKey(option);
  }

  /** Returns a text, a level, a choice or a path, or null. */
  public String text(Option option) {
    return (String) values.get(option);
  }

  /** Returns an option that must be there. */
  public Object required(Option option) {
    if (!has(option)) {
      throw new WrongTypeException(option + " is needed: " + option.type().described + ".");
    }
    return values.get(option);
  }

  /** Returns the paths of the files that the call reads. */
  public List<String> paths() {
    List<String> paths = new ArrayList<>();
    values.forEach(
        (option, value) -> {
          if (option.type() == Option.Type.DATA && value instanceof String path) {
            paths.add(path);
          }
        });
    for (Object item : list(Option.ANNOTATIONS, Object.class)) {
      if (item instanceof File file) {
        paths.add(file.getPath());
      }
    }
    return paths;
  }

  Object get(Option option) {
    return values.get(option);
  }

  boolean flag(Option option) {
    return Boolean.TRUE.equals(values.get(option));
  }

  Optional<Double> number(Option option) {
    return Optional.ofNullable((Double) values.get(option));
  }

  Optional<Integer> integer(Option option) {
    return Optional.ofNullable((Long) values.get(option)).map(Math::toIntExact);
  }

  Optional<Long> seed() {
    return Optional.ofNullable((Long) values.get(Option.SEED));
  }

  /** Returns the names, conditions or labels of an option that takes several, or none. */
  public <T> List<T> list(Option option, Class<T> type) {
    return items(values.getOrDefault(option, List.of())).stream().map(type::cast).toList();
  }
}
