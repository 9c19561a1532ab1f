package org.hlscan.simulate.calibrate;

import java.util.List;

/** The list of studies. */
public final class Studies {
  private Studies() {}

  /** Returns them in the order in which they run. */
  public static List<CalibrationStudy> all() {
    return List.of(
        new PlainCallStudy(),
        new LevelStudy(),
        new SpreadStudy(),
        new UnscreenedStudy(),
        new DiscoveryStudy(),
        new ManyGroupsStudy(),
        new SmallGroupStudy(),
        new PooledLevelStudy(),
        new ModelStudy(),
        new GlobalStudy(),
        new SeriesStudy(),
        new JointStudy(),
        new CovariateStudy(),
        new AdjustedLevelStudy(),
        new HiddenFactorStudy(),
        new RepeatsStudy(),
        new PseudobulkStudy(),
        new ScoreStudy(),
        new LimitStudy(),
        new RealNullStudy(),
        new RealJointStudy(),
        new RealFactorStudy());
  }
}
