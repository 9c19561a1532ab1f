package org.hlscan.kernel.pairs;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.util.MathArrays;
import org.hlscan.kernel.IndexSort;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Nanoseconds to sort one feature by the kernel's two sorts, and by the library calls that could
 * replace them. Each call takes another feature, so that no branch predictor learns the order.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
public class SortBenchmark {
  private static final int FEATURES = 1000;

  /** Values in a feature. */
  @Param({"50", "300"})
  public int size;

  private final IndexSort sorter = new IndexSort();
  private final double[][] features = new double[FEATURES][];
  private int next;

  @Setup
  public void prepare() {
    SplittableRandom random = new SplittableRandom(1);
    Arrays.setAll(features, f -> DoubleStream.generate(random::nextGaussian).limit(size).toArray());
  }

  @Benchmark
  public double[] valuesByBucketSort() {
    return BucketSort.sorted(feature(), size);
  }

  @Benchmark
  public double[] valuesByJdk() {
    double[] values = feature();
    Arrays.sort(values);
    return values;
  }

  @Benchmark
  public int[] positionsByIndexSort() {
    int[] positions = new int[size];
    Arrays.setAll(positions, i -> i);
    sorter.sort(feature(), positions, size);
    return positions;
  }

  @Benchmark
  public double[] positionsByCommonsMath() {
    double[] positions = new double[size];
    Arrays.setAll(positions, i -> i);
    MathArrays.sortInPlace(feature(), positions);
    return positions;
  }

  private double[] feature() {
    next = (next + 1) % FEATURES;
    return features[next].clone();
  }
}
