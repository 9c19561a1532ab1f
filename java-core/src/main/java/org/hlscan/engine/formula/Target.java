package org.hlscan.engine.formula;

import java.io.Serializable;

/**
 * A term or a contrast to test.
 *
 * @param weights the combinations of coefficients that are 0 under the null, each by column
 * @param cells each row's combination of the target's variables, or null if there are many
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and shared read-only for speed.
public record Target(String name, boolean isContrast, double[][] weights, int[] cells)
    implements Serializable {
  /** Tells whether it is one number, and so has an estimate. */
  public boolean isSingle() {
    return weights.length == 1;
  }
}
