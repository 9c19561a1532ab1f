package org.hlscan.kernel;

import java.io.Serializable;

/**
 * What is asked of a feature.
 *
 * @param nullValue the shift under the null
 * @param side where the alternative lies
 * @param confLevel the level of the interval, above 0.5
 */
public record Hypothesis(double nullValue, Side side, double confLevel) implements Serializable {
  /** Returns the same question with an interval of another level. */
  public Hypothesis atLevel(double level) {
    return new Hypothesis(nullValue, side, level);
  }
}
