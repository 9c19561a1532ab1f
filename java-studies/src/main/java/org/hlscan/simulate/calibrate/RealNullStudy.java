package org.hlscan.simulate.calibrate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.hlscan.Design;
import org.hlscan.FeatureTest;
import org.hlscan.Features;
import org.hlscan.Method;
import org.hlscan.support.Messages;

/** Splits real samples of one condition at random, so that every discovery is false. */
final class RealNullStudy implements CalibrationStudy {
  private static final int SMALL_GROUP = 10;

  /** The discoveries of one split. */
  private record Found(int plain, int rank) {}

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
    int splits = trials.size(100, 5);
    MeasureTable table =
        new MeasureTable(
            "Discoveries at 5% FDR in "
                + Messages.count(splits)
                + " random splits of "
                + Messages.count(features.sampleCount(), "sample")
                + " with "
                + Messages.count(features.featureCount(), "feature")
                + ". Bound for the plain call: any in at most 0.05 of the splits.",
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
      Measure any = Measure.share(found, split -> split.plain() > 0);
      table.add(
          List.of(
              sizes,
              any.format(3),
              Messages.count(found.stream().mapToInt(Found::plain).max().orElse(0)),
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

  private static Found test(RealData data, Design design) {
    FeatureTest options = Trials.OPTIONS.withTransform(data.transform());
    return new Found(
        options.test(data.features(), design).significant().size(),
        options.withMethod(Method.RANK).test(data.features(), design).significant().size());
  }
}
