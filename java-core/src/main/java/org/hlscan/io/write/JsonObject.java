package org.hlscan.io.write;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.hlscan.support.Messages;

/** A parsed JSON object, whose getters insist on a type. A null field counts as absent. */
public final class JsonObject {
  /** The words for the numbers that JSON lacks. */
  public static final Map<String, Double> NOT_FINITE =
      Map.of("NaN", Double.NaN, "Inf", Double.POSITIVE_INFINITY, "-Inf", Double.NEGATIVE_INFINITY);

  private final Map<String, Object> fields;

  /** The JSON lacks the expected shape. The message is a clause, for the caller to complete. */
  public static final class Malformed extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    /** Takes a clause such as "it has no table". */
    public Malformed(String clause) {
      super(clause);
    }

    Malformed(String clause, Throwable cause) {
      super(clause, cause);
    }
  }

  private JsonObject(Map<String, Object> fields) {
    this.fields = fields;
  }

  /** Wraps a value that {@link Json} has read. */
  @SuppressWarnings("unchecked") // The names in JSON are always strings.
  public static JsonObject of(Object value) {
    if (!(value instanceof Map)) {
      throw new Malformed("it has something else where an object should be");
    }
    return new JsonObject((Map<String, Object>) value);
  }

  /** Returns the fields in their order. */
  public Map<String, Object> fields() {
    return fields;
  }

  /** Tells whether a field is there, and not null. */
  public boolean has(String name) {
    return fields.get(name) != null;
  }

  /** Returns a string. */
  public String text(String name) {
    return get(name, String.class, "text");
  }

  /** Returns a Boolean. */
  public boolean flag(String name) {
    return get(name, Boolean.class, "true or false");
  }

  /** Returns a whole number from 0 up. */
  public int count(String name) {
    double value = number(name);
    if (value < 0 || value != (int) value) {
      throw new Malformed(Messages.quote(name) + " is not a count");
    }
    return (int) value;
  }

  /** Returns a number, which is NaN for null. */
  public double number(String name) {
    if (!fields.containsKey(name)) {
      throw missing(name);
    }
    return number(fields.get(name), name);
  }

  /** Returns a list of numbers, with NaN for null. */
  public double[] numbers(String name) {
    return list(name).stream().mapToDouble(value -> number(value, name)).toArray();
  }

  /** Returns a list of any values. */
  public List<?> list(String name) {
    return get(name, List.class, "a list");
  }

  /** Returns an object. */
  public JsonObject object(String name) {
    return of(get(name, Map.class, "an object"));
  }

  /** Returns a list of objects. */
  public List<JsonObject> objects(String name) {
    List<JsonObject> objects = new ArrayList<>();
    list(name).forEach(item -> objects.add(of(item)));
    return objects;
  }

  private <T> T get(String name, Class<T> type, String described) {
    if (!has(name)) {
      throw missing(name);
    }
    if (!type.isInstance(fields.get(name))) {
      throw new Malformed(Messages.quote(name) + " is not " + described);
    }
    return type.cast(fields.get(name));
  }

  private static Malformed missing(String name) {
    return new Malformed(Messages.quote(name) + " is missing");
  }

  private static double number(Object value, String name) {
    if (value instanceof Number number) {
      return number.doubleValue();
    }
    Double named = NOT_FINITE.get(value == null ? "NaN" : value.toString());
    if (named == null) {
      throw new Malformed(Messages.quote(name) + " is not a number");
    }
    return named;
  }
}
