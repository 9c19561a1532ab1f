package org.hlscan;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.hlscan.support.Messages;

/** A known property of the samples to adjust for, such as age or batch. Immutable. */
public final class Covariate implements Serializable {
  private static final long serialVersionUID = 1L;

  private enum Type {
    SLOPE,
    CATEGORIES,
    EITHER
  }

  private final String name;
  private final Type type;
  private final double[] values;
  private final List<String> labels;
  private final List<String> levelOrder;

  private Covariate(
      String name, Type type, double[] values, List<String> labels, List<String> levelOrder) {
    this.levelOrder = levelOrder;
    this.name = Objects.requireNonNull(name, "name");
    this.type = type;
    this.values = values;
    this.labels = labels;
  }

  /**
   * Returns a covariate of numbers, which is read as a column of a table is. Whole numbers that are
   * only adjusted for are categories if they have at most eight values, each in three samples or
   * more. Any others are {@link #numeric}.
   *
   * @param name its name in messages
   * @param values one finite number for each sample, or NaN to leave the sample out
   */
  public static Covariate of(String name, double... values) {
    return new Covariate(name, Type.EITHER, numeric(name, values).values, List.of(), List.of());
  }

  /**
   * Returns a covariate with a linear effect.
   *
   * @param name its name in messages
   * @param values one finite number for each sample, or NaN to leave the sample out
   */
  public static Covariate numeric(String name, double... values) {
    for (double value : values) {
      if (Double.isInfinite(value)) {
        throw new InvalidInputException(
            "The covariate "
                + Messages.quote(name)
                + " has an infinite value. Correct it, or mark it as missing.");
      }
    }
    return new Covariate(name, Type.SLOPE, values.clone(), List.of(), List.of());
  }

  /**
   * Returns a covariate with an effect for each of its levels.
   *
   * @param name its name in messages
   * @param labels one label for each sample, or null to leave the sample out
   */
  public static Covariate categorical(String name, List<String> labels) {
    return new Covariate(
        name,
        Type.CATEGORIES,
        new double[0],
        Collections.unmodifiableList(new ArrayList<>(labels)),
        List.of());
  }

  /**
   * Returns a copy whose levels have this order, as an R factor's do. In a model the first is then
   * the baseline, and a trend follows them. Levels that no sample has are ignored.
   */
  public Covariate withLevelOrder(List<String> levels) {
    return new Covariate(name, type, values, labels, List.copyOf(levels));
  }

  /** Returns the order given to the levels, or none. */
  public List<String> levelOrder() {
    return levelOrder;
  }

  /** Returns the name. */
  public String name() {
    return name;
  }

  /** Returns whether this has {@link #values()} rather than {@link #labels()}. */
  public boolean isNumeric() {
    return type != Type.CATEGORIES;
  }

  /** Returns whether this holds numbers that {@link #of} left open. */
  public boolean mayBeCategories() {
    return type == Type.EITHER;
  }

  /** Returns a copy of the numbers, or none for a categorical covariate. */
  public double[] values() {
    return values.clone();
  }

  /** Returns the labels, or none for a numeric covariate. */
  public List<String> labels() {
    return labels;
  }
}
