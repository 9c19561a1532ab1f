package org.hlscan.kernel.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.hlscan.kernel.pairs.Pairs;
import org.hlscan.kernel.pairs.Sample;
import org.hlscan.kernel.regression.FactorModel.Fit;
import org.hlscan.kernel.regression.Regressors.Direction;
import org.hlscan.kernel.regression.VaryingEffect.Alignment;

/**
 * Finds how the hidden factors themselves differ between groups.
 *
 * <p>If a factor is higher by m in a group, each feature is higher there by m times its loading. So
 * m is the slope of the features' shifts on their loadings, through the origin, and features that
 * truly shift are the outliers of that regression. It takes most features not to shift.
 */
public final class FactorOffsets {
  static final double NORMAL_QUARTILE = 0.6745;
  private static final double HUBER = 0.5;

  /** Tukey's biweight at 85% efficiency: there are features to spare, and outliers to shed. */
  private static final double BIWEIGHT = 3.44;

  private static final int HUBER_STEPS = 15;
  private static final int BIWEIGHT_STEPS = 25;

  private final FactorModel model;
  private final Regressors known;
  private final double[][] loadings;

  /**
   * A way in which features and factors can shift: in a group, or along a covariate.
   *
   * @param pattern how far a shift of 1 moves each row
   * @param shifts by feature, in units of its noise
   * @param variance that of a shift's sampling error
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Way(double[] pattern, double[] shifts, double variance) {}

  private final List<Way> ways = new ArrayList<>();

  private FactorOffsets(FactorModel model, Fit[] fits) {
    this.model = model;
    known = model.known();
    loadings = Arrays.stream(fits).map(model::loadings).toArray(double[][]::new);
  }

  /** Takes the fits of this model. With a single group, shifts are measured from the origin. */
  public static FactorOffsets ofGroups(FactorModel model, Fit[] fits, double origin) {
    FactorOffsets offsets = new FactorOffsets(model, fits);
    offsets.addGroups(fits, origin);
    return offsets;
  }

  /** Takes the fits of a model in which it is the slopes on these covariates that are tested. */
  public static FactorOffsets ofCovariates(FactorModel model, Fit[] fits, int[] tested) {
    FactorOffsets offsets = new FactorOffsets(model, fits);
    for (int c : tested) {
      double error =
          Math.sqrt(
              offsets.known.directions().stream()
                  .mapToDouble(d -> d.weights[c] * d.weights[c])
                  .sum());
      if (error > 0) {
        offsets.ways.add(
            new Way(
                Arrays.stream(model.covariate(c)).map(value -> value * error).toArray(),
                Arrays.stream(fits)
                    .mapToDouble(fit -> bounded(fit.slopes()[c] / fit.scale() / error))
                    .toArray(),
                1));
      }
    }
    return offsets;
  }

  /** A group's shift is from the level of all groups. */
  private void addGroups(Fit[] fits, double origin) {
    int[][] members = new int[known.groups()][];
    Arrays.setAll(
        members, g -> IntStream.range(0, known.rows()).filter(i -> known.group(i) == g).toArray());
    for (int g = 0; g < members.length; g++) {
      double[] pattern = new double[known.rows()];
      Arrays.stream(members[g]).forEach(row -> pattern[row] = 1);
      ways.add(new Way(pattern, new double[fits.length], variance(g)));
    }
    double[] levels = new double[members.length];
    for (int j = 0; j < fits.length; j++) {
      double[] adjusted = model.adjusted(fits[j]);
      Arrays.setAll(levels, g -> level(Vectors.select(adjusted, members[g])));
      double centre = levels.length == 1 ? origin : overall(levels);
      for (int g = 0; g < levels.length; g++) {
        ways.get(g).shifts[j] = bounded((levels[g] - centre) / fits[j].scale());
      }
    }
  }

  private double variance(int g) {
    boolean isAlone = known.groups() == 1;
    double variance = 1.0 / known.size(g) - (isAlone ? 0 : 1.0 / known.rows());
    for (Direction direction : known.directions()) {
      double gap = direction.means[g] - (isAlone ? 0 : overall(direction.means));
      variance += gap * gap;
    }
    return variance;
  }

  private static double bounded(double shift) {
    return Double.isNaN(shift) ? 1e9 : Math.max(-1e9, Math.min(1e9, shift));
  }

  private static double level(double[] values) {
    return Pairs.averagesWithSelf(Sample.of(values, values.length)).median();
  }

  private double overall(double[] byGroup) {
    double mean = 0;
    for (int g = 0; g < byGroup.length; g++) {
      mean += byGroup[g] * known.size(g) / known.rows();
    }
    return mean;
  }

  /**
   * Estimates the share of features that do not shift, in the way in which it is least. Half of
   * those lie between the quartiles of their sampling error, and hardly any others do.
   */
  public double unshiftedShare() {
    double least = 1;
    for (Way way : ways) {
      double quartile = NORMAL_QUARTILE * Math.sqrt(way.variance);
      long within = Arrays.stream(way.shifts).filter(shift -> Math.abs(shift) < quartile).count();
      least = Math.min(least, 2.0 * within / loadings.length);
    }
    return least;
  }

  /** The whole scores, by factor and row, and how they stand to what is tested. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Factors(double[][] scores, Alignment alignment) {}

  /**
   * Returns the whole scores. Any rotation of them adjusts alike; in this one the strongest factor
   * comes first, and features load on each positively on balance.
   */
  public Factors factors() {
    int k = model.factors();
    double[][] products = new double[k][k];
    double[] total = new double[k];
    for (double[] feature : loadings) {
      Vectors.addOuter(products, FactorModel.weight(feature), feature);
      Vectors.addScaled(total, FactorModel.weight(feature), feature);
    }
    RealMatrix axes = new SingularValueDecomposition(new Array2DRowRealMatrix(products)).getU();
    double[][] byWay = ways.stream().map(way -> slopes(way.shifts)).toArray(double[][]::new);
    Alignment alignment =
        new VaryingEffect(model, loadings, ways, byWay).protect(axes.transpose().getData());
    double[][] offsets = new double[k][known.rows()];
    for (int w = 0; w < byWay.length; w++) {
      for (int l = 0; l < k; l++) {
        Vectors.addScaled(offsets[l], byWay[w][l], ways.get(w).pattern);
      }
    }
    double[][] scores = new double[k][known.rows()];
    for (int f = 0; f < k; f++) {
      double[] axis = axes.getColumn(f);
      Vectors.scale(axis, Vectors.dot(axis, total) < 0 ? -1 : 1);
      for (int l = 0; l < k; l++) {
        for (int i = 0; i < known.rows(); i++) {
          scores[f][i] += axis[l] * (model.scores(l)[i] + offsets[l][i]);
        }
      }
    }
    return new Factors(scores, alignment);
  }

  /** Regresses on the loadings by reweighting: Huber's convex loss first, then the biweight. */
  private double[] slopes(double[] response) {
    int k = model.factors();
    double[] slopes = new double[k];
    double[] sizes = new double[response.length];
    double scale = 0;
    for (int step = 0; step < HUBER_STEPS + BIWEIGHT_STEPS; step++) {
      for (int j = 0; j < sizes.length; j++) {
        sizes[j] = Math.abs(response[j] - Vectors.dot(slopes, loadings[j]));
      }
      if (step <= HUBER_STEPS) {
        scale = Math.max(Vectors.median(sizes) / NORMAL_QUARTILE, 1e-9);
      }
      double[][] products = new double[k][k];
      slopes = new double[k];
      for (int j = 0; j < sizes.length; j++) {
        double size = sizes[j] / scale;
        double near = Math.max(0, 1 - size * size / (BIWEIGHT * BIWEIGHT));
        double weight =
            FactorModel.weight(loadings[j])
                * (step < HUBER_STEPS ? 1 / Math.max(1, size / HUBER) : near * near);
        Vectors.addOuter(products, weight, loadings[j]);
        Vectors.addScaled(slopes, weight * response[j], loadings[j]);
      }
      for (int f = 0; f < k; f++) {
        products[f][f] += 1e-9 * products[f][f] + 1e-12;
      }
      Vectors.solve(products, slopes);
    }
    return slopes;
  }
}
