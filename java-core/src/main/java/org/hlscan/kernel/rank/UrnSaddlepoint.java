package org.hlscan.kernel.rank;

import org.hlscan.kernel.Normal;

/**
 * The upper tail of an urn's W by a saddlepoint: Skovgaard's double one, given the number of draws,
 * for two samples. Under the tilt a score is drawn with probability logistic(alpha + lambda score).
 */
final class UrnSaddlepoint {
  private static final int MOST_STEPS = 200;

  private Urn urn;
  private double centre;
  private double draws;
  private double target;

  /** Chernoff's bound on the last tail, on the side that lies away from the mean. */
  double logBound;

  // The last point tried.
  private double lastAlpha;
  private double lastLambda;

  /** The variance of the number drawn, at the last point tried. */
  private double allWeight;

  // At the last point tried: the gradient and Hessian in (alpha, lambda).
  private double byAlpha;
  private double byLambda;
  private double alphaAlpha;
  private double alphaLambda;
  private double lambdaLambda;

  /** Returns the log tail beyond a value that lies between two steps of the lattice. */
  double logP(Urn from, int drawn, double value) {
    urn = from;
    centre = urn.byCoin ? 0 : urn.meanScore;
    draws = urn.byCoin ? 0 : drawn;
    target = value - centre * draws;
    double alpha = urn.byCoin ? 0 : Math.log(draws / (urn.size - draws));
    double lambda = 0;
    double untilted = evaluate(alpha, lambda);
    double countVariance = alphaAlpha;
    double height = untilted;
    for (int step = 0; step < MOST_STEPS; step++) {
      double lambdaStep = (alphaLambda / alphaAlpha * byAlpha - byLambda) / conditionalVariance();
      double alphaStep = -(byAlpha + alphaLambda * lambdaStep) / alphaAlpha;
      double decrease = -(byAlpha * alphaStep + byLambda * lambdaStep);
      if (!(decrease > 1e-5)) {
        break;
      }
      // The function is convex, so a short enough Newton step always descends. A long one could
      // land where it is flat, so the tilt at most doubles.
      double share = Math.min(1, (4 + reach(alpha, lambda)) / reach(alphaStep, lambdaStep));
      double tried = evaluate(alpha + share * alphaStep, lambda + share * lambdaStep);
      while (!(tried < height - 0.1 * share * decrease) && share > 1e-9) {
        share /= 2;
        tried = evaluate(alpha + share * alphaStep, lambda + share * lambdaStep);
      }
      alpha += share * alphaStep;
      lambda += share * lambdaStep;
      height = tried;
    }
    logBound = lambda * (value - urn.cumulants(drawn).mean()) > 0 ? height - urn.logWays(drawn) : 0;
    double r = Math.signum(lambda) * Math.sqrt(2 * (untilted - height));
    double variance = conditionalVariance() * alphaAlpha / countVariance;
    double u = 2 * Math.sinh(lambda * urn.span / 2) / urn.span * Math.sqrt(variance);
    double correction = Math.log(u / r) / r;
    return Normal.logTail(Double.isFinite(correction) ? r + correction : r);
  }

  /** Returns the largest size of the exponent over the scores. */
  private double reach(double alpha, double lambda) {
    return Math.max(
        Math.abs(alpha + lambda * (urn.scores[0] - centre)),
        Math.abs(alpha + lambda * (urn.scores[urn.kinds - 1] - centre)));
  }

  private double conditionalVariance() {
    return lambdaLambda - alphaLambda * alphaLambda / alphaAlpha;
  }

  /** Returns the chance that a score of this kind is drawn, under the last tilt. */
  double chance(int kind) {
    return 1 / (1 + Math.exp(-lastAlpha - lastLambda * (urn.scores[kind] - centre)));
  }

  /** Bounds any one kind's share of the variance of the number drawn, under the last tilt. */
  double heaviestShare() {
    double atTop = lastAlpha + lastLambda * ((double) urn.highestScore - centre);
    double atBottom = lastAlpha + lastLambda * ((double) urn.lowestScore - centre);
    double nearest = atTop * atBottom > 0 ? Math.min(Math.abs(atTop), Math.abs(atBottom)) : 0;
    return urn.largestCount * Math.min(0.25, Math.exp(-nearest)) / allWeight;
  }

  /** Returns the cumulant generating function less its linear part. */
  private double evaluate(double alpha, double lambda) {
    lastAlpha = alpha;
    lastLambda = lambda;
    byAlpha = -draws;
    byLambda = -target;
    alphaAlpha = 0;
    alphaLambda = 0;
    lambdaLambda = 0;
    Quadrature nodes = urn.nodes(lambda);
    double height = -alpha * draws - lambda * target;
    for (int node = 0; node < nodes.length; node++) {
      double score = nodes.scores[node] - centre;
      double weight = nodes.weights[node];
      double exponent = alpha + lambda * score;
      double lesser = Math.exp(-Math.abs(exponent));
      double likelier = 1 / (1 + lesser);
      double drawn = weight * likelier * (exponent > 0 ? 1 : lesser);
      double variance = weight * likelier * likelier * lesser;
      height += weight * (Math.max(exponent, 0) - Math.log(likelier));
      byAlpha += drawn;
      byLambda += drawn * score;
      alphaAlpha += variance;
      alphaLambda += variance * score;
      lambdaLambda += variance * score * score;
    }
    allWeight = alphaAlpha;
    if (urn.byCoin) {
      // The number of draws is free, so alpha stays at 0.
      byAlpha = 0;
      alphaAlpha = 1;
      alphaLambda = 0;
    }
    return height;
  }
}
