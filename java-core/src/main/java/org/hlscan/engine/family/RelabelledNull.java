package org.hlscan.engine.family;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.hlscan.engine.design.Comparison;
import org.hlscan.engine.matrix.FeatureLoop;
import org.hlscan.engine.prepare.Observations;
import org.hlscan.engine.result.Settings;
import org.hlscan.kernel.draws.Margins;
import org.hlscan.kernel.joint.RelabelledT;
import org.hlscan.kernel.joint.Relabellings;
import org.hlscan.kernel.joint.Softened;
import org.hlscan.kernel.joint.SpreadPrior;
import org.hlscan.kernel.joint.SpreadRatio;

/**
 * The joint null of small groups: the same flips or shuffles for all features (Westfall and Young
 * 1993), of a t statistic that has no floor. For means it is the plain t, and otherwise a robust
 * one that borrows its spread. Shuffles are exact only under equal spread, so two groups are also
 * drawn by flips within each, which need symmetry instead. A tiny group has too few flips, so if
 * the features show it to be the wider, the shuffles are also drawn with that ratio of spreads.
 */
final class RelabelledNull implements JointNull {
  /** A draw that equals the data on paper must reach their score, however each was rounded. */
  private static final double ROUNDING = 1e-7;

  private final Family family;
  private final double[] observed;
  private final List<Way> ways = new ArrayList<>();

  RelabelledNull(Family family) {
    this.family = family;
    Settings settings = family.settings;
    Comparison comparison = family.comparison();
    int[] x = family.prepared.numbers(comparison.x());
    int sizeY = comparison.isOneSample() ? 0 : comparison.sizeY();
    int most = JointDraws.draws(settings);
    JointDraws.checkRoom(settings, 2 * Double.BYTES * (x.length + sizeY + 8L));
    Relabellings labels =
        comparison.isOneSample()
            ? Relabellings.flips(most, settings.seed(), x)
            : Relabellings.shuffles(
                most, settings.seed(), x, family.prepared.numbers(comparison.y()));
    RelabelledT statistic = family.ofMeans ? RelabelledT.PLAIN : borrowing();
    observed = new double[family.pValues.length];
    Relabellings asObserved = Relabellings.observed(x.length, sizeY);
    forEachTested(
        "Scoring features",
        (read, feature) -> {
          double[] z = new double[1];
          statistic.draw(soften(read), asObserved, z);
          observed[feature] = Margins.distance(settings.side(), z[0], 0) - ROUNDING;
        });
    ways.add(way(labels, (softened, z) -> statistic.draw(softened, labels, z)));
    if (!comparison.isOneSample()) {
      int[] units =
          IntStream.concat(IntStream.of(x), IntStream.of(family.prepared.numbers(comparison.y())))
              .toArray();
      Relabellings flips = Relabellings.flips(most, settings.seed(), units);
      ways.add(way(flips, (softened, z) -> statistic.drawWithin(softened, x.length, flips, z)));
      if (Math.min(x.length, sizeY) < JointDraws.FLIPPED_GROUP) {
        double ratio = spreadRatio();
        if (ratio != 1 && (ratio > 1 ? x.length : sizeY) < JointDraws.FLIPPED_GROUP) {
          ways.add(
              way(labels, (softened, z) -> statistic.drawStretched(softened, ratio, labels, z)));
        }
      }
    }
  }

  private double spreadRatio() {
    double[] logs = new double[family.pValues.length];
    Arrays.fill(logs, Double.NaN);
    forEachTested(
        "Comparing spreads",
        (read, feature) -> logs[feature] = SpreadRatio.logOf(read.x(), read.y()));
    return SpreadRatio.common(logs);
  }

  private RelabelledT borrowing() {
    double[] logSpreads = new double[family.pValues.length];
    int[] sizes = new int[logSpreads.length];
    forEachTested(
        "Measuring spreads",
        (read, feature) -> {
          Softened softened = soften(read);
          logSpreads[feature] = softened.logSpread();
          sizes[feature] = softened.size();
        });
    return SpreadPrior.fit(logSpreads, sizes);
  }

  private void forEachTested(String stage, ObjIntConsumer<Observations> action) {
    FeatureLoop.<FeatureLoop.Visitor>forEach(
        family.transformed,
        family.workers,
        stage,
        () -> {
          Observations observations = new Observations(family.comparison());
          return (feature, values) -> {
            if (!Double.isNaN(family.pValues[feature])) {
              observations.read(values);
              action.accept(observations, feature);
            }
          };
        });
  }

  private Softened soften(Observations observations) {
    return Softened.of(
        observations.x(), observations.y(), family.settings.nullValue(), !family.ofMeans);
  }

  @Override
  public double observed(int feature) {
    return observed[feature];
  }

  @Override
  public boolean followsPValues() {
    return false;
  }

  @Override
  public List<Way> ways() {
    return ways;
  }

  private Way way(Relabellings labels, BiConsumer<Softened, double[]> draw) {
    return new Way(
        labels.count(),
        () -> {
          Observations observations = new Observations(family.comparison());
          return (values, z) -> {
            observations.read(values);
            draw.accept(soften(observations), z);
          };
        });
  }
}
