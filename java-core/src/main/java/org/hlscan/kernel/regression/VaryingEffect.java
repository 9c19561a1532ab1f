package org.hlscan.kernel.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.hlscan.kernel.regression.FactorOffsets.Way;

/**
 * Tells a factor that is the effect itself, in a strength that varies between samples, from a
 * confounder.
 *
 * <p>Both differ between the groups, and no test can tell them apart. But a factor is taken for the
 * effect if it has two of these three marks: most features do not load on it, it hardly varies in
 * one group, and it separates the groups. Its difference between the groups is then left in the
 * features. Directions are unit vectors in the space of the factors' scores.
 */
public final class VaryingEffect {
  /** How the factors stand to what is tested, from harmless to most in need of a word. */
  public enum Alignment {
    /** No factor differs between the groups beyond chance. */
    NONE,
    /** Some do, with no mark of an effect. */
    CONFOUNDER,
    /** One has one mark, and was taken for a confounder. */
    DOUBTFUL,
    /** One was taken for the effect. */
    KEPT
  }

  /** A factor differs between groups from this many standard errors and standard deviations on. */
  private static final double LEAST_Z = 3.5;

  private static final double LEAST_GAP = 0.75;

  /** At this gap in standard deviations, under 4% of the pairs of samples overlap. */
  private static final double SEPARATING_GAP = 2.5;

  /** One sample or pairs have no second group to show a mark, so a smaller gap counts. */
  private static final double SEPARATING_GAP_ALONE = 1.25;

  private static final double VARIANCE_RATIO = 4;
  private static final int MOST_FEATURES = 2000;
  private static final int STEPS = 30;

  private final FactorModel model;
  private final double[][] loadings;

  /** The standard error of a loading. */
  private final double error;

  private final List<Way> ways;

  /** How far each factor shifts in each way. */
  private final double[][] offsets;

  private Alignment alignment = Alignment.NONE;

  /** Takes the loadings of features in an arbitrary order, and offsets that it will change. */
  VaryingEffect(FactorModel model, double[][] loadings, List<Way> ways, double[][] offsets) {
    this.model = model;
    this.loadings = Arrays.copyOf(loadings, Math.min(loadings.length, MOST_FEATURES));
    this.ways = ways;
    this.offsets = offsets;
    error = 1 / Math.sqrt(model.known().rows());
  }

  /** Takes out of the offsets what is the effect's own, searching from these directions. */
  Alignment protect(double[][] axes) {
    List<double[]> starts = new ArrayList<>(List.of(axes));
    Arrays.stream(offsets).map(VaryingEffect::unit).forEach(starts::add);
    starts.stream().map(this::sparsest).filter(this::isSparse).forEach(d -> judge(d, LEAST_Z));
    for (double[] offset : offsets) {
      // This direction is chosen for its offset, whose square is k variances by chance.
      judge(unit(offset), LEAST_Z + Math.sqrt(offset.length) - 1);
    }
    return alignment;
  }

  private void judge(double[] direction, double leastZ) {
    Alignment found = Alignment.NONE;
    for (int w = 0; w < offsets.length; w++) {
      double z = Math.abs(Vectors.dot(direction, offsets[w])) / Math.sqrt(ways.get(w).variance());
      found =
          z > leastZ ? later(found, marks(direction, z, new Sides(ways.get(w).pattern()))) : found;
    }
    for (int w = 0; found == Alignment.KEPT && w < offsets.length; w++) {
      Vectors.addScaled(offsets[w], -Vectors.dot(direction, offsets[w]), direction);
    }
    alignment = later(alignment, found);
  }

  private Alignment marks(double[] direction, double z, Sides sides) {
    double gap = z * sides.error();
    int marks =
        (isSparse(direction) ? 1 : 0)
            + (sides.isOneSided(scores(direction)) ? 1 : 0)
            + (gap > (sides.isAlone() ? SEPARATING_GAP_ALONE : SEPARATING_GAP) ? 1 : 0);
    if (marks >= 2 && gap > LEAST_GAP) {
      return Alignment.KEPT;
    }
    return marks == 0 ? Alignment.CONFOUNDER : Alignment.DOUBTFUL;
  }

  private static Alignment later(Alignment a, Alignment b) {
    return a.compareTo(b) > 0 ? a : b;
  }

  private double[] scores(double[] direction) {
    double[] scores = new double[model.known().rows()];
    for (int f = 0; f < direction.length; f++) {
      Vectors.addScaled(scores, direction[f], model.scores(f));
    }
    return scores;
  }

  /** Half of the features that do not load lie between the quartiles of the loadings' error. */
  private boolean isSparse(double[] direction) {
    double quartile = FactorOffsets.NORMAL_QUARTILE * error;
    long within =
        Arrays.stream(loadings).filter(l -> Math.abs(Vectors.dot(l, direction)) < quartile).count();
    return 4 * within > loadings.length;
  }

  /** Turns a direction to where the sum of log(error^2 + loading^2) is least, by reweighting. */
  private double[] sparsest(double[] start) {
    int k = start.length;
    double[] direction = start;
    for (int step = 0; k > 1 && step < STEPS; step++) {
      double[][] products = new double[k][k];
      for (double[] feature : loadings) {
        double loading = Vectors.dot(feature, direction);
        Vectors.addOuter(products, 1 / (error * error + loading * loading), feature);
      }
      RealMatrix axes = new SingularValueDecomposition(new Array2DRowRealMatrix(products)).getU();
      double[] last = direction;
      direction = axes.getColumn(k - 1);
      if (Math.abs(Vectors.dot(last, direction)) > 1 - 1e-7) {
        break;
      }
    }
    return direction;
  }

  private static double[] unit(double[] vector) {
    double length = Math.max(Double.MIN_NORMAL, Math.sqrt(Vectors.dot(vector, vector)));
    return Arrays.stream(vector).map(value -> value / length).toArray();
  }

  /** The rows in which a pattern is high, such as a group's, and the others. */
  private static final class Sides {
    private final int[] high;
    private final int[] low;

    Sides(double[] pattern) {
      double middle = Arrays.stream(pattern).sum() / pattern.length;
      high = IntStream.range(0, pattern.length).filter(i -> pattern[i] > middle).toArray();
      low = IntStream.range(0, pattern.length).filter(i -> pattern[i] <= middle).toArray();
    }

    boolean isAlone() {
      return high.length == 0;
    }

    /** Returns the standard error of the gap between the sides' mean scores. */
    double error() {
      return Math.sqrt(1.0 / low.length + (isAlone() ? 0 : 1.0 / high.length));
    }

    /** The log of a ratio of variances has twice the square of {@link #error} for its variance. */
    boolean isOneSided(double[] scores) {
      double ratio = variance(Vectors.select(scores, high)) / variance(Vectors.select(scores, low));
      return Math.abs(Math.log(ratio)) > Math.max(Math.log(VARIANCE_RATIO), 3 * error());
    }

    /** Scores are centred within groups. It is NaN for under two. */
    private static double variance(double[] scores) {
      return scores.length < 2 ? Double.NaN : Vectors.dot(scores, scores) / (scores.length - 1);
    }
  }
}
