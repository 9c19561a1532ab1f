package org.hlscan.kernel.pool;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.hlscan.kernel.fit.Fit;
import org.hlscan.kernel.fit.LeastSquares;
import org.hlscan.kernel.fit.Response;
import org.hlscan.kernel.fit.Term;
import org.hlscan.kernel.prior.ModeratedFit;
import org.hlscan.kernel.prior.Prior;
import org.hlscan.kernel.regression.Vectors;

/**
 * Makes features in which the term has no effect out of a real one, whose noise they keep.
 *
 * <p>Residuals lack the errors of the fitted coefficients, so errors of the same law are put back.
 * That noise is levelled, shuffled within blocks, and spread again. Without an intercept there is
 * nothing to shuffle, and each value is flipped at random in a {@link Mirror}. One thread uses it.
 */
final class NullSource {
  /** A draw that gives back this share of the feature's own effect is taken again. */
  private static final double RESTORED = 0.9;

  private static final int MOST_TRIES = 20;

  /** Draws need no more than to be well within their sampling error. */
  static final double TOLERANCE = 0.1;

  private final Prior prior;
  private final Response feature;
  private final Term term;
  private final ModeratedFit evidence;
  private final double skew;
  private final SplittableRandom random;
  private final LeastSquares usual;
  private final LeastSquares solver;

  /** The term's part of the fitted values, beyond what the other terms could take. */
  private final double[] effect;

  /** What the rows' spreads have beyond those that weigh them. */
  private final double[] rest;

  private final int[] order;
  private final double[] signs;

  /**
   * Takes the effect that counts as none, and how far the noise's median lies above its fitted
   * centre, in standard deviations.
   */
  NullSource(
      Prior prior,
      Response feature,
      ModeratedFit evidence,
      double usualEffect,
      double skew,
      SplittableRandom random) {
    this.prior = prior;
    this.feature = feature;
    this.evidence = evidence;
    this.skew = skew;
    this.random = random;
    term = feature.term();
    usual = new LeastSquares(term).weigh(Vectors.precisions(evidence.spreads()));
    solver = new LeastSquares(term);
    double[] part = evidence.fit().part(term.nuisance(), term.columns());
    Vectors.addScaled(part, -usualEffect, term.column(term.columns() - 1));
    effect = usual.residuals(part, term.nuisance());
    rest = Vectors.select(prior.samples().rest(), term.rows());
    order = new int[term.size()];
    Arrays.setAll(order, i -> i);
    signs = Vectors.filled(term.size(), 1);
  }

  /**
   * Returns the feature's noise, levelled and about its median.
   *
   * @param shifted whether its fitted effect is real, or is noise too
   */
  double[] noise(boolean shifted) {
    Fit fit = evidence.fit();
    double[] spreads = evidence.spreads();
    double degrees = Math.max(10, prior.variances().degrees() + term.degrees());
    double deviation = fit.scale() * Math.exp(random.nextGaussian() / Math.sqrt(2 * degrees));
    // Swapping the groups negates paired differences, and must negate their draws.
    deviation = term.blocks().length == 0 ? Math.copySign(deviation, fit.estimate()) : deviation;
    double[] noise = new double[spreads.length];
    double inverses = 0;
    double precision = 0;
    for (int i = 0; i < noise.length; i++) {
      noise[i] = deviation * random.nextGaussian() / spreads[i];
      inverses += 1 / spreads[i];
      precision += 1 / (spreads[i] * spreads[i]);
    }
    usual.solve(noise, shifted ? term.columns() : term.nuisance(), noise);
    double offset = skew * fit.scale();
    double common = term.blocks().length == 0 ? 0 : offset * inverses / precision;
    for (int i = 0; i < noise.length; i++) {
      double own = fit.residuals()[i] + (shifted ? -offset * spreads[i] : effect[i] - common);
      noise[i] = (own + noise[i]) / (spreads[i] * rest[i]);
    }
    return noise;
  }

  /**
   * Draws a feature, and fits it as a real one is fitted.
   *
   * @param mirror null if the rows are shuffled
   * @param atUsual whether its cells get the usual spreads, and not ones like its own
   */
  ModeratedFit next(boolean shifted, Mirror mirror, boolean atUsual) {
    double[] noise = noise(shifted);
    int tries = 0;
    do {
      rearrange();
    } while (restores() && ++tries < MOST_TRIES);
    double[] ratios = prior.usualRatios(feature);
    for (int c = 0; !atUsual && c < ratios.length; c++) {
      ratios[c] += prior.ratios().get(c).draw(evidence.cells()[c].offset(), random.nextDouble());
    }
    double[] values = prior.spreads(feature, ratios);
    double scale = evidence.fit().scale();
    for (int i = 0; i < values.length; i++) {
      values[i] *=
          rest[i] * (signs[i] > 0 ? noise[order[i]] : scale * mirror.opposite(noise[i] / scale));
    }
    return prior.fit(solver, feature.drawn(values), TOLERANCE);
  }

  private void rearrange() {
    for (int[] block : term.blocks()) {
      for (int k = 0; k < block.length; k++) {
        int other = block[random.nextInt(k + 1)];
        order[block[k]] = order[other];
        order[other] = block[k];
      }
    }
    for (int i = 0; term.blocks().length == 0 && i < signs.length; i++) {
      signs[i] = random.nextBoolean() ? 1 : -1;
    }
  }

  /** Such a draw would fill the null with the features' real effects. */
  private boolean restores() {
    double kept = 0;
    double whole = 0;
    for (double[] vector : term.tested()) {
      double moved = 0;
      double own = 0;
      for (int i = 0; i < order.length; i++) {
        moved += vector[i] * signs[i] * effect[order[i]];
        own += vector[i] * effect[i];
      }
      kept += moved * moved;
      whole += own * own;
    }
    return kept > RESTORED * whole && whole > 1e-18 * feature.bulk() * feature.bulk();
  }
}
