package org.hlscan.simulate.calibrate;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.hlscan.Design;
import org.hlscan.FeatureTest;
import org.hlscan.Features;
import org.hlscan.TestResult;

/**
 * A simulated study whose features are unlike, as real ones are. Their levels are normal with a
 * standard deviation of 5, and their variances inverse chi-square with 6 degrees of freedom.
 *
 * @param shift that of the shifted features, up or down, in the scale of the second group
 * @param shifted the share of features that have it; they come first
 */
record Assay(Setting setting, double shift, double shifted, int features, Twist twist) {
  /** Normal, but a twentieth of the values are ten times as wide. */
  static final Noise OUTLIERS =
      new Noise("outliers", random -> (random.nextInt(20) == 0 ? 10 : 1) * random.nextGaussian());

  /** Something more that happens to the data. */
  @FunctionalInterface
  interface Twist {
    Twist NONE = (rows, design, random) -> design;

    /** Changes the rows, and returns the design that goes with them. */
    Design apply(double[][] rows, Design design, SplittableRandom random);
  }

  /** A run's rows, and its design. */
  record Drawn(Features features, Design design) {
    TestResult test(FeatureTest options) {
      return options.test(features, design);
    }
  }

  /** Returns 5,000 features of which a tenth have shifted. */
  static Assay of(Noise noise, int nX, int nY, double shift) {
    return new Assay(Setting.of(noise, nX, nY), shift, 0.1, 5000, Twist.NONE);
  }

  /** Returns this with a first group of another width, moved so that the median of X - Y is 0. */
  Assay firstWider(double factor, String words) {
    SplittableRandom random = new SplittableRandom(0);
    double[] pairs = new double[400_001];
    Arrays.setAll(pairs, unused -> factor * setting.x().draw(random) - setting.y().draw(random));
    Arrays.sort(pairs);
    Noise wider = setting.x().affine(factor, -pairs[pairs.length / 2]);
    Setting changed = setting.withX(wider).named(setting.name() + ", first " + words);
    return new Assay(changed, shift, shifted, features, twist);
  }

  Assay with(String words, Twist more) {
    return new Assay(setting.named(setting.name() + ", " + words), shift, shifted, features, more);
  }

  Assay sized(int count, double share) {
    return new Assay(setting, shift, share, count, twist);
  }

  int signals() {
    return (int) Math.round(features * shifted);
  }

  /** A chi-square with 6 degrees of freedom is twice the sum of three exponentials. */
  static double scale(SplittableRandom random) {
    return Math.sqrt(
        3 / (random.nextExponential() + random.nextExponential() + random.nextExponential()));
  }

  Drawn draw(SplittableRandom random) {
    double[][] rows = setting.draw(features, random);
    for (int f = 0; f < features; f++) {
      double scale = scale(random);
      double level = setting.nY() == 0 ? 0 : 5 * random.nextGaussian();
      double own = f >= signals() ? 0 : random.nextBoolean() ? shift : -shift;
      for (int i = 0; i < rows[f].length; i++) {
        rows[f][i] = level + scale * (rows[f][i] + (i < setting.nX() ? own : 0));
      }
    }
    Design design = twist.apply(rows, setting.design(), random);
    return new Drawn(Features.inRows(rows), design);
  }
}
