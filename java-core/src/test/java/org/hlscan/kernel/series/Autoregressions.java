package org.hlscan.kernel.series;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/** Series whose dependence is known. */
final class Autoregressions {
  private Autoregressions() {}

  /** Draws a stationary AR(1) series of variance 1. */
  static double[] draw(double phi, int length, SplittableRandom random) {
    double[] series = random.doubles(length).map(unused -> random.nextGaussian()).toArray();
    for (int t = 1; t < length; t++) {
      series[t] = phi * series[t - 1] + Math.sqrt(1 - phi * phi) * series[t];
    }
    return series;
  }

  /** Returns the terms of one group without gaps. */
  static CosineTerms terms(double[] series) {
    int[][] moments = {IntStream.range(0, series.length).toArray()};
    double mean = StatUtils.mean(series);
    return new Cosines(moments, series.length)
        .of(new double[][] {Arrays.stream(series).map(value -> value - mean).toArray()});
  }
}
