package org.hlscan.simulate.calibrate;

import static org.hlscan.simulate.calibrate.Noise.CAUCHY;
import static org.hlscan.simulate.calibrate.Noise.NORMAL;
import static org.hlscan.simulate.calibrate.Noise.T3;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hlscan.Covariate;
import org.hlscan.Design;
import org.hlscan.Features;
import org.hlscan.GlobalTest;
import org.hlscan.TestResult.Row;
import org.hlscan.support.Messages;

/** How often null features are rejected after adjustment: with ties, and in harder designs. */
final class AdjustedLevelStudy implements CalibrationStudy {
  /** A design, and a source of features that do not shift in it. */
  private record Scene(Design design, Supplier<double[]> feature) {
    Features features(int count) {
      return Features.inRows(Stream.generate(feature).limit(count).toArray(double[][]::new));
    }
  }

  /**
   * A row of a table.
   *
   * @param bound on the share rejected at 0.05, or NaN where the row only shows a limit
   */
  private record Case(String name, double bound, Function<SplittableRandom, Scene> scene) {}

  private record Rates(double tested, double at05, double at001) {}

  private static final double NONE = Double.NaN;

  private static final List<Case> TIES =
      List.of(
          batches("Poisson, means 0.1 and 0.6 by batch", 50, 0.1, 0.6),
          batches("Poisson, means 3 and 6 by batch", 50, 3, 6),
          batches("Poisson, means 20 and 25 by batch", 50, 20, 25),
          batches("Poisson, means 0.1 and 0.6 by batch, 10 v 10", 10, 0.1, 0.6),
          numeric("Poisson near 4, by a number", z -> Noise.poisson(4 * Math.exp(z / 5))),
          numeric("Poisson near 0.3, by a number", z -> Noise.poisson(0.3 * Math.exp(z / 2))),
          numeric("normal, lowest 30% cut off, by a number", z -> cutOff(z / 2 + 0.6)));

  private static final List<Case> DESIGNS =
      List.of(
          drivers("normal, 5 v 5", NONE, 5, 5, NORMAL),
          drivers("normal, 10 v 10", NONE, 10, 10, NORMAL),
          drivers("t3, 20 v 20", 0.06, 20, 20, T3),
          drivers("Cauchy, 20 v 20", NONE, 20, 20, CAUCHY),
          drivers("t3, 50 v 50", 0.06, 50, 50, T3),
          drivers("t3, 10 v 100", 0.06, 10, 100, T3),
          drivers("t3, one sample of 30", 0.06, 30, 0, T3),
          new Case("normal, 30 v 100, first 3x as wide", NONE, AdjustedLevelStudy::unequalSpread),
          new Case("t3, 50 v 50, 30% missing", 0.06, AdjustedLevelStudy::missing),
          new Case("t3, 40 v 40, 20 covariates", NONE, random -> crowded(T3, random)),
          new Case("Cauchy, 40 v 40, 20 covariates", NONE, random -> crowded(CAUCHY, random)),
          new Case("t3, three groups of 30", 0.06, AdjustedLevelStudy::threeGroups),
          new Case("t3, 30 pairs", 0.06, AdjustedLevelStudy::pairs),
          new Case("t3, 20 v 20 subjects, 3 samples each", 0.06, AdjustedLevelStudy::subjects));

  private static final List<Case> GLOBAL =
      List.of(
          drivers("t3, 12 v 12", 0.075, 12, 12, T3),
          drivers("t3, 50 v 50", 0.075, 50, 50, T3),
          drivers("t3, one sample of 60", 0.075, 60, 0, T3));

  @Override
  public String name() {
    return "adjusted-level";
  }

  @Override
  public String description() {
    return "Error rates with covariates: ties and harder designs";
  }

  @Override
  public List<MeasureTable> run(Trials trials) {
    return List.of(
        table(
            trials,
            "Null features with ties, at 50 v 50 unless stated. Batches are split 80/20 between the"
                + " groups; a numeric covariate is a standard deviation higher in the first.",
            TIES),
        table(
            trials,
            "Null features with three covariates unless stated, one higher by a standard deviation"
                + " in x.",
            DESIGNS),
        global(trials));
  }

  private static MeasureTable global(Trials trials) {
    int runs = trials.size(1000, 10);
    MeasureTable table =
        new MeasureTable(
            ("Size of the global test at 0.05 with the same covariates, from %s runs of "
                    + "50 features. Bound: 0.075.")
                .formatted(Messages.count(runs)),
            "Setting",
            "Size");
    for (Case scenario : GLOBAL) {
      List<Double> pValues =
          trials.repeat(
              "global, " + scenario.name,
              runs,
              random -> {
                Scene scene = scenario.scene.apply(random);
                return GlobalTest.of(Trials.OPTIONS.withSeed(random.nextLong()))
                    .test(scene.features(50), scene.design)
                    .pValue();
              });
      Measure size = Measure.share(pValues, p -> p <= 0.05);
      table.add(List.of(scenario.name, size.format(3)), size.atMost(scenario.bound, "size"));
    }
    return table;
  }

  private static MeasureTable table(Trials trials, String caption, List<Case> cases) {
    int runs = trials.size(40, 4);
    int features = trials.size(500, 40);
    MeasureTable table =
        new MeasureTable(
            "%s Shares of %s features. Bound, where there is one: 0.06 at 0.05."
                .formatted(caption, Messages.count((long) runs * features)),
            "Setting",
            "Tested",
            "p <= 0.05",
            "p <= 0.001");
    for (Case scenario : cases) {
      List<Rates> results =
          trials.repeat(scenario.name, runs, random -> run(scenario.scene.apply(random), features));
      Measure at05 = Measure.mean(results, Rates::at05);
      List<String> cells =
          List.of(
              scenario.name,
              Measure.mean(results, Rates::tested).format(2),
              at05.format(3),
              Measure.mean(results, Rates::at001).format(4));
      if (Double.isNaN(scenario.bound)) {
        table.add(cells);
      } else {
        table.add(cells, at05.atMost(scenario.bound, "p <= 0.05"));
      }
    }
    return table;
  }

  private static Rates run(Scene scene, int features) {

    List<Row> rows = Trials.OPTIONS.test(scene.features(features), scene.design).rows();
    return new Rates(
        share(rows, row -> row.status().isTested()),
        share(rows, row -> row.pValue() <= 0.05),
        share(rows, row -> row.pValue() <= 0.001));
  }

  private static double share(List<Row> rows, Predicate<Row> counts) {
    return (double) rows.stream().filter(counts).count() / rows.size();
  }

  private static Case batches(String name, int size, double low, double high) {
    IntFunction<Boolean> isHigh = i -> i < size ? i < 0.8 * size : i - size < 0.2 * size;
    Design design =
        Design.twoSamples(size, size)
            .withCovariates(
                Covariate.categorical("batch", labels(2 * size, i -> isHigh.apply(i) ? "b" : "a")));
    List<Noise> noises =
        IntStream.range(0, 2 * size)
            .mapToObj(i -> Noise.poisson(isHigh.apply(i) ? high : low))
            .toList();
    return new Case(name, 0.06, random -> new Scene(design, () -> draw(noises, random)));
  }

  private static Case numeric(String name, DoubleFunction<Noise> noiseAt) {
    return new Case(
        name,
        0.06,
        random -> {
          double[] z = new double[100];
          Arrays.setAll(z, i -> random.nextGaussian() + (i < 50 ? 0.5 : -0.5));
          List<Noise> noises = Arrays.stream(z).mapToObj(noiseAt).toList();
          return new Scene(
              Design.twoSamples(50, 50).withCovariates(Covariate.numeric("z", z)),
              () -> draw(noises, random));
        });
  }

  private static Noise cutOff(double mean) {
    return new Noise("cut off", random -> Math.max(0, mean + random.nextGaussian()));
  }

  private static double[] draw(List<Noise> noises, SplittableRandom random) {
    return noises.stream().mapToDouble(noise -> noise.draw(random)).toArray();
  }

  private static Case drivers(String name, double bound, int sizeX, int sizeY, Noise noise) {
    Design design = sizeY == 0 ? Design.oneSample() : Design.twoSamples(sizeX, sizeY);
    int samples = sizeX + sizeY;
    return new Case(
        name,
        bound,
        random -> scene(design, sizeX, samples, noise(samples, noise, random), random));
  }

  private static Scene unequalSpread(SplittableRandom random) {
    Supplier<double[]> noise =
        () ->
            IntStream.range(0, 130)
                .mapToDouble(i -> (i < 30 ? 3 : 1) * NORMAL.draw(random))
                .toArray();
    return scene(Design.twoSamples(30, 100), 30, 130, noise, random);
  }

  private static Scene missing(SplittableRandom random) {
    Noise patchy = new Noise("patchy", own -> own.nextInt(10) < 3 ? Double.NaN : T3.draw(own));
    return scene(Design.twoSamples(50, 50), 50, 100, noise(100, patchy, random), random);
  }

  private static Scene crowded(Noise noise, SplittableRandom random) {
    Scene three = scene(Design.twoSamples(40, 40), 40, 80, noise(80, noise, random), random);
    List<Covariate> covariates = new ArrayList<>(three.design.covariates());
    while (covariates.size() < 20) {
      covariates.add(
          Covariate.numeric("z" + (covariates.size() + 1), noise(80, NORMAL, random).get()));
    }
    return new Scene(three.design.withCovariates(covariates), three.feature);
  }

  private static Scene threeGroups(SplittableRandom random) {
    Design design = Design.groups(labels(90, i -> "g" + i / 30));
    return scene(design, 30, 90, noise(90, T3, random), random);
  }

  private static Scene pairs(SplittableRandom random) {
    Design design = Design.twoSamples(30, 30).withPairs(labels(60, i -> "p" + i % 30));
    return scene(design, 30, 60, noise(60, T3, random), random);
  }

  /** The confounder belongs to the subject, and the other two covariates to the sample. */
  private static Scene subjects(SplittableRandom random) {
    Design design = Design.twoSamples(60, 60).withSubjects(labels(120, i -> "s" + i / 3));
    double[] confounder = noise(40, NORMAL, random).get();
    double[] bySample = new double[120];
    Arrays.setAll(bySample, i -> confounder[i / 3] + (i < 60 ? 1 : 0));
    Supplier<double[]> noise =
        () -> {
          double[] own = noise(40, T3, random).get();
          return IntStream.range(0, 120).mapToDouble(i -> own[i / 3] + T3.draw(random)).toArray();
        };
    return scene(design, bySample, noise, random);
  }

  private static Supplier<double[]> noise(int samples, Noise noise, SplittableRandom random) {
    return () -> IntStream.range(0, samples).mapToDouble(i -> noise.draw(random)).toArray();
  }

  private static Scene scene(
      Design design, int sizeX, int samples, Supplier<double[]> noise, SplittableRandom random) {
    double[] confounder = new double[samples];
    Arrays.setAll(confounder, i -> random.nextGaussian() + (i < sizeX ? 1 : 0));
    return scene(design, confounder, noise, random);
  }

  /** The features need no slopes: adding a covariate's effect changes no result. */
  private static Scene scene(
      Design design, double[] confounder, Supplier<double[]> noise, SplittableRandom random) {
    List<Covariate> covariates = new ArrayList<>(List.of(Covariate.numeric("z1", confounder)));
    for (String name : List.of("z2", "z3")) {
      covariates.add(Covariate.numeric(name, noise(confounder.length, NORMAL, random).get()));
    }
    return new Scene(design.withCovariates(covariates), noise);
  }

  private static List<String> labels(int samples, IntFunction<String> label) {
    return IntStream.range(0, samples).mapToObj(label).toList();
  }
}
