package org.hlscan.kernel.draws;

import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Nanoseconds for each draw to count the kept pairs under one threshold: by the count pass, by the
 * same pass taken one draw at a time, and by the median that either replaces. It is in the kernel's
 * package so as to time the kernel's own classes.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(CountPassBenchmark.DRAWS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
public class CountPassBenchmark {
  static final int DRAWS = 1000;

  private static final double THRESHOLD = 0.1;

  /** Samples in each group. */
  @Param({"50", "300"})
  public int size;

  private PairGrid grid;
  private CountPass pass;
  private DrawMedian median;

  /** The same weights with each draw's together, which suits a scalar pass best. */
  private byte[][] byDraw;

  private int[] cut;
  private int[] counts;

  @Setup
  public void prepare() {
    int[] x = IntStream.range(0, size).toArray();
    int[] y = IntStream.range(size, 2 * size).toArray();
    Draws draws = Draws.of(WeightLaw.BERNOULLI, DRAWS, 1, x, y);
    SplittableRandom random = new SplittableRandom(1);
    grid = new PairGrid(size, size);
    grid.load(normal(random), normal(random));
    pass = new CountPass(draws.rows(), grid);
    median = new DrawMedian(draws, grid);
    byDraw = new byte[DRAWS][2 * size];
    for (int r = 0; r < DRAWS; r++) {
      for (int row = 0; row < 2 * size; row++) {
        byDraw[r][row] = (byte) draws.rows().get(row, r);
      }
    }
    cut = new int[size];
    counts = new int[DRAWS];
    checkAgreement();
  }

  private double[] normal(SplittableRandom random) {
    return DoubleStream.generate(random::nextGaussian).limit(size).toArray();
  }

  private void checkAgreement() {
    vectorised();
    scalar();
    for (int r = 0; r < DRAWS; r++) {
      if (pass.weight(r) != counts[r]) {
        throw new IllegalStateException("The two passes differ in draw " + r);
      }
    }
  }

  @Benchmark
  public double vectorised() {
    pass.forget();
    pass.countBelow(0, THRESHOLD);
    return pass.weight(0);
  }

  @Benchmark
  public int[] scalar() {
    grid.cut(0, THRESHOLD, cut);
    int[] rowsX = grid.a.rows;
    int[] rowsY = grid.b.rows;
    for (int r = 0; r < DRAWS; r++) {
      byte[] keeps = byDraw[r];
      int passed = 0;
      int keptPassed = 0;
      int pairs = 0;
      for (int j = size - 1; j >= 0; j--) {
        while (passed < cut[j]) {
          keptPassed += keeps[rowsX[passed++]];
        }
        pairs += keptPassed * keeps[rowsY[j]];
      }
      counts[r] = pairs;
    }
    return counts;
  }

  @Benchmark
  public double medianPerDraw() {
    double sum = 0;
    for (int r = 0; r < DRAWS; r++) {
      sum += median.of(r, THRESHOLD);
    }
    return sum;
  }
}
