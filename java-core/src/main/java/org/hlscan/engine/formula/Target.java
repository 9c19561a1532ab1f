package org.hlscan.engine.formula;

import java.io.Serializable;

/**
 * A term or a contrast to test.
 *
 * @param weights the combinations of coefficients that are 0 under the null, each by column
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and shared read-only for speed.
public record Target(String name, boolean isContrast, double[][] weights) implements Serializable {
  /** Tells whether it is one number, and so has an estimate. */
  public boolean isSingle() {
    return weights.length == 1;
  }
}
