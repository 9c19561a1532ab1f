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
 */
public record Hypothesis(double nullValue, Alternative alternative, double confLevel)
    implements Serializable {
  /** Returns the same question with an interval of another level. */
  public Hypothesis atLevel(double level) {
    return new Hypothesis(nullValue, alternative, level);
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
