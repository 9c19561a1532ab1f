package org.hlscan.kernel.clusters;

import java.util.Arrays;
import org.hlscan.kernel.Combinations;
import org.hlscan.kernel.Normal;

/**
 * The chance that scores chosen at random sum to as much as those that were observed, by
 * Skovgaard's saddlepoint. Each score is chosen by a coin, and for shuffles their number is fixed.
 *
 * <p>The saddlepoint counts half of the chance of the observed sum itself. That matters where most
 * scores are equal, so the other half is added.
 */
final class ScoreTail {
  /** Scores lie between -1 and 1, and those this close differ by rounding. */
  private static final double ROUNDING = 1e-11;

  /** Nearer to the centre than this z, the saddlepoint is 0/0 and the normal tail is as good. */
  private static final double CENTRE = 0.2;

  private static final int MOST_STEPS = 100;

  private final boolean fixedNumber;
  private final double chance;
  private final int chosen;
  private final int size;

  /** The distinct scores, ascending, and how often each occurs. */
  private final double[] scores;

  private final int[] counts;
  private int distinct;

  /** The log chance of choosing as many of each distinct score as were observed. */
  private double logObserved;

  private double sum;

  /** Returns log p for the sum of x, whose variance is taken to be at least {@code variance}. */
  static double ofShuffles(double[] x, double[] y, double variance) {
    return new ScoreTail(x.clone(), y.clone(), true).logP(variance);
  }

  /** Returns the same for the sum of scores whose signs are random. */
  static double ofSignFlips(double[] scores, double variance) {
    double[] positive = Arrays.stream(scores).filter(s -> s > ROUNDING).toArray();
    double[] negative = Arrays.stream(scores).filter(s -> s < -ROUNDING).map(s -> -s).toArray();
    return new ScoreTail(positive, negative, false).logP(variance / 4);
  }

  private ScoreTail(double[] in, double[] out, boolean fixedNumber) {
    this.fixedNumber = fixedNumber;
    chosen = in.length;
    size = in.length + out.length;
    chance = fixedNumber ? (double) chosen / size : 0.5;
    scores = new double[size];
    counts = new int[size];
    Arrays.sort(in);
    Arrays.sort(out);
    logObserved =
        fixedNumber ? -Combinations.logChoose(size, chosen) : -size * Combinations.LOG_TWO;
    for (int i = 0, j = 0; i + j < size; distinct++) {
      double score = j == out.length || (i < in.length && in[i] < out[j]) ? in[i] : out[j];
      int takenBefore = i;
      int allBefore = i + j;
      while (i < in.length && in[i] <= score + ROUNDING) {
        i++;
      }
      while (j < out.length && out[j] <= score + ROUNDING) {
        j++;
      }
      scores[distinct] = score;
      counts[distinct] = i + j - allBefore;
      sum += score * (i - takenBefore);
      logObserved += Combinations.logChoose(counts[distinct], i - takenBefore);
    }
  }

  private double logP(double leastVariance) {
    double total = 0;
    for (int k = 0; k < distinct; k++) {
      total += counts[k] * scores[k];
    }
    double squares = 0;
    for (int k = 0; k < distinct; k++) {
      double centred = scores[k] - (fixedNumber ? total / size : 0);
      squares += counts[k] * centred * centred;
    }
    double variance = chance * (1 - chance) * squares * (fixedNumber ? size / (size - 1.0) : 1);
    if (variance <= ROUNDING * ROUNDING) {
      return 0;
    }
    double z = (sum - chance * total) / Math.sqrt(Math.max(variance, leastVariance));
    double target = chance * total + z * Math.sqrt(variance);
    if (target >= largestSum() - ROUNDING * size) {
      return logObserved;
    }
    double smooth = z < CENTRE ? Normal.logTail(z) : saddlepoint(target);
    double withObserved = Combinations.logSum(smooth, logObserved - Combinations.LOG_TWO);
    return Math.min(0, Math.max(logObserved, withObserved));
  }

  private double largestSum() {
    double largest = 0;
    for (int k = distinct - 1, left = fixedNumber ? chosen : size; k >= 0; k--) {
      int taken = Math.min(left, counts[k]);
      largest += taken * scores[k];
      left -= taken;
    }
    return largest;
  }

  /** Tilts the coins by exp(s score + r), with Newton's method, until the target is their mean. */
  private double saddlepoint(double target) {
    Tilt at = tilt(0, 0, target);
    for (int step = 0; step < MOST_STEPS && at.gain > 1e-12; step++) {
      Tilt next = tilt(at.s + at.stepS, at.r + at.stepR, target);
      for (double length = 0.5; !(next.bound <= at.bound) && length > 1e-9; length /= 2) {
        next = tilt(at.s + length * at.stepS, at.r + length * at.stepR, target);
      }
      if (!(next.bound < at.bound)) {
        break;
      }
      at = next;
    }
    double w = Math.sqrt(-2 * at.bound);
    double u = at.s * Math.sqrt(at.curvature);
    // Close to the largest sum the formula fails upwards, and Chernoff's bound is tight.
    return u > 0 ? Math.min(at.bound, Normal.logTail(w + Math.log(u / w) / w)) : at.bound;
  }

  /**
   * The coins at one tilt.
   *
   * @param bound the cumulant generating function less s times the target and r times the number
   * @param gain twice what Newton's step is expected to take off the bound
   */
  private record Tilt(
      double s,
      double r,
      double bound,
      double stepS,
      double stepR,
      double gain,
      double curvature) {}

  private Tilt tilt(double s, double r, double target) {
    double bound = -s * target - r * chosen;
    double slopeS = -target;
    double slopeR = -chosen;
    double ss = 0;
    double sr = 0;
    double rr = 0;
    for (int k = 0; k < distinct; k++) {
      double exponent = s * scores[k] + r;
      double small = Math.exp(-Math.abs(exponent));
      double heads = exponent > 0 ? chance : chance * small;
      double tails = exponent > 0 ? (1 - chance) * small : 1 - chance;
      bound += counts[k] * (Math.max(0, exponent) + Math.log(heads + tails));
      double mean = counts[k] * heads / (heads + tails);
      double variance = mean * tails / (heads + tails);
      slopeS += mean * scores[k];
      slopeR += mean;
      ss += variance * scores[k] * scores[k];
      sr += variance * scores[k];
      rr += variance;
    }
    if (!fixedNumber) {
      return new Tilt(s, r, bound, -slopeS / ss, 0, slopeS * slopeS / ss, ss);
    }
    double determinant = ss * rr - sr * sr;
    double stepS = (sr * slopeR - rr * slopeS) / determinant;
    double stepR = (sr * slopeS - ss * slopeR) / determinant;
    double gain = -stepS * slopeS - stepR * slopeR;
    return new Tilt(s, r, bound, stepS, stepR, gain, determinant / (size * chance * (1 - chance)));
  }
}
