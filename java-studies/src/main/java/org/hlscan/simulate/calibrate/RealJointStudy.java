package org.hlscan.simulate.calibrate;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hlscan.Design;
import org.hlscan.Features;
import org.hlscan.engine.prepare.Prepared;
import org.hlscan.entry.Unpack;
import org.hlscan.support.Messages;

/** Plants shifts in random splits of real samples, whose features depend on each other. */
final class RealJointStudy implements CalibrationStudy {
  private static final int FEATURES = 300;
  private static final int SMALL_GROUP = 10;

  /** After a log transform to base 2, this is a change of two fifths. */
  private static final double SHIFT = 0.5;

  @Override
  public String name() {
    return "real-step-down";
  }

  @Override
  public String description() {
    return "The step-down test and the bound, with shifts planted in real samples";
  }

  @Override
  public boolean needsData() {
    return true;
  }

  @Override
  public List<MeasureTable> run(Trials trials) {
    RealData data = trials.data();
    Features transformed =
        Prepared.of(
                Unpack.settings(Trials.OPTIONS.withTransform(data.transform())),
                Design.oneSample(),
                data.features(),
                trials.workers())
            .scale()
            .view(data.features());
    int runs = trials.size(500, 4);
    int features = Math.min(FEATURES, transformed.featureCount());
    MeasureTable table =
        new MeasureTable(
            ("Step-down at 0.05 and false_at_most at 95%% with %d draws, from %s random splits."
                    + " Each takes %d features at random and shifts a tenth by %s. Bounds: each errs"
                    + " in at most 0.06 of the splits.")
                .formatted(JointRun.DRAWS, Messages.count(runs), features, SHIFT),
            Stream.concat(Stream.of("Sizes"), JointRun.HEADINGS.stream()).toArray(String[]::new));
    int half = transformed.sampleCount() / 2;
    for (int size : IntStream.of(Math.min(SMALL_GROUP, half), half).distinct().toArray()) {
      String sizes = size + " v " + size;
      List<JointRun> found =
          trials.repeat(sizes, runs, random -> plant(transformed, features, size, random));
      List<String> cells = new ArrayList<>(List.of(sizes));
      cells.addAll(JointRun.cells(found));
      table.add(cells, JointRun.checks(found).toArray(BoundCheck[]::new));
    }
    return List.of(table);
  }

  private static JointRun plant(Features all, int features, int size, SplittableRandom random) {
    Design design = RealNullStudy.split(all.sampleCount(), size, random);
    List<String> labels = design.groupLabels().orElseThrow().values();
    int[] chosen = random.ints(0, all.featureCount()).distinct().limit(features).toArray();
    int signals = Math.max(1, features / 10);
    double[][] rows = new double[features][all.sampleCount()];
    for (int row = 0; row < features; row++) {
      all.read(chosen[row], rows[row]);
      for (int sample = 0; row < signals && sample < labels.size(); sample++) {
        rows[row][sample] += "x".equals(labels.get(sample)) ? SHIFT : 0;
      }
    }
    return JointRun.of(Features.inRows(rows), design, signals, random.nextLong());
  }
}
