package org.hlscan.simulate.calibrate;

import java.util.List;
import java.util.SplittableRandom;
import org.hlscan.TestResult;
import org.hlscan.support.Messages;

/** Whether hidden factors are found when there are some, and only then, and what they repair. */
final class HiddenFactorStudy implements CalibrationStudy {
  private record Run(int factors, Discoveries auto, Discoveries known, Discoveries plain) {}

  private record EmptyRun(int factors, boolean isPlain) {}

  @Override
  public String name() {
    return "factors";
  }

  @Override
  public String description() {
    return "FDR and power with hidden factors, and how many auto finds";
  }

  @Override
  public List<MeasureTable> run(Trials trials) {
    return List.of(withFactors(trials), withoutFactors(trials), VaryingEffects.table(trials));
  }

  static int factors(TestResult result) {
    return result.scores().isEmpty() ? 0 : result.scores().get(0).values().size();
  }

  private static MeasureTable withFactors(Trials trials) {
    int runs = trials.size(50, 2);
    int features = trials.size(1000, 300);
    MeasureTable table =
        new MeasureTable(
            ("Three hidden factors with loadings uniform on -2 to 2, one of them a standard"
                    + " deviation higher in the first group: %d runs of %s features at 50 v 50, a"
                    + " tenth shifted by 1 (1.6 for Cauchy), at 5%% FDR. Bounds for auto: FDR 0.08,"
                    + " 90%% of the power with the factors known, and three found in 0.9 of the runs.")
                .formatted(runs, Messages.count(features)),
            "Noise",
            "Finds three",
            "FDR",
            "Power",
            "Known: FDR",
            "Known: power",
            "Unadjusted: FDR");
    for (Noise noise : CovariateStudy.NOISES) {
      List<Run> results =
          trials.repeat("factors, " + noise.name(), runs, random -> run(noise, features, random));
      Measure three = Measure.share(results, run -> run.factors == Confounded.DRIVERS);
      Measure fdr = Measure.mean(results, run -> run.auto.falseShare());
      table.add(
          List.of(
              noise.name(),
              three.format(2),
              fdr.format(3),
              Measure.mean(results, run -> run.auto.power()).format(2),
              Measure.mean(results, run -> run.known.falseShare()).format(3),
              Measure.mean(results, run -> run.known.power()).format(2),
              Measure.mean(results, run -> run.plain.falseShare()).format(3)),
          three.atLeast(0.9, "finds three"),
          fdr.atMost(0.08, "FDR"),
          Measure.mean(results, run -> run.auto.power() - 0.9 * run.known.power())
              .atLeast(0, "power"));
    }
    return table;
  }

  private static Run run(Noise noise, int features, SplittableRandom random) {
    double shift = CovariateStudy.unitShift(noise);
    Confounded data =
        new Confounded(50, 50, features, noise, shift, () -> random.nextDouble(-2, 2), random);
    TestResult auto = data.test(data.plain().withAutoHiddenFactors());
    return new Run(
        factors(auto),
        data.judge(auto),
        data.judge(data.test(data.known())),
        data.judge(data.test(data.plain())));
  }

  private static MeasureTable withoutFactors(Trials trials) {
    int runs = trials.size(60, 4);
    int features = trials.size(1000, 100);
    MeasureTable table =
        new MeasureTable(
            ("The same with no factors, %d runs. Bounds: auto finds none in 0.95 of the runs, and"
                    + " then gives the plain table in all of them.")
                .formatted(runs),
            "Noise",
            "Finds none",
            "Of those, the plain table");
    for (Noise noise : CovariateStudy.NOISES) {
      double shift = CovariateStudy.unitShift(noise);
      List<EmptyRun> results =
          trials.repeat(
              "no factors, " + noise.name(),
              runs,
              random -> {
                Confounded data = new Confounded(50, 50, features, noise, shift, () -> 0, random);
                TestResult auto = data.test(data.plain().withAutoHiddenFactors());
                return new EmptyRun(
                    factors(auto), auto.rows().equals(data.test(data.plain()).rows()));
              });
      Measure none = Measure.share(results, run -> run.factors == 0);
      Measure plain =
          Measure.share(
              results.stream().filter(run -> run.factors == 0).toList(), EmptyRun::isPlain);
      table.add(
          List.of(noise.name(), none.format(2), plain.format(2)),
          none.atLeast(0.95, "finds none"),
          new Measure(plain.value(), 0).atLeast(1, "plain table"));
    }
    return table;
  }
}
