package org.hlscan.simulate.calibrate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hlscan.Design;
import org.hlscan.Features;
import org.hlscan.InvalidInputException;
import org.hlscan.TestResult;
import org.hlscan.engine.prepare.Prepared;
import org.hlscan.entry.Unpack;
import org.hlscan.kernel.pairs.Sample;
import org.hlscan.support.Messages;

/**
 * Splits real samples of one condition at random, shifts a twentieth of the features in one half,
 * and compares what is found with and without hidden factors.
 */
final class RealFactorStudy implements CalibrationStudy {
  private static final int LEAST_SAMPLES = 8;

  /** A run whose share of false discoveries is over this would mislead badly. */
  private static final double BAD = 0.2;

  private record Outcome(Discoveries found, int factors, double tested) {}

  private record Run(Outcome plain, Outcome auto) {}

  @Override
  public String name() {
    return "real-factors";
  }

  @Override
  public String description() {
    return "What hidden factors gain on real samples with added shifts";
  }

  @Override
  public boolean needsData() {
    return true;
  }

  @Override
  public List<MeasureTable> run(Trials trials) {
    Features features = trials.data().features();
    if (features.sampleCount() < LEAST_SAMPLES) {
      throw new InvalidInputException(
          "Hidden factors take at least %d samples, but there are %d."
              .formatted(LEAST_SAMPLES, features.sampleCount()));
    }
    Features transformed =
        Prepared.of(
                Unpack.settings(Trials.OPTIONS.withTransform(trials.data().transform())),
                Design.oneSample(),
                features,
                trials.workers())
            .scale()
            .view(features);
    double[][] rows = new double[features.featureCount()][features.sampleCount()];
    transformed.readBlock(0, rows.length, rows);
    List<double[]> spread = Arrays.stream(rows).filter(row -> quartileRange(row) > 0).toList();
    List<double[]> flat = Arrays.stream(rows).filter(row -> !(quartileRange(row) > 0)).toList();
    int signals = Math.min(spread.size(), rows.length / 20);
    if (signals == 0) {
      throw new InvalidInputException(
          "Shifting a twentieth of the features takes at least 20, some of which vary.");
    }
    int splits = trials.size(50, 2);
    List<Run> runs = trials.repeat(name(), splits, random -> run(spread, flat, signals, random));
    int sizeX = features.sampleCount() / 2;
    MeasureTable table =
        new MeasureTable(
            ("%d random splits into %d v %d, at 5%% FDR. After the transform, %s of %s features are"
                    + " shifted up or down in the first half, each by its interquartile range.")
                .formatted(
                    splits,
                    sizeX,
                    features.sampleCount() - sizeX,
                    Messages.count(signals),
                    Messages.count(rows.length)),
            "Hidden factors",
            "Factors",
            "Tested",
            "FDR",
            "Splits over 0.2",
            "Worst split",
            "Power");
    table.add(cells("0", runs, Run::plain));
    table.add(cells("auto", runs, Run::auto));
    return List.of(table);
  }

  private static List<String> cells(String name, List<Run> runs, Function<Run, Outcome> which) {
    List<Outcome> outcomes = runs.stream().map(which).toList();
    double worst = outcomes.stream().mapToDouble(o -> o.found.falseShare()).max().orElseThrow();
    return List.of(
        name,
        Measure.mean(outcomes, Outcome::factors).format(1),
        Measure.mean(outcomes, Outcome::tested).format(2),
        Measure.mean(outcomes, o -> o.found.falseShare()).format(3),
        Measure.share(outcomes, o -> o.found.falseShare() > BAD).format(2),
        String.format(Locale.ROOT, "%.2f", worst),
        Measure.mean(outcomes, o -> o.found.power()).format(2));
  }

  private static Run run(
      List<double[]> spread, List<double[]> flat, int signals, SplittableRandom seeds) {
    Random random = new Random(seeds.nextLong());
    int samples = spread.get(0).length;
    List<String> labels =
        new ArrayList<>(
            IntStream.range(0, samples).mapToObj(s -> s < samples / 2 ? "x" : "y").toList());
    Collections.shuffle(labels, random);
    List<double[]> rows = new ArrayList<>(spread);
    Collections.shuffle(rows, random);
    for (int f = 0; f < signals; f++) {
      double[] row = rows.get(f).clone();
      double shift = (random.nextBoolean() ? 1 : -1) * quartileRange(row);
      Arrays.setAll(row, s -> row[s] + (labels.get(s).equals("x") ? shift : 0));
      rows.set(f, row);
    }
    rows.addAll(flat);
    Features shifted = Features.inRows(rows.toArray(double[][]::new));
    Design design = Design.groups(labels).withReference("y");
    return new Run(
        judge(Trials.OPTIONS.test(shifted, design), signals),
        judge(Trials.OPTIONS.test(shifted, design.withAutoHiddenFactors()), signals));
  }

  private static Outcome judge(TestResult result, int signals) {
    return new Outcome(
        Discoveries.of(result, signals),
        HiddenFactorStudy.factors(result),
        (double) result.counts().get(0).tested() / result.counts().get(0).features());
  }

  private static double quartileRange(double[] row) {
    double[] sorted = Sample.of(row, row.length).toArray();
    int n = sorted.length;
    double range = n < 4 ? 0 : sorted[n - 1 - n / 4] - sorted[n / 4];
    return Double.isFinite(range) ? range : 0;
  }
}
