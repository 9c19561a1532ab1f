package org.hlscan.simulate;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.hlscan.Design;
import org.hlscan.Features;
import org.hlscan.InvalidInputException;
import org.hlscan.support.Limits;
import org.hlscan.support.Messages;

/**
 * One of the eight simulation settings of Fan, Lou and Yu. The first {@code signals} features of x
 * are shifted, and y is noise alone.
 *
 * @param caseNumber 1, 2, 3 or 7 for one sample; 4, 5, 6 or 8 for two
 * @param nY 0 for one sample
 */
public record Simulation(
    int caseNumber, int nX, int nY, int nFeatures, double shift, int signals, long seed) {

  /**
   * A simulated table.
   *
   * @param features named f1, f2, ..., with the samples x1, x2, ... and then y1, y2, ...
   * @param design one sample, or x against the reference y
   * @param groups "x" or "y" for each sample; empty for one sample
   * @param truth the true shift of each feature
   */
  public record Data(Features features, Design design, List<String> groups, List<Double> truth) {}

  private static final int PAPER_SAMPLES = 300;
  private static final int PAPER_FEATURES = 400;
  private static final int PAPER_SIGNALS = 50;
  private static final double PAPER_SHIFT = 0.5;

  /** Checks the setting. */
  public Simulation {
    require(caseNumber >= 1 && caseNumber <= 8, "`case` must be from 1 to 8", caseNumber);
    require(nX >= 2, "`n_x` must be at least 2", nX);
    if (isTwoSample(caseNumber)) {
      require(nY >= 2, "`n_y` must be at least 2", nY);
    } else if (nY != 0) {
      throw new InvalidInputException(
          "Case " + caseNumber + " has one sample. Leave `n_y` out, or take case 4, 5, 6 or 8.");
    }
    require(nFeatures >= 1, "`n_features` must be at least 1", nFeatures);
    require(Double.isFinite(shift), "`shift` must be a finite number", shift);
    require(
        signals >= 0 && signals <= nFeatures,
        "`signals` must be from 0 to `n_features`, which is " + Messages.count(nFeatures),
        signals);
    Limits.checkSize(nFeatures, (long) nX + nY);
    Limits.check(
        ((long) nX + nY) * nFeatures,
        Runtime.getRuntime().maxMemory() / Double.BYTES,
        "values to simulate",
        "Lower `n_features`, `n_x` or `n_y`, or give Java more memory.");
  }

  /**
   * Returns a setting with the paper's value in place of each null: case 1, 300 samples in x and as
   * many in y, 400 features, of which 50 (or, of another number, an eighth) are shifted by 0.5, and
   * seed 1.
   */
  public static Simulation of(
      Integer caseNumber,
      Integer nX,
      Integer nY,
      Integer nFeatures,
      Double shift,
      Integer signals,
      Long seed) {
    int number = caseNumber == null ? 1 : caseNumber;
    int sizeX = nX == null ? PAPER_SAMPLES : nX;
    int features = nFeatures == null ? PAPER_FEATURES : nFeatures;
    return new Simulation(
        number,
        sizeX,
        nY != null ? nY : isTwoSample(number) ? sizeX : 0,
        features,
        shift == null ? PAPER_SHIFT : shift,
        signals != null
            ? signals
            : (int) Math.ceil((double) features * PAPER_SIGNALS / PAPER_FEATURES),
        seed == null ? 1 : seed);
  }

  /** Returns whether a case has a second sample. */
  public static boolean isTwoSample(int caseNumber) {
    return caseNumber >= 4 && caseNumber != 7;
  }

  /** Simulates the table. The noise depends on neither the shift nor the number of signals. */
  public Data generate() {
    double[][] values = new double[nFeatures][nX + nY];
    SplittableRandom random = new SplittableRandom(seed);
    for (int sample = 0; sample < nX + nY; sample++) {
      (sample < nX ? noiseOfX() : noiseOfY()).fill(values, sample, random.split());
    }
    for (int feature = 0; feature < signals; feature++) {
      for (int sample = 0; sample < nX; sample++) {
        values[feature][sample] += shift;
      }
    }
    List<String> groups = IntStream.range(0, nX + nY).mapToObj(i -> i < nX ? "x" : "y").toList();
    Features features =
        Features.inRows(values)
            .withFeatureNames(IntStream.rangeClosed(1, nFeatures).mapToObj(i -> "f" + i).toList())
            .withSampleNames(
                IntStream.rangeClosed(1, nX + nY)
                    .mapToObj(i -> i <= nX ? "x" + i : "y" + (i - nX))
                    .toList());
    List<Double> truth =
        IntStream.range(0, nFeatures).mapToObj(i -> i < signals ? shift : 0.0).toList();
    return nY == 0
        ? new Data(features, Design.oneSample(), List.of(), truth)
        : new Data(features, Design.twoSamples(nX, nY), groups, truth);
  }

  private PaperNoise noiseOfX() {
    return switch (caseNumber) {
      case 1, 6 -> PaperNoise.T3;
      case 2 -> PaperNoise.PARETO_SUM;
      case 3, 5 -> PaperNoise.GAUSSIAN_SUM;
      case 4 -> PaperNoise.WIDE_GAUSSIAN;
      default -> PaperNoise.CAUCHY;
    };
  }

  private PaperNoise noiseOfY() {
    return switch (caseNumber) {
      case 4 -> PaperNoise.GAUSSIAN;
      case 5 -> PaperNoise.PARETO_SUM;
      default -> noiseOfX();
    };
  }

  private static void require(boolean holds, String rule, double value) {
    if (!holds) {
      throw new InvalidInputException(rule + ", but it is " + Messages.number(value) + ".");
    }
  }
}
