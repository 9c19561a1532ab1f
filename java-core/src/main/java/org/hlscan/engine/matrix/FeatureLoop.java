package org.hlscan.engine.matrix;

import java.util.List;
import java.util.function.Supplier;
import org.hlscan.Features;
import org.hlscan.support.Workers;

/** Shows every feature to a visitor, on several threads, reading them a block at a time. */
public final class FeatureLoop {
  private static final int MAX_BLOCK_FEATURES = 32;
  private static final int MAX_BLOCK_VALUES = 1 << 19;

  /** One thread's share of the features. */
  @FunctionalInterface
  public interface Visitor {
    /** Takes one feature. The array may be overwritten, and is not to be kept. */
    void visit(int feature, double[] values);
  }

  /** One thread's share of the features, which it takes without their zeros. */
  @FunctionalInterface
  public interface SparseVisitor {
    /** Takes the first {@code count} entries. The arrays may be overwritten, and not kept. */
    void visit(int feature, int[] samples, double[] values, int count);
  }

  private FeatureLoop() {}

  /** Visits the non-zeros of every feature once, and returns the visitors. */
  public static <V extends SparseVisitor> List<V> forEachNonZeros(
      Features features, Workers workers, String stage, Supplier<V> newVisitor) {
    return workers
        .forEach(
            stage,
            features.featureCount(),
            blockSize(features, workers),
            () -> new NonZeroReader<>(features, newVisitor.get()))
        .stream()
        .map(reader -> reader.visitor)
        .toList();
  }

  /** Visits every feature once, and returns the visitors: one for each thread that ran. */
  public static <V extends Visitor> List<V> forEach(
      Features features, Workers workers, String stage, Supplier<V> newVisitor) {
    int block = blockSize(features, workers);
    return workers
        .forEach(
            stage,
            features.featureCount(),
            block,
            () -> new BlockReader<>(features, block, newVisitor.get()))
        .stream()
        .map(reader -> reader.visitor)
        .toList();
  }

  /** Blocks use whole cache lines of a samples-in-rows matrix, yet leave work for every thread. */
  private static int blockSize(Features features, Workers workers) {
    int fitting = MAX_BLOCK_VALUES / Math.max(1, features.sampleCount());
    int sharing = features.featureCount() / (4 * workers.threads());
    return Math.max(1, Math.min(MAX_BLOCK_FEATURES, Math.min(fitting, sharing)));
  }

  private static final class BlockReader<V extends Visitor> implements Workers.Task {
    private final Features features;
    private final double[][] block;
    private final V visitor;
    private int first;

    BlockReader(Features features, int size, V visitor) {
      this.features = features;
      this.block = new double[size][features.sampleCount()];
      this.visitor = visitor;
    }

    @Override
    public void startChunk(int from, int to) {
      first = from;
      features.readBlock(from, to - from, block);
    }

    @Override
    public void run(int feature) {
      visitor.visit(feature, block[feature - first]);
    }
  }

  private static final class NonZeroReader<V extends SparseVisitor> implements Workers.Task {
    private final Features features;
    private final int[] samples;
    private final double[] values;
    private final V visitor;

    NonZeroReader(Features features, V visitor) {
      this.features = features;
      this.samples = new int[features.sampleCount()];
      this.values = new double[features.sampleCount()];
      this.visitor = visitor;
    }

    @Override
    public void run(int feature) {
      visitor.visit(feature, samples, values, features.readNonZeros(feature, samples, values));
    }
  }
}
