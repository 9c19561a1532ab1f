package org.hlscan.simulate.calibrate;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.hlscan.Covariate;
import org.hlscan.Design;
import org.hlscan.Features;
import org.hlscan.TestResult;
import org.hlscan.support.Messages;

/** What a categorical covariate costs whole-number scores, and whether it removes a confounder. */
final class ScoreStudy implements CalibrationStudy {
  private static final int SITES = 4;

  /** The shift in standard errors, which a plain test finds about nine times in ten. */
  private static final double SHIFT = 3.35;

  private record Run(double plain, double adjusted, double confounded) {}

  @Override
  public String name() {
    return "scores";
  }

  @Override
  public String description() {
    return "Power and error rates of whole numbers adjusted for a site";
  }

  @Override
  public List<MeasureTable> run(Trials trials) {
    int runs = trials.size(20, 4);
    int features = trials.size(100, 10);
    MeasureTable table =
        new MeasureTable(
            ("Rounded normal scores and %d sites: shares of %s features with p at most 0.05. For"
                    + " power the site is noise; for the level it differs between the groups and"
                    + " moves the scores. Bounds: a loss of power of 0.05, and a level of 0.06.")
                .formatted(SITES, Messages.count((long) runs * features)),
            "Spread in steps",
            "Samples",
            "Power without",
            "Power with the site",
            "Level");
    for (int spread : List.of(1, 5, 20)) {
      for (int samples : trials.quick() ? List.of(100, 1000) : List.of(100, 2000, 10_000)) {
        List<Run> results =
            trials.repeat(
                "scores, %d steps, %d".formatted(spread, samples),
                runs,
                random -> run(spread, samples, features, random));
        Measure level = Measure.mean(results, Run::confounded);
        table.add(
            List.of(
                Integer.toString(spread),
                Messages.count(samples),
                Measure.mean(results, Run::plain).format(2),
                Measure.mean(results, Run::adjusted).format(2),
                level.format(3)),
            Measure.mean(results, run -> run.plain - run.adjusted).atMost(0.05, "power"),
            level.atMost(0.06, "level"));
      }
    }
    return List.of(table);
  }

  private static Run run(int spread, int samples, int features, SplittableRandom random) {
    int[] harmless = random.ints(samples, 0, SITES).toArray();
    int[] confounded = new int[samples];
    Arrays.setAll(
        confounded, i -> Math.max(harmless[i], i < samples / 2 ? random.nextInt(SITES) : 0));
    double shift = SHIFT * 2 * Math.sqrt((spread * spread + 1.0 / 12) / samples);
    double[][] shifted = new double[features][samples];
    double[][] nulls = new double[features][samples];
    for (int f = 0; f < features; f++) {
      double perSite = spread * random.nextDouble(0.5);
      Arrays.setAll(
          shifted[f],
          i -> Math.rint(spread * random.nextGaussian() + (i < samples / 2 ? shift : 0)));
      Arrays.setAll(
          nulls[f], i -> Math.rint(spread * random.nextGaussian() + perSite * confounded[i]));
    }
    Design plain = Design.twoSamples(samples / 2, samples / 2);
    return new Run(
        rejections(shifted, plain),
        rejections(shifted, plain.withCovariates(site(harmless))),
        rejections(nulls, plain.withCovariates(site(confounded))));
  }

  private static Covariate site(int[] sites) {
    return Covariate.categorical("site", Arrays.stream(sites).mapToObj(Integer::toString).toList());
  }

  private static double rejections(double[][] rows, Design design) {
    TestResult result = Trials.OPTIONS.test(Features.inRows(rows), design);
    return Measure.share(result.rows(), row -> row.pValue() <= 0.05).value();
  }
}
