package org.hlscan.engine.formula;

import java.io.Serializable;
import java.util.List;

/**
 * A variable as a formula uses it.
 *
 * @param degrees a spline's number of columns; otherwise 0
 * @param order the levels that a trend lists; otherwise none
 */
public record Predictor(String variable, Use use, int degrees, List<String> order)
    implements Serializable {
  /** What is made of the variable. */
  public enum Use {
    /** A slope if it holds numbers, and otherwise levels. */
    AS_IT_IS,
    NUMERIC,
    FACTOR,
    TREND,
    SPLINE;

    /** Tells whether numbers get one slope. */
    boolean isSlope() {
      return this == AS_IT_IS || this == NUMERIC;
    }
  }

  /** Tells whether the variable's values count as labels even if they are numbers. */
  public boolean wantsLabels() {
    return use == Use.FACTOR || use == Use.TREND;
  }

  /** Returns its name in a result. */
  @Override
  public String toString() {
    String name = Tokens.spell(variable);
    return switch (use) {
      case AS_IT_IS -> name;
      case NUMERIC -> "numeric(" + name + ")";
      case FACTOR -> "factor(" + name + ")";
      case TREND -> "trend(" + name + ")";
      case SPLINE -> "spline(" + name + ", " + degrees + ")";
    };
  }
}
