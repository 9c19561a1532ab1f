package org.hlscan.engine.prepare;

import java.io.Serializable;
import java.util.List;
import org.hlscan.engine.design.Comparison;

/** The models that take covariates and hidden factors out of any feature. */
public final class CovariateFit implements Serializable {
  private static final long serialVersionUID = 1L;

  private final List<LinearModel> models;
  private final Strata[] strata;

  CovariateFit(
      List<Comparison> comparisons, List<LinearModel> models, Terms terms, boolean stratifies) {
    this.models = models;
    strata =
        comparisons.stream()
            .map(c -> stratifies ? Strata.of(c, terms).orElse(null) : null)
            .toArray(Strata[]::new);
  }

  /** Returns an adjuster for one thread. */
  public Adjuster newAdjuster() {
    return new Adjuster(models, strata);
  }

  /** Returns the share of a comparison's degrees of freedom that the slopes leave. */
  public double freeShare(int comparison) {
    // There is either one model for all comparisons or one for each.
    boolean shared = models.size() == 1;
    LinearModel.Cost cost =
        models.get(shared ? 0 : comparison).complete().costs()[shared ? comparison : 0];
    double share = cost.vif() / (cost.inflation() * cost.inflation());
    return share > 0 ? Math.min(1, share) : 1;
  }

  /** Returns a comparison's strata, or null if it has none. */
  public Strata strata(int comparison) {
    return strata[comparison];
  }
}
