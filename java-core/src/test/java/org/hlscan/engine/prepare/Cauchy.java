package org.hlscan.engine.prepare;

import java.util.random.RandomGenerator;

final class Cauchy {
  private Cauchy() {}

  static double draw(RandomGenerator random) {
    double numerator = random.nextGaussian();
    return numerator / random.nextGaussian();
  }
}
