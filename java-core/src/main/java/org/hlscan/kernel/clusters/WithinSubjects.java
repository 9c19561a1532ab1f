package org.hlscan.kernel.clusters;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Subjects with values in both groups. A subject's score is the mean sign of its own pairs.
 *
 * <p>Flipping the scores' signs is exact if a subject has as many values in each group. With one
 * value against seven, and most of them 0, a score is often slightly negative and seldom large. So
 * the variance is at least that of shuffling each subject's values between the groups.
 */
final class WithinSubjects extends ClusteredPairs {
  private final double[][] bySubjectX;
  private final double[][] bySubjectY;
  private final double[][] ownX;
  private final double[][] ownY;

  WithinSubjects(double[][] x, double[][] y) {
    super(
        IntStream.range(0, x.length)
            .mapToObj(s -> new WeightedDifferences(new Repeats(x[s]), new Repeats(y[s])))
            .toList());
    bySubjectX = x;
    bySubjectY = y;
    ownX = blocks.stream().map(block -> block.x.ownSigns()).toArray(double[][]::new);
    ownY = blocks.stream().map(block -> block.y.ownSigns()).toArray(double[][]::new);
  }

  @Override
  ClusteredPairs mirrored() {
    return new WithinSubjects(bySubjectY, bySubjectX);
  }

  @Override
  double logTail(int tieSign) {
    double[] scores = new double[blocks.size()];
    double variance = 0;
    for (int s = 0; s < scores.length; s++) {
      double[] signsX = blocks.get(s).signsOfX(tieSign);
      double[] signsY = blocks.get(s).signsOfY(tieSign);
      double a = signsX.length;
      double b = signsY.length;
      scores[s] = Arrays.stream(signsX).sum() / a;
      // Twice the centred ranks, whose sum over x is ab times the score.
      double squares = sumOfSquares(a, ownX[s], b, signsX) + sumOfSquares(b, ownY[s], -a, signsY);
      variance += squares / (a * b * (a + b) * (a + b - 1));
    }
    return ScoreTail.ofSignFlips(scores, variance);
  }

  private static double sumOfSquares(double a, double[] first, double b, double[] second) {
    double sum = 0;
    for (int i = 0; i < first.length; i++) {
      double term = a * first[i] + b * second[i];
      sum += term * term;
    }
    return sum;
  }
}
