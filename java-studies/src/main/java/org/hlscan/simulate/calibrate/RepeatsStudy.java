package org.hlscan.simulate.calibrate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.hlscan.Combine;
import org.hlscan.Design;
import org.hlscan.Features;
import org.hlscan.kernel.clusters.ClusteredPairs;
import org.hlscan.kernel.clusters.ClusteredTest;
import org.hlscan.support.Messages;

/**
 * Whether {@code combine=all} holds its level with unlike numbers of repeats, and what it costs.
 */
final class RepeatsStudy implements CalibrationStudy {
  /** The standard deviation of a subject's own level, on the log scale; the noise has 1. */
  private static final double SUBJECT_SPREAD = 0.5;

  /** The numbers of repeats in each group, from the first number to the second. */
  private record Repeats(String name, int leastX, int mostX, int leastY, int mostY) {}

  /** Lognormal values, of which those under {@code cutoff} on the log scale are 0. */
  private record Values(String name, double cutoff) {
    double[] draw(int count, double level, SplittableRandom random) {
      double[] values = new double[count];
      for (int i = 0; i < count; i++) {
        double log = level + random.nextGaussian();
        values[i] = log < cutoff ? 0 : Math.exp(log);
      }
      return values;
    }
  }

  private static final List<Values> VALUES =
      List.of(new Values("lognormal", Double.NEGATIVE_INFINITY), new Values("80% zeros", 0.94));

  private record Case(Values values, Repeats repeats, boolean paired, int subjects) {
    List<String> cells(String... figures) {
      List<String> cells = new ArrayList<>(List.of(values.name, repeats.name));
      cells.add(subjects + (paired ? " pairs" : " v " + subjects));
      cells.addAll(List.of(figures));
      return cells;
    }

    int[][] sizes(SplittableRandom random) {
      return new int[][] {
        random.ints(subjects, repeats.leastX, repeats.mostX + 1).toArray(),
        random.ints(subjects, repeats.leastY, repeats.mostY + 1).toArray()
      };
    }

    /** Returns one feature, by group and subject. */
    double[][][] draw(int[][] sizes, double shift, SplittableRandom random) {
      double[][][] feature = new double[2][subjects][];
      for (int s = 0; s < subjects; s++) {
        double level = SUBJECT_SPREAD * random.nextGaussian();
        double other = paired ? level : SUBJECT_SPREAD * random.nextGaussian();
        feature[0][s] = values.draw(sizes[0][s], level + shift, random);
        feature[1][s] = values.draw(sizes[1][s], other, random);
      }
      return feature;
    }

    /** Returns the share of features with p at most 0.05, by all values and by medians. */
    double[] rejections(int features, double shift, SplittableRandom random) {
      int[][] sizes = sizes(random);
      double[][] rows = new double[features][];
      Arrays.setAll(
          rows,
          f ->
              Arrays.stream(draw(sizes, shift, random))
                  .flatMap(Arrays::stream)
                  .flatMapToDouble(Arrays::stream)
                  .toArray());
      List<String> labels = new ArrayList<>();
      for (int i = 0; i < 2 * subjects; i++) {
        String label = Integer.toString(paired ? i % subjects : i);
        labels.addAll(Collections.nCopies(sizes[i / subjects][i % subjects], label));
      }
      Design plain =
          Design.twoSamples(Arrays.stream(sizes[0]).sum(), Arrays.stream(sizes[1]).sum())
              .withSubjects(labels);
      Design design = paired ? plain.withPairs(labels) : plain;
      return Stream.of(Combine.ALL, Combine.MEDIAN)
          .map(combine -> Trials.OPTIONS.test(Features.inRows(rows), design.withCombine(combine)))
          .mapToDouble(result -> Measure.share(result.rows(), r -> r.pValue() <= 0.05).value())
          .toArray();
    }

    /** Returns the shares of null features with p at most 0.05 and 0.001, without intervals. */
    double[] nullRates(int features, SplittableRandom random) {
      int[][] sizes = sizes(random);
      double[] rates = new double[2];
      for (int f = 0; f < features; f++) {
        double[][][] x = draw(sizes, 0, random);
        double p =
            Math.exp(
                ClusteredTest.twoSidedLogP(
                    paired
                        ? ClusteredPairs.within(x[0], x[1])
                        : ClusteredPairs.between(x[0], x[1])));
        rates[0] += p <= 0.05 ? 1.0 / features : 0;
        rates[1] += p <= 0.001 ? 1.0 / features : 0;
      }
      return rates;
    }
  }

  @Override
  public String name() {
    return "repeats";
  }

  @Override
  public String description() {
    return "Error rates and power with unlike numbers of repeats";
  }

  @Override
  public List<MeasureTable> run(Trials trials) {
    return List.of(level(trials), power(trials));
  }

  private static List<Case> cases(Trials trials, Repeats... repeats) {
    List<Case> cases = new ArrayList<>();
    for (Values values : VALUES) {
      for (Repeats numbers : repeats) {
        for (int subjects : trials.quick() ? List.of(10) : List.of(10, 30)) {
          cases.add(new Case(values, numbers, false, subjects));
          cases.add(new Case(values, numbers, true, subjects));
        }
      }
    }
    return cases;
  }

  private static MeasureTable level(Trials trials) {
    int runs = trials.size(20, 4);
    int features = trials.size(2500, 200);
    MeasureTable table =
        new MeasureTable(
            ("Rejections of %s null features, as a multiple of the level. Subjects differ by half"
                    + " the noise. Bounds for combine=all: 1.2 at 0.05, and 1.5 at 0.001.")
                .formatted(Messages.count((long) runs * features)),
            "Values",
            "Repeats",
            "Subjects",
            "At 0.05",
            "At 0.001",
            "Median at 0.05");
    for (Case one :
        cases(trials, new Repeats("1 v 7", 1, 1, 7, 7), new Repeats("1 to 7", 1, 7, 1, 7))) {
      String name = "repeats, " + one.cells();
      List<double[]> rates = trials.repeat(name, runs, random -> one.nullRates(features, random));
      List<double[]> medians =
          trials.repeat(name, runs, random -> one.rejections(features / 50, 0, random));
      Measure usual = Measure.mean(rates, rate -> rate[0]).over(0.05);
      Measure far = Measure.mean(rates, rate -> rate[1]).over(0.001);
      table.add(
          one.cells(
              usual.format(2),
              far.format(2),
              Measure.mean(medians, rate -> rate[1]).over(0.05).format(1)),
          usual.atMost(1.2, "0.05"),
          far.atMost(1.5, "0.001"));
    }
    return table;
  }

  private static MeasureTable power(Trials trials) {
    int runs = trials.size(20, 4);
    int features = trials.size(60, 10);
    MeasureTable table =
        new MeasureTable(
            ("Power at 0.05 on %s features, at shifts that give the median a middling power."
                    + " Bound: 0.9 of the median's power.")
                .formatted(Messages.count((long) runs * features)),
            "Values",
            "Repeats",
            "Subjects",
            "All values",
            "Median");
    for (Case one :
        cases(trials, new Repeats("3 v 3", 3, 3, 3, 3), new Repeats("3 to 7", 3, 7, 3, 7))) {
      double shift = (one.values.cutoff > 0 ? 3.2 : 2.2) / Math.sqrt(one.subjects);
      List<double[]> powers =
          trials.repeat(
              "repeats' power, " + one.cells(), runs, r -> one.rejections(features, shift, r));
      table.add(
          one.cells(
              Measure.mean(powers, power -> power[0]).format(2),
              Measure.mean(powers, power -> power[1]).format(2)),
          Measure.mean(powers, power -> power[0] - 0.9 * power[1]).atLeast(0, "power"));
    }
    return table;
  }
}
