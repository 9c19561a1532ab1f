package org.hlscan.kernel.clusters;

import java.util.Arrays;
import java.util.List;

/**
 * Two independent groups of subjects. A value's score is its place among all values, from -1 to 1,
 * and a subject's score is the mean of its values' scores. The groups' mean scores then differ by
 * the mean sign of the pairs, which is 0 under the null whatever the numbers of repeats.
 *
 * <p>Shuffling the subjects is exact only if those numbers are alike. So its variance is raised to
 * two others where they are larger: one from each group's own spread, and one from the numbers of
 * repeats, which still holds when a group of single values happens to have only zeros.
 */
final class BetweenSubjects extends ClusteredPairs {
  private final double[][] bySubjectX;
  private final double[][] bySubjectY;
  private final WeightedDifferences pairs;
  private final double[] ownX;
  private final double[] ownY;

  BetweenSubjects(double[][] x, double[][] y) {
    super(List.of(new WeightedDifferences(new Repeats(x), new Repeats(y))));
    bySubjectX = x;
    bySubjectY = y;
    pairs = blocks.get(0);
    ownX = pairs.x.ownSigns();
    ownY = pairs.y.ownSigns();
  }

  @Override
  ClusteredPairs mirrored() {
    return new BetweenSubjects(bySubjectY, bySubjectX);
  }

  @Override
  double logTail(int tieSign) {
    double n = bySubjectX.length;
    double m = bySubjectY.length;
    double[] signsX = pairs.signsOfX(tieSign);
    double[] signsY = pairs.signsOfY(tieSign);
    double[] scoresX = new double[signsX.length];
    double[] scoresY = new double[signsY.length];
    Arrays.setAll(scoresX, i -> (n * ownX[i] + m * signsX[i]) / (n + m));
    Arrays.setAll(scoresY, j -> (m * ownY[j] - n * signsY[j]) / (n + m));
    double[] meansX = pairs.x.means(scoresX);
    double[] meansY = pairs.y.means(scoresY);
    // Brunner and Munzel's variance, with subjects for values.
    double fromSpread =
        scatter(pairs.x.means(signsX)) / (n * (n - 1))
            + scatter(pairs.y.means(signsY)) / (m * (m - 1));

    double values = (double) scoresX.length + scoresY.length;
    double gap = mean(scoresX) - mean(scoresY);
    double total =
        (scatter(scoresX) + scatter(scoresY) + gap * gap * scoresX.length * scoresY.length / values)
            / (values - 1);
    double within =
        (scatterWithin(pairs.x, scoresX, meansX) + scatterWithin(pairs.y, scoresY, meansY))
            / Math.max(1, values - n - m);
    double fromRepeats =
        varianceOfMean(pairs.x, total, within) + varianceOfMean(pairs.y, total, within);

    double sumPerDifference = n * m / (n + m);
    return ScoreTail.ofShuffles(
        meansX, meansY, sumPerDifference * sumPerDifference * Math.max(fromSpread, fromRepeats));
  }

  private static double scatterWithin(Repeats group, double[] scores, double[] means) {
    double sum = 0;
    for (int i = 0; i < scores.length; i++) {
      double residual = scores[i] - means[group.subject[i]];
      sum += residual * residual;
    }
    return sum;
  }

  /** A subject's mean of k scores has the variance total - within (1 - 1/k). */
  private static double varianceOfMean(Repeats group, double total, double within) {
    double sum = 0;
    for (int k : group.sizes) {
      sum += total - Math.min(total, within) * (1 - 1.0 / k);
    }
    return sum / group.sizes.length / group.sizes.length;
  }
}
