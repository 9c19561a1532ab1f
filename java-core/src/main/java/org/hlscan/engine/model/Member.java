package org.hlscan.engine.model;

import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.hlscan.kernel.model.CellPrior;
import org.hlscan.kernel.model.Mirror;
import org.hlscan.kernel.model.ModelFit;
import org.hlscan.kernel.model.RankScore;
import org.hlscan.kernel.model.ResidualDraws;
import org.hlscan.kernel.model.Response;
import org.hlscan.kernel.model.TermEvidence;
import org.hlscan.kernel.model.TermSpace;
import org.hlscan.kernel.model.TieClass;
import org.hlscan.kernel.moderated.Clipped;
import org.hlscan.kernel.moderated.VariancePrior;

/**
 * One feature of a {@link NullPool}, ready to be drawn from.
 *
 * @param score null if it is fitted
 * @param ratios the prior on the spreads of the term's cells, or null if it needs none
 * @param spread the standard deviation of its noise
 * @param whole the levelled residuals of the whole model, or null if it is scored
 * @param reduced those of the model without the target
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Member(
    Response feature,
    TermSpace term,
    ResidualDraws resampling,
    RankScore score,
    VariancePrior prior,
    CellPrior ratios,
    TermEvidence evidence,
    double spread,
    double[] whole,
    double[] reduced) {

  /** Returns this prior if a feature's test has use for it, and otherwise null. */
  static CellPrior ratios(Response feature, TermSpace term, CellPrior ratios) {
    return feature.ties() == TieClass.FEW && !term.mayFlip() ? ratios : null;
  }

  /** Returns a feature that is tested by its ranks, or null if it has nothing to test. */
  static Member scored(Response feature, TermSpace term, ResidualDraws resampling) {
    RankScore score = new RankScore(term);
    double[] ranks = RankScore.midRanks(feature.values());
    return Double.isNaN(score.statistic(ranks))
        ? null
        : new Member(feature, term, resampling, score, null, null, null, 1, null, ranks);
  }

  /** Returns a fitted one likewise. */
  static Member fitted(
      Response feature,
      TermSpace term,
      ResidualDraws resampling,
      VariancePrior prior,
      CellPrior usualRatios,
      ModelFit fit) {
    fit.fit(feature, feature.values(), prior);
    if (fit.isExplainedWithout(term, feature.bulk())) {
      return null;
    }
    CellPrior ratios = ratios(feature, term, usualRatios);
    TermEvidence evidence = fit.evidence(term, ratios);
    double[] own = ratios == null ? null : ratios.expected(feature.level(), evidence.offsets());
    double[] whole = resampling.level(fit.residuals(), true, own);
    double[] reduced = resampling.level(fit.residualsWithout(term, feature.values()), false, own);
    return new Member(
        feature, term, resampling, null, prior, ratios, evidence, fit.spread(), whole, reduced);
  }

  /** Returns a source of values without an effect, from the whole model's residuals or not. */
  ResidualDraws.Source source(
      boolean ofWhole, Mirror mirror, boolean mayRestore, SplittableRandom random) {
    if (resampling.flips()) {
      return resampling.flipped(ofWhole ? whole : reduced, spread, mirror, random);
    }
    double median = mirror == null ? 0 : mirror.median();
    Supplier<double[]> noise =
        ofWhole
            ? () -> resampling.withError(whole, Clipped.UNCLIPPED * spread, random)
            : () -> reduced;
    return resampling.shuffled(noise, spread, median, mayRestore, random);
  }

  double[] usualRatios() {
    return ratios.at(feature.level());
  }

  /** Draws the ratios of its cells, given what its own residuals show; or returns null. */
  double[] drawRatios(SplittableRandom random) {
    return ratios == null ? null : ratios.draw(feature.level(), evidence.offsets(), random);
  }

  /** Tests drawn values as the feature's own are tested. */
  TermEvidence test(double[] values, ModelFit fit) {
    if (score != null) {
      double statistic = score.statistic(values);
      return new TermEvidence(Double.isNaN(statistic) ? 0 : statistic, 0, 0, 1, 1, null);
    }
    fit.fit(feature, values, prior);
    return fit.evidence(term, ratios);
  }
}
