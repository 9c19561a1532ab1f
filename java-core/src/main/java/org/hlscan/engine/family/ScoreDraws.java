package org.hlscan.engine.family;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import org.hlscan.engine.design.Comparison;
import org.hlscan.engine.design.Timeline;
import org.hlscan.engine.prepare.FeatureFit;
import org.hlscan.engine.prepare.Observations;
import org.hlscan.engine.prepare.Prepared;
import org.hlscan.engine.prepare.Survey;
import org.hlscan.engine.prepare.UnitScores;
import org.hlscan.engine.result.Settings;
import org.hlscan.kernel.Normal;
import org.hlscan.kernel.fit.Studentised;
import org.hlscan.kernel.joint.Rotations;
import org.hlscan.kernel.regression.Vectors;

/**
 * Normal draws that correlate as the features' estimates do in one comparison. A draw has a weight
 * for each unit or, in a series, for each block of time. Threads share it.
 */
public final class ScoreDraws {
  private static final int FEWEST_BLOCKS = 20;

  private final Prepared prepared;
  private final int index;
  private final boolean ofMeans;
  private final boolean isFitted;
  private final Rotations rotations;

  /** In a series, each unit's block; else null. */
  private final int[][] blockOf;

  private final int blocks;

  /** Takes the draws of the comparison at {@code index}. */
  public ScoreDraws(Settings settings, Prepared prepared, int index) {
    this.prepared = prepared;
    this.index = index;
    ofMeans = settings.comparesMeans();
    Comparison comparison = prepared.groups(index);
    isFitted = comparison == null || prepared.adjusts(index);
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
      units =
          isFitted
              ? new int[][] {prepared.numbers(prepared.question(index).rows().plus())}
              : comparison.isOneSample()
                  ? new int[][] {prepared.numbers(comparison.x())}
                  : new int[][] {
                    prepared.numbers(comparison.x()), prepared.numbers(comparison.y())
                  };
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
    private final Observations observations =
        isFitted ? null : new Observations(prepared.groups(index));
    private final UnitScores scores =
        isFitted ? null : new UnitScores(prepared.groups(index), ofMeans);

    private Drawer() {}

    /** Writes the signed z in each draw of a tested feature, from its transformed values. */
    @Override
    public void draw(double[] values, double[] z) {
      double[][] byUnit = isFitted ? null : scores.of(observations.read(values));
      if (isFitted
          ? !drawFitted(prepared.question(index).read(values, ofMeans), z)
          : !rotations.draw(blockOf == null ? byUnit : byBlock(byUnit), z)) {
        rotations.drawAlone(Survey.hash(prepared.layout(), values), z);
      }
    }

    /** Several columns give a chi-square, which becomes the z of the same two-sided tail. */
    private boolean drawFitted(FeatureFit reading, double[] z) {
      Studentised test =
          ofMeans || !reading.ties().isMostlyTied() ? reading.studentised() : reading.ranks(0);
      List<double[]> axes = new ArrayList<>();
      double[] squares = new double[z.length];
      for (double[] influence : test.influence()) {
        axes.forEach(axis -> Vectors.addScaled(influence, -Vectors.dot(influence, axis), axis));
        Vectors.scale(influence, 1 / Vectors.length(influence));
        axes.add(influence);
        double[] byRow = Vectors.filled(prepared.question(index).rows().size(), Double.NaN);
        IntStream.range(0, influence.length)
            .forEach(i -> byRow[test.term().rows()[i]] = influence[i]);
        if (!rotations.draw(new double[][] {byRow}, z)) {
          return false;
        }
        Vectors.addScaled(squares, 1, Vectors.times(z, z));
      }
      for (int r = 0; axes.size() > 1 && r < z.length; r++) {
        z[r] =
            Normal.upperQuantile(
                Math.log(Gamma.regularizedGammaQ(axes.size() / 2.0, squares[r] / 2) / 2));
      }
      return true;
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
