package org.hlscan.simulate.calibrate;

import static org.hlscan.simulate.calibrate.Noise.CAUCHY;
import static org.hlscan.simulate.calibrate.Noise.LOGNORMAL;
import static org.hlscan.simulate.calibrate.Noise.NORMAL;
import static org.hlscan.simulate.calibrate.Noise.T3;
import static org.hlscan.simulate.calibrate.Noise.poisson;
import static org.hlscan.simulate.calibrate.Noise.zeroInflated;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.hlscan.Features;
import org.hlscan.Method;
import org.hlscan.TestResult;
import org.hlscan.support.Messages;

/** The false discovery rate and the power of each method, after Benjamini-Hochberg at 5%. */
final class DiscoveryStudy implements CalibrationStudy {
  private static final List<Method> METHODS =
      List.of(Method.BOOTSTRAP, Method.RANK, Method.PAPER, Method.MEAN);

  /**
   * A setting for the null features, and what x is in the others.
   *
   * @param block how many features share a normal factor as large as their own noise; 1 for none
   */
  private record Case(Setting nulls, String change, Noise changedX, int block) {
    static Case shift(Setting nulls, double shift) {
      return new Case(nulls, "+" + Messages.number(shift), nulls.x().affine(1, shift), 1);
    }

    static Case becomes(Setting nulls, Noise changedX) {
      return new Case(nulls, changedX.name(), changedX, 1);
    }

    Case correlated(String name, int features) {
      return new Case(nulls.named(name), change, changedX, features);
    }
  }

  // Shifts are about 4 standard errors, where power is middling and methods differ most.
  private static final List<Case> CASES =
      List.of(
          Case.shift(Setting.of(NORMAL, 3, 3), 6),
          Case.shift(Setting.of(NORMAL, 6, 6), 3),
          Case.shift(Setting.of(NORMAL, 10, 10), 1.8),
          Case.shift(Setting.of(T3, 10, 10), 2.4),
          Case.shift(Setting.of(NORMAL, 20, 20), 1.2),
          Case.shift(Setting.of(NORMAL, 50, 50), 0.7),
          Case.shift(Setting.of(T3, 50, 50), 0.9),
          Case.shift(Setting.of(CAUCHY, 50, 50), 1.4),
          Case.shift(Setting.of(LOGNORMAL, 50, 50), 0.6),
          Case.shift(Setting.of(T3, 300, 300), 0.35),
          Case.shift(Setting.of(T3, 10, 100), 1.6),
          Case.shift(firstWider(30, 100), 2.2),
          Case.shift(firstWider(100, 20), 1.5),
          Case.becomes(Setting.of(poisson(0.3), 50, 50), poisson(0.9)),
          Case.becomes(Setting.of(zeroInflated(90), 50, 50), zeroInflated(60)),
          Case.shift(Setting.oneSample(T3, 30), 0.9),
          Case.shift(Setting.of(NORMAL, 50, 50), 1)
              .correlated("normal, r = 0.5 in blocks of 50", 50),
          Case.shift(Setting.of(NORMAL, 50, 50), 1).correlated("normal, r = 0.5 among all", 1000));

  private static Setting firstWider(int nX, int nY) {
    return Setting.of(NORMAL, nX, nY).withX(NORMAL.affine(3, 0)).named("normal, first 3x as wide");
  }

  @Override
  public String name() {
    return "fdr";
  }

  @Override
  public String description() {
    return "False discovery rate and power of each method";
  }

  @Override
  public List<MeasureTable> run(Trials trials) {
    int runs = trials.size(30, 3);
    int features = trials.size(1000, 100);
    String[] headings = {"Noise", "Sizes", "Change", "bootstrap", "rank", "paper", "mean"};
    MeasureTable rates =
        new MeasureTable(
            "False discovery rate at a nominal 0.05, from "
                + runs
                + " runs of "
                + Messages.count(features)
                + " features, a tenth of them changed in the first group. Bound for the bootstrap:"
                + " 0.05.",
            headings);
    MeasureTable powers =
        new MeasureTable("Power in the same runs: the share of changes found.", headings);
    for (Case scenario : CASES) {
      Setting nulls = scenario.nulls();
      List<Map<Method, Discoveries>> results =
          trials.repeat(nulls.label(), runs, random -> run(scenario, features, random));
      List<String> rate = new ArrayList<>(List.of(nulls.name(), nulls.sizes(), scenario.change()));
      List<String> power = new ArrayList<>(rate);
      for (Method method : METHODS) {
        rate.add(Measure.mean(results, run -> run.get(method).falseShare()).format(3));
        power.add(Measure.mean(results, run -> run.get(method).power()).format(2));
      }
      Measure fdr = Measure.mean(results, run -> run.get(Method.BOOTSTRAP).falseShare());
      rates.add(rate, fdr.atMost(0.05, "FDR"));
      powers.add(power);
    }
    return List.of(rates, powers);
  }

  private static Map<Method, Discoveries> run(Case scenario, int count, SplittableRandom random) {
    int signals = count / 10;
    Setting nulls = scenario.nulls();
    Setting changed = nulls.withX(scenario.changedX());
    double[][] rows = new double[count][];
    for (int feature = 0; feature < count; feature++) {
      rows[feature] = (feature < signals ? changed : nulls).draw(random);
    }
    if (scenario.block() > 1) {
      addFactors(rows, Math.max(1, count / scenario.block()), random);
    }
    long seed = random.nextLong();
    Map<Method, Discoveries> found = new EnumMap<>(Method.class);
    for (Method method : METHODS) {
      TestResult result =
          Trials.OPTIONS
              .withMethod(method)
              .withSeed(seed)
              .test(Features.inRows(rows), nulls.design());
      found.put(method, Discoveries.of(result, signals));
    }
    return found;
  }

  /** Blocks take features in turn, so that each has its share of signals. */
  private static void addFactors(double[][] rows, int blocks, SplittableRandom random) {
    double[][] factors = Setting.oneSample(NORMAL, rows[0].length).draw(blocks, random);
    for (int feature = 0; feature < rows.length; feature++) {
      for (int sample = 0; sample < rows[feature].length; sample++) {
        rows[feature][sample] += factors[feature % blocks][sample];
      }
    }
  }
}
