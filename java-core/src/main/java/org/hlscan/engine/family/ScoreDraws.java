package org.hlscan.engine.family;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hlscan.engine.design.Comparison;
import org.hlscan.engine.design.Timeline;
import org.hlscan.engine.prepare.Adjuster;
import org.hlscan.engine.prepare.Observations;
import org.hlscan.engine.prepare.Prepared;
import org.hlscan.engine.prepare.UnitScores;
import org.hlscan.engine.result.Settings;
import org.hlscan.kernel.joint.Rotations;

/**
 * Normal draws that correlate as the features' estimates do in one comparison. A draw has a weight
 * for each unit or, in a series, for each block of time. Threads share it.
 */
public final class ScoreDraws {
  private static final int FEWEST_BLOCKS = 20;

  private final Prepared prepared;
  private final int index;
  private final boolean ofMeans;
  private final Rotations rotations;

  /** In a series, each unit's block; else null. */
  private final int[][] blockOf;

  private final int blocks;

  /** Takes the draws of the comparison at {@code index}. */
  public ScoreDraws(Settings settings, Prepared prepared, int index, boolean ofMeans) {
    this.prepared = prepared;
    this.index = index;
    this.ofMeans = ofMeans;
    Comparison comparison = prepared.comparisons().get(index);
    int[][] units;
    if (prepared.layout().isSeries()) {
      Timeline timeline = prepared.layout().timelines().get(index);
      int length = timeline.length();
      blocks =
          Math.min(
              length, Math.max(FEWEST_BLOCKS, (int) StrictMath.cbrt((double) length * length)));
      blockOf = blocks(timeline, blocks);
      units = new int[][] {IntStream.range(0, blocks).toArray()};
    } else {
      blocks = 0;
      blockOf = null;
      int[] x = comparison.x().firstSamples();
      units =
          comparison.isOneSample()
              ? new int[][] {x}
              : new int[][] {x, comparison.y().firstSamples()};
    }
    JointDraws.checkRoom(
        settings, Double.BYTES * Arrays.stream(units).mapToLong(group -> group.length + 8).sum());
    rotations = new Rotations(JointDraws.draws(settings), settings.seed(), units);
  }

  /** Cuts time into blocks of equal variance, so that a short regime is not left with a few. */
  private static int[][] blocks(Timeline timeline, int count) {
    int[][] moments = timeline.moments();
    double[] before = new double[timeline.length() + 1];
    for (int[] group : moments) {
      for (int moment : group) {
        before[moment + 1] += 1.0 / group.length / group.length;
      }
    }
    for (int moment = 1; moment < before.length; moment++) {
      before[moment] += before[moment - 1];
    }
    double twice = 2 * before[timeline.length()];
    return Arrays.stream(moments)
        .map(
            group ->
                Arrays.stream(group)
                    .map(at -> (int) (count * (before[at] + before[at + 1]) / twice))
                    .toArray())
        .toArray(int[][]::new);
  }

  public int count() {
    return rotations.count();
  }

  /** Returns a drawer for one thread. */
  public Drawer newDrawer() {
    return new Drawer();
  }

  /** One thread's work space. */
  public final class Drawer implements JointNull.Drawer {
    private final Comparison comparison = prepared.comparisons().get(index);
    private final Observations observations = new Observations(comparison);
    private final UnitScores scores = new UnitScores(comparison, ofMeans);
    private final Adjuster adjuster =
        prepared.model().fit() == null ? null : prepared.model().fit().newAdjuster();

    private Drawer() {}

    /** Writes the signed z in each draw of a tested feature, from its transformed values. */
    @Override
    public void draw(double[] values, double[] z) {
      double[] adjusted = values;
      if (adjuster != null) {
        adjuster.fit(values);
        adjusted = adjuster.values(index);
      }
      if (adjusted != null) {
        observations.read(adjusted);
        double[][] byUnit = scores.of(observations);
        if (rotations.draw(blockOf == null ? byUnit : byBlock(byUnit), z)) {
          return;
        }
      }
      rotations.drawAlone(Arrays.hashCode(values), z);
    }

    private double[][] byBlock(double[][] byUnit) {
      double[] sums = new double[blocks];
      Arrays.fill(sums, Double.NaN);
      for (int group = 0; group < byUnit.length; group++) {
        for (int unit = 0; unit < byUnit[group].length; unit++) {
          int block = blockOf[group][unit];
          double score = byUnit[group][unit];
          if (!Double.isNaN(score)) {
            sums[block] = Double.isNaN(sums[block]) ? score : sums[block] + score;
          }
        }
      }
      return new double[][] {sums};
    }
  }
}
