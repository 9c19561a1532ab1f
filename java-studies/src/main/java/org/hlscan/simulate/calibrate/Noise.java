package org.hlscan.simulate.calibrate;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import org.hlscan.support.Messages;

/** A distribution to draw values from. The continuous ones have scale 1. */
public record Noise(String name, ToDoubleFunction<SplittableRandom> sampler) {
  public static final Noise NORMAL = new Noise("normal", SplittableRandom::nextGaussian);
  public static final Noise T3 = new Noise("t3", Noise::t3);
  public static final Noise CAUCHY = new Noise("Cauchy", Noise::cauchy);
  public static final Noise LOGNORMAL =
      new Noise("lognormal", random -> Math.exp(random.nextGaussian()));

  /** Returns counts with a small mean. */
  public static Noise poisson(double mean) {
    return new Noise("Poisson(" + Messages.number(mean) + ")", random -> arrivals(mean, random));
  }

  /** Counts the arrivals of a unit-rate process before time {@code mean}. */
  static int arrivals(double mean, RandomGenerator random) {
    int count = 0;
    for (double time = random.nextExponential(); time < mean; count++) {
      time += random.nextExponential();
    }
    return count;
  }

  /** Returns zeros this often, and otherwise lognormal values. */
  public static Noise zeroInflated(int percent) {
    return new Noise(
        percent + "% zeros", random -> random.nextInt(100) < percent ? 0 : LOGNORMAL.draw(random));
  }

  /** Returns the difference of two draws, which is symmetric, as paired data are under the null. */
  Noise differences() {
    return new Noise(name + " differences", this::difference);
  }

  private double difference(SplittableRandom random) {
    double first = draw(random);
    return first - draw(random);
  }

  private static double cauchy(SplittableRandom random) {
    double numerator = random.nextGaussian();
    return numerator / random.nextGaussian();
  }

  /** Returns {@code scale} times this noise, plus {@code shift}. */
  Noise affine(double scale, double shift) {
    return new Noise(name, random -> scale * draw(random) + shift);
  }

  /** Draws features in rows. Each is a mix of its own noise and of one that all share. */
  double[][] correlated(int features, int samples, double correlation, SplittableRandom random) {
    double[] shared = new double[samples];
    Arrays.setAll(shared, sample -> Math.sqrt(correlation) * draw(random));
    double[][] rows = new double[features][samples];
    for (double[] row : rows) {
      Arrays.setAll(row, sample -> shared[sample] + Math.sqrt(1 - correlation) * draw(random));
    }
    return rows;
  }

  public double draw(SplittableRandom random) {
    return sampler.applyAsDouble(random);
  }

  /** A chi-square with 3 degrees of freedom is a squared normal plus twice an exponential. */
  private static double t3(SplittableRandom random) {
    double z = random.nextGaussian();
    return random.nextGaussian() / Math.sqrt((z * z + 2 * random.nextExponential()) / 3);
  }
}
