package org.hlscan.engine.family;

import java.util.stream.IntStream;
import org.hlscan.Features;
import org.hlscan.engine.design.Comparison;
import org.hlscan.engine.prepare.Prepared;
import org.hlscan.engine.result.Settings;
import org.hlscan.support.Workers;

/** One comparison's p-values, and the data behind them for a rule that needs more. */
public final class Family {
  final Settings settings;
  final Prepared prepared;
  final int index;
  final boolean ofMeans;
  final Features transformed;
  final double[] pValues;
  final Workers workers;
  private JointNull joint;

  /**
   * Describes the comparison at {@code index}.
   *
   * @param pValues one for each feature, NaN if it was not tested
   */
  public Family(
      Settings settings,
      Prepared prepared,
      int index,
      Features features,
      double[] pValues,
      Workers workers) {
    this.settings = settings;
    this.prepared = prepared;
    this.index = index;
    ofMeans = settings.comparesMeans();
    this.transformed = prepared.scale().view(features);
    this.pValues = pValues;
    this.workers = workers;
  }

  Comparison comparison() {
    return prepared.groups(index);
  }

  /** Returns the features that have a p-value. */
  int[] tested() {
    return IntStream.range(0, pValues.length)
        .filter(feature -> !Double.isNaN(pValues[feature]))
        .toArray();
  }

  /** Returns the joint null, which is made when it is first needed. */
  JointNull joint() {
    if (joint == null) {
      joint =
          switch (JointDraws.of(settings, prepared, index, tested().length)) {
            case ROTATIONS -> new RotatedNull(this);
            case FLIPS, SHUFFLES -> new RelabelledNull(this);
          };
    }
    return joint;
  }
}
