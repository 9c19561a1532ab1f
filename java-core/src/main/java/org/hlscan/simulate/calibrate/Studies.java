package org.hlscan.simulate.calibrate;

import java.util.List;

/** The studies that need no data. */
public final class Studies {
  private Studies() {}

  /** Returns them in the order in which they run. */
  public static List<Study> simulated() {
    return List.of(
        new LevelStudy(),
        new SpreadStudy(),
        new PlainNullStudy(),
        new DiscoveryStudy(),
        new GlobalStudy(),
        new CovariateStudy(),
        new AdjustedLevelStudy(),
        new HiddenFactorStudy());
  }
}
