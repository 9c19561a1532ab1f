package org.hlscan.simulate.calibrate;

import static org.hlscan.simulate.calibrate.Noise.CAUCHY;
import static org.hlscan.simulate.calibrate.Noise.LOGNORMAL;
import static org.hlscan.simulate.calibrate.Noise.NORMAL;
import static org.hlscan.simulate.calibrate.Noise.T3;
import static org.hlscan.simulate.calibrate.Noise.poisson;
import static org.hlscan.simulate.calibrate.Noise.zeroInflated;

import java.util.List;
import org.hlscan.Method;

/** Error rates where the guarantee is exact: groups share a distribution, or one is symmetric. */
final class LevelStudy implements CalibrationStudy {
  // Between two groups, the bootstrap and the rank test see only the order of the values, which is
  // the same for all continuous noise. So each size gets one such noise, for the other methods'
  // sake.
  private static final List<Setting> SETTINGS =
      List.of(
          Setting.of(NORMAL, 3, 3),
          Setting.of(T3, 5, 5),
          Setting.of(CAUCHY, 10, 10),
          Setting.of(T3, 20, 20),
          Setting.of(CAUCHY, 50, 50),
          Setting.of(NORMAL, 300, 300),
          Setting.of(LOGNORMAL, 5, 50),
          Setting.of(NORMAL, 11, 27),
          Setting.of(LOGNORMAL, 30, 100),
          Setting.of(poisson(5), 10, 10),
          Setting.of(poisson(0.3), 20, 20),
          Setting.of(poisson(0.3), 10, 100),
          Setting.of(zeroInflated(50), 20, 20),
          Setting.of(zeroInflated(90), 50, 50),
          Setting.of(zeroInflated(90), 30, 300),
          Setting.oneSample(NORMAL, 6),
          Setting.oneSample(T3, 15),
          Setting.oneSample(CAUCHY, 50),
          Setting.oneSample(NORMAL, 100),
          Setting.oneSample(poisson(0.3).differences(), 50));

  @Override
  public String name() {
    return "level";
  }

  @Override
  public String description() {
    return "The bootstrap's error rates where its guarantee is exact";
  }

  @Override
  public List<MeasureTable> run(Trials trials) {
    RateTables tables = new RateTables("Bounds: ratios at most 1, coverage at least 0.95.", trials);
    for (Setting setting : SETTINGS) {
      NullRates rates = NullRates.measure(setting, trials);
      List<BoundCheck> verdicts = RateTables.judge(rates, 1, 1, 1);
      verdicts.add(rates.coverage(Method.BOOTSTRAP).atLeast(0.95, "coverage"));
      tables.add(rates, verdicts);
    }
    return tables.tables();
  }
}
