package org.hlscan.engine.global;

import java.io.Serializable;
import org.hlscan.engine.result.Tally;

/**
 * What the global test knows of the features seen so far. Its size is that of the draws, not of the
 * features, and parts merge to the same verdict in any order.
 */
public final class Evidence implements Serializable {
  private static final long serialVersionUID = 1L;

  final Tally tally;
  final Maxima maxima;
  final Spreads spreads;

  // Of the pass that tests each feature alone.
  double smallestP = 1;
  boolean hasFiniteEnd;
  double largestZ = Double.NEGATIVE_INFINITY;

  Evidence(Tally tally, Maxima maxima, Spreads spreads) {
    this.spreads = spreads;
    this.tally = tally;
    this.maxima = maxima;
  }

  /** Adds other evidence of the same plan to this, and returns this. */
  public Evidence merge(Evidence other) {
    tally.merge(other.tally);
    maxima.merge(other.maxima);
    spreads.merge(other.spreads);
    smallestP = Math.min(smallestP, other.smallestP);
    largestZ = Math.max(largestZ, other.largestZ);
    hasFiniteEnd |= other.hasFiniteEnd;
    return this;
  }

  long tested() {
    return tally.tested(0);
  }
}
