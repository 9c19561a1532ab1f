package org.hlscan.engine.prepare;

import java.util.Arrays;
import java.util.List;
import org.hlscan.engine.prepare.LinearModel.Cost;
import org.hlscan.engine.prepare.LinearModel.Geometry;
import org.hlscan.kernel.regression.RankRegression;
import org.hlscan.kernel.regression.Vectors;

/** Takes the covariates' effect out of one feature at a time. One thread uses it. */
public final class Adjuster {
  private final List<LinearModel> models;
  private final Strata[] strata;
  private final RankRegression regression = new RankRegression();
  private final double[][] adjusted;
  private final double[] inflations;
  private final boolean[] tied;

  public Adjuster(List<LinearModel> models, Strata[] strata) {
    this.models = models;
    this.strata = strata;
    int comparisons = strata.length;
    adjusted = new double[comparisons][];
    inflations = new double[comparisons];
    tied = new boolean[comparisons];
  }

  /** Fits a feature, given its value in each sample. The values are not changed. */
  public void fit(double[] values) {
    Arrays.fill(adjusted, null);
    Arrays.fill(tied, false);
    // There is either one model for all comparisons or one for each.
    for (int m = 0; m < models.size(); m++) {
      fit(models.get(m), values, m);
    }
  }

  private void fit(LinearModel model, double[] values, int firstComparison) {
    if (model.whole().regressors().directions().isEmpty()) {
      adjusted[firstComparison] = values;
      inflations[firstComparison] = 1;
      return;
    }
    double[] byRow = model.rows().values(values);
    Geometry geometry = model.without(byRow);
    double[] present = Vectors.select(byRow, geometry.present());
    double ties = TieRule.share(present);
    double[] fitted = null;
    boolean tried = false;
    for (int i = 0; i < geometry.costs().length; i++) {
      int c = firstComparison + i;
      Cost cost = geometry.costs()[i];
      // Strata take ties exactly. For pairs they are a last resort, as they drop the mixed pairs.
      boolean prefersStrata = strata[c] != null && !model.rows().arePairs() && strata[c].suit(ties);
      tied[c] = prefersStrata || !TieRule.allows(ties, cost.imbalance());
      if (!tied[c] && Double.isFinite(cost.inflation())) {
        if (!tried && regression.fit(geometry.regressors(), present)) {
          fitted = subtract(model.rows(), geometry.present(), values);
        }
        tried = true;
        tied[c] = fitted == null;
        adjusted[c] = fitted;
        inflations[c] = cost.inflation();
      }
    }
  }

  private double[] subtract(ModelRows rows, int[] present, double[] values) {
    double[] result = new double[values.length];
    Arrays.fill(result, Double.NaN);
    for (int i = 0; i < present.length; i++) {
      double part = regression.covariatePart(i);
      for (int sample : rows.added(present[i])) {
        result[sample] = values[sample] - part;
      }
      for (int sample : rows.subtracted(present[i])) {
        result[sample] = values[sample];
      }
    }
    return result;
  }

  /**
   * Returns each sample's value less the covariates' effect, for use in this comparison, or null if
   * regression cannot adjust the feature. Not to be changed.
   */
  public double[] values(int comparison) {
    return adjusted[comparison];
  }

  /**
   * Returns c, the factor by which the estimate from {@link #values} is more uncertain than those
   * values make it look, because the slopes were estimated too.
   */
  public double inflation(int comparison) {
    return inflations[comparison];
  }

  /** Says whether it is for its ties that the feature has no {@link #values}. */
  public boolean isTooTied(int comparison) {
    return tied[comparison];
  }
}
