package org.hlscan.simulate.calibrate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.hlscan.Adjustment;
import org.hlscan.Design;
import org.hlscan.FeatureTest;
import org.hlscan.Features;
import org.hlscan.Method;
import org.hlscan.Monitor;
import org.hlscan.TestResult.Row;
import org.hlscan.engine.design.Comparison;
import org.hlscan.engine.prepare.Observations;
import org.hlscan.engine.prepare.Prepared;
import org.hlscan.engine.result.Outcome;
import org.hlscan.entry.Unpack;
import org.hlscan.support.Messages;
import org.hlscan.support.Workers;

/**
 * Splits real samples of one condition at random, so that every discovery is false.
 *
 * <p>Only features that can pass are tested, which gives the counts of a whole run in a fraction of
 * its time. A feature with a dull rank statistic cannot, and the default's p-value is never below
 * the rank test's, so it can only find what that finds.
 */
final class RealNullStudy implements CalibrationStudy {
  /** A rank statistic under this has a p-value near 0.1 or more, and a discovery needs 0.05. */
  private static final double DULL = 1.65;

  private static final int SMALL_GROUP = 10;

  /** The discoveries of one split. */
  record Found(int bootstrap, int rank) {}

  @Override
  public String name() {
    return "real-nulls";
  }

  @Override
  public String description() {
    return "False discoveries in random splits of real samples";
  }

  @Override
  public boolean needsData() {
    return true;
  }

  @Override
  public List<MeasureTable> run(Trials trials) {
    Features features = trials.data().features();
    int splits = trials.size(1000, 20);
    MeasureTable table =
        new MeasureTable(
            "Discoveries at 5% FDR in "
                + Messages.count(splits)
                + " random splits of "
                + Messages.count(features.sampleCount(), "sample")
                + " with "
                + Messages.count(features.featureCount(), "feature")
                + ". Bound for the default: any in at most 0.05 of the splits.",
            "Sizes",
            "Splits with any",
            "Largest count",
            "rank: splits with any",
            "rank: largest count");
    int half = features.sampleCount() / 2;
    for (int size : IntStream.of(Math.min(SMALL_GROUP, half), half).distinct().toArray()) {
      String sizes = size + " v " + size;
      List<Found> found =
          trials.repeat(
              sizes,
              splits,
              random -> test(trials.data(), split(features.sampleCount(), size, random)));
      Measure any = Measure.share(found, split -> split.bootstrap() > 0);
      table.add(
          List.of(
              sizes,
              any.format(3),
              Messages.count(found.stream().mapToInt(Found::bootstrap).max().orElse(0)),
              Measure.share(found, split -> split.rank() > 0).format(3),
              Messages.count(found.stream().mapToInt(Found::rank).max().orElse(0))),
          any.atMost(0.05, "splits with any"));
    }
    return List.of(table);
  }

  /** Returns a design of two random groups of this size, which leaves the other samples out. */
  static Design split(int samples, int size, SplittableRandom random) {
    List<String> labels = new ArrayList<>(Collections.nCopies(samples, null));
    random
        .ints(0, labels.size())
        .distinct()
        .limit(2L * size)
        .forEachOrdered(
            sample -> labels.set(sample, Collections.frequency(labels, "x") < size ? "x" : "y"));
    return Design.groups(labels).withReference("y");
  }

  static Found test(RealData data, Design design) {
    Features features = data.features();
    FeatureTest options = Trials.OPTIONS.withTransform(data.transform());
    Prepared prepared =
        Prepared.of(Unpack.settings(options), design, features, new Workers(1, Monitor.NONE));
    Comparison comparison = prepared.comparisons().get(0);
    Observations observations = new Observations(comparison);
    Outcome sizes = new Outcome();
    Features transformed = prepared.scale().view(features);
    int size = comparison.sizeX();
    double[] values = new double[features.sampleCount()];
    List<double[]> candidates = new ArrayList<>();
    int tested = 0;
    for (int feature = 0; feature < features.featureCount(); feature++) {
      transformed.read(feature, values);
      observations.read(values);
      double[] row = Arrays.copyOf(observations.x(), 2 * size);
      System.arraycopy(observations.y(), 0, row, size, size);
      double z = observations.start(sizes) ? Screen.rankZ(row, size) : Double.NaN;
      tested += Double.isNaN(z) ? 0 : 1;
      if (z >= DULL) {
        candidates.add(row);
      }
    }
    List<double[]> byRank = discoveries(Method.RANK, candidates, tested);
    return new Found(discoveries(Method.BOOTSTRAP, byRank, tested).size(), byRank.size());
  }

  /** Returns the candidates that pass among {@code tested} features, whose others all fail. */
  private static List<double[]> discoveries(Method method, List<double[]> candidates, int tested) {
    if (candidates.isEmpty()) {
      return candidates;
    }
    int size = candidates.get(0).length / 2;
    List<Row> rows =
        Trials.OPTIONS
            .withMethod(method)
            .test(
                Features.inRows(candidates.toArray(double[][]::new)), Design.twoSamples(size, size))
            .rows();
    double[] pValues = new double[tested];
    Arrays.setAll(pValues, i -> i < rows.size() ? rows.get(i).pValue() : 1);
    double[] adjusted = Adjustment.BH.apply(pValues);
    return IntStream.range(0, candidates.size())
        .filter(i -> adjusted[i] <= Trials.OPTIONS.alpha())
        .mapToObj(candidates::get)
        .toList();
  }
}
