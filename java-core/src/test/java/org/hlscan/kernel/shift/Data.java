package org.hlscan.kernel.shift;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hlscan.kernel.pairs.Blocks;
import org.hlscan.kernel.pairs.Cut;
import org.hlscan.kernel.pairs.Pairs;
import org.hlscan.kernel.pairs.Ranking;
import org.hlscan.kernel.pairs.Sample;

/** Samples and pairs for the kernel's tests. */
final class Data {
  private Data() {}

  static double[] draw(int size, DoubleSupplier noise) {
    return DoubleStream.generate(noise).limit(size).toArray();
  }

  static Sample sample(double... values) {
    return Sample.of(values, values.length);
  }

  /** A null or empty y means one sample. */
  static Pairs pairs(double[] x, double[] y) {
    return y == null || y.length == 0
        ? Pairs.averages(sample(x))
        : Pairs.differences(sample(x), sample(y));
  }

  static Pairs[] againstRest(double[][] groups) {
    Ranking ranking = new Ranking(Arrays.stream(groups).mapToInt(group -> group.length).toArray());
    for (int g = 0; g < groups.length; g++) {
      for (double value : groups[g]) {
        ranking.add(g, value);
      }
    }
    return ranking.againstRest();
  }

  static double[] rest(double[][] groups, int without) {
    return IntStream.range(0, groups.length)
        .filter(g -> g != without)
        .mapToObj(g -> groups[g])
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  /** Returns the blocks at a shift, turned so that most pairs lie above it. */
  static Blocks leaningUp(Pairs pairs, double t) {
    Blocks blocks = new Blocks();
    pairs.arrange(Cut.at(t), blocks);
    if (blocks.split().auc() < 0.5) {
      blocks.mirror();
    }
    return blocks;
  }

  static double t3(Random random) {
    double chiSquare = 0;
    for (int i = 0; i < 3; i++) {
      chiSquare += Math.pow(random.nextGaussian(), 2);
    }
    return random.nextGaussian() / Math.sqrt(chiSquare / 3);
  }

  static double poisson(Random random, double mean) {
    int count = 0;
    for (double p = random.nextDouble(); p > Math.exp(-mean); p *= random.nextDouble()) {
      count++;
    }
    return count;
  }
}
