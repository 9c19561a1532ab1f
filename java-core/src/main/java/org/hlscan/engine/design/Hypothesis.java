package org.hlscan.engine.design;

import java.io.Serializable;
import org.hlscan.Alternative;
import org.hlscan.kernel.Side;

/**
 * What is asked of a feature.
 *
 * @param nullValue the shift under the null
 * @param alternative which shifts count as evidence
 * @param confLevel the level of the interval, above 0.5
 * @param minShift how far from the null value a shift must lie to count, or 0
 */
public record Hypothesis(
    double nullValue, Alternative alternative, double confLevel, double minShift)
    implements Serializable {
  /** Asks whether the shift lies beyond a point: above it for direction 1, and below for -1. */
  public Hypothesis beyond(double point, int direction) {
    return new Hypothesis(
        point, direction > 0 ? Alternative.GREATER : Alternative.LESS, confLevel, 0);
  }

  /** Returns the same question with an interval of another level. */
  public Hypothesis atLevel(double level) {
    return new Hypothesis(nullValue, alternative, level, minShift);
  }

  /** Returns what the interval leaves out at each end that it has. */
  public double tail() {
    return (1 - confLevel) / (alternative == Alternative.TWO_SIDED ? 2 : 1);
  }

  /** Returns the kernel's name for the alternative. */
  public Side side() {
    return switch (alternative) {
      case TWO_SIDED -> Side.TWO_SIDED;
      case LESS -> Side.LESS;
      case GREATER -> Side.GREATER;
    };
  }
}
