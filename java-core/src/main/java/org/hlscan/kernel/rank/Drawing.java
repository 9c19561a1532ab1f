package org.hlscan.kernel.rank;

import java.util.HashMap;
import java.util.Map;
import org.hlscan.kernel.Cumulants;

/** A number of draws from an urn, with what holds of their W whatever was observed. */
final class Drawing {
  /**
   * A saddlepoint's tail, and the lumps under its tilt; their source is null if they are slight.
   */
  record Tilt(double logTail, double ripple, Lumps.Source source) {}

  /** About what a kept tilt takes. */
  private static final int TILT_BYTES = 120;

  final Urn urn;
  final int draws;
  final long most;
  final long least;
  final Cumulants cumulants;

  private Lumps lumps;
  private Map<Long, Tilt> tilts;

  Drawing(Urn urn, int draws) {
    this.urn = urn;
    this.draws = draws;
    most = urn.most(draws);
    least = urn.least(draws);
    cumulants = urn.cumulants(draws);
  }

  /** Returns the chance that any one score is drawn. */
  double share() {
    return urn.byCoin ? 0.5 : (double) draws / urn.size;
  }

  /** Returns the lumps near the centre, where there is no tilt. */
  Lumps lumps() {
    if (lumps == null) {
      lumps = new Lumps(urn, null, share());
    }
    return lumps;
  }

  /** Returns the tilt that was kept for this value of W, or null. */
  Tilt knownTilt(double value) {
    return tilts == null ? null : tilts.get(key(value));
  }

  void keep(double value, Tilt tilt) {
    if (urn.reserve(TILT_BYTES)) {
      tilts = tilts == null ? new HashMap<>() : tilts;
      tilts.put(key(value), tilt);
    }
  }

  /** Values lie halfway along a step of the lattice. */
  private static long key(double value) {
    return (long) (2 * value);
  }
}
