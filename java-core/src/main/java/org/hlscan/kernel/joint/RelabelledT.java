package org.hlscan.kernel.joint;

import java.util.Arrays;
import org.hlscan.kernel.StudentZ;
import org.hlscan.kernel.joint.Moments.Group;

/**
 * A feature's t statistic under each relabelling, as a normal score: Student's for one sample, and
 * Welch's for two. Its variance is drawn towards that of the other features.
 *
 * @param priorDegrees how many degrees of freedom the other features add; 0 for none
 * @param priorLogSpread the log of their typical variance
 */
public record RelabelledT(double priorDegrees, double priorLogSpread) {
  /** The feature's own variance alone. */
  public static final RelabelledT PLAIN = new RelabelledT(0, 0);

  /**
   * The plain score still counts, at this discount. Otherwise a feature on a far smaller scale than
   * the rest could never be found.
   */
  private static final double PLAIN_DISCOUNT = 0.9;

  /** Scores have a mean square of 1. A smaller variance than this would be mostly rounding. */
  private static final double LEAST_VARIANCE = 1e-6;

  /**
   * Flips keep the groups' difference up to this many standard errors. With none of it the tails
   * would be too light, and with all of it shifted features would fill them.
   */
  private static final double KEPT_ERRORS = 2;

  /** Writes the signed score in each draw. */
  public void draw(Softened feature, Relabellings labels, double[] z) {
    Moments moments = new Moments(feature.scores(), labels);
    double prior = prior(feature);
    for (int r = 0; r < z.length; r++) {
      if (labels.flips) {
        z[r] = score(moments.flipped(r), prior);
      } else {
        z[r] = moments.hasBoth(r) ? score(moments.x(r), moments.y(r), prior) : 0;
      }
    }
  }

  /**
   * Writes the signed score of two groups in each flip of their values about a common centre.
   * Unlike a shuffle, a flip leaves each group its own spread, shape and correlation.
   *
   * @param feature with at least two values in each group
   */
  public void drawWithin(Softened feature, int sizeX, Relabellings flips, double[] z) {
    double[] scores = feature.scores();
    Moments observed = new Moments(scores, Relabellings.observed(sizeX, scores.length - sizeX));
    Group x = observed.x(0);
    Group y = observed.y(0);
    double pooled = Math.max(LEAST_VARIANCE, (x.squares() + y.squares()) / feature.size());
    double errorX = squaredError(x, 0, 0, pooled);
    double errorY = squaredError(y, 0, 0, pooled);
    double most = KEPT_ERRORS * Math.sqrt(errorX + errorY);
    // The centre lies nearer to the mean that is better known.
    double kept = Math.max(-most, Math.min(most, x.mean() - y.mean())) / (errorX + errorY);
    double[] ofX = new double[scores.length];
    double[] ofY = new double[scores.length];
    Arrays.setAll(ofX, i -> i < sizeX ? scores[i] - x.mean() + kept * errorX : Double.NaN);
    Arrays.setAll(ofY, i -> i < sizeX ? Double.NaN : scores[i] - y.mean() - kept * errorY);
    Moments first = new Moments(ofX, flips);
    Moments second = new Moments(ofY, flips);
    double prior = prior(feature);
    for (int r = 0; r < z.length; r++) {
      z[r] = score(first.flipped(r), second.flipped(r), prior);
    }
  }

  /**
   * Writes the signed score of two groups in each shuffle, as if x were {@code ratio} times as wide
   * as y: a value is stretched or shrunk about the centre when it changes its group.
   */
  public void drawStretched(Softened feature, double ratio, Relabellings shuffles, double[] z) {
    double[] scores = feature.scores();
    double[] asX = scores.clone();
    double[] asY = scores.clone();
    for (int i = 0; i < scores.length; i++) {
      if (i < shuffles.sizeX) {
        asY[i] = feature.stretched(i, 1 / ratio);
      } else {
        asX[i] = feature.stretched(i, ratio);
      }
    }
    Moments first = new Moments(asX, shuffles);
    Moments second = new Moments(asY, shuffles);
    double prior = prior(feature);
    for (int r = 0; r < z.length; r++) {
      z[r] = first.hasBoth(r) ? score(first.x(r), second.y(r), prior) : 0;
    }
  }

  /** Returns the other features' typical variance, in the unit of this one's scores. */
  private double prior(Softened feature) {
    return StrictMath.exp(Math.min(200, priorLogSpread - feature.logSpread()));
  }

  private double score(Group all, double prior) {
    double moderated = priorDegrees == 0 ? 0 : student(all, priorDegrees, prior);
    return combine(all.mean(), student(all, 0, 0), moderated);
  }

  private double score(Group x, Group y, double prior) {
    double moderated = priorDegrees == 0 ? 0 : welch(x, y, priorDegrees, prior);
    return combine(x.mean() - y.mean(), welch(x, y, 0, 0), moderated);
  }

  private double combine(double direction, double plain, double moderated) {
    return Math.copySign(
        priorDegrees == 0 ? plain : Math.max(moderated, PLAIN_DISCOUNT * plain), direction);
  }

  private static double student(Group all, double added, double prior) {
    double degrees = all.size() - 1 + added;
    double variance = Math.max(LEAST_VARIANCE, (all.squares() + added * prior) / degrees);
    return StudentZ.of(all.size() * all.mean() * all.mean() / variance, degrees);
  }

  private static double welch(Group x, Group y, double added, double prior) {
    double n = x.size() + y.size();
    double pooled = Math.max(LEAST_VARIANCE, (x.squares() + y.squares()) / n);
    double addedX = added * x.size() / n;
    double addedY = added * y.size() / n;
    double errorX = squaredError(x, addedX, prior, pooled);
    double errorY = squaredError(y, addedY, prior, pooled);
    double error = errorX + errorY;
    double shares =
        errorX * errorX / (x.size() - 1 + addedX) + errorY * errorY / (y.size() - 1 + addedY);
    double difference = x.mean() - y.mean();
    return StudentZ.of(difference * difference / error, error * error / shares);
  }

  /** A small group that is all zeros by chance must not pass for one that is known exactly. */
  private static double squaredError(Group group, double added, double prior, double pooled) {
    double variance = (group.squares() + added * prior) / (group.size() - 1 + added);
    return Math.max(variance, pooled / group.size()) / group.size();
  }
}
