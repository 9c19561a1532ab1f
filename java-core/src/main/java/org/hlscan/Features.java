package org.hlscan;

import java.util.List;
import java.util.Map;
import org.hlscan.engine.matrix.DenseFeatures;
import org.hlscan.engine.matrix.NamedFeatures;
import org.hlscan.engine.matrix.SparseFeatures;

/**
 * A table of numbers with a value for each feature and sample, read one feature at a time. NaN is a
 * missing value. Positions count from 0; default names count from "1".
 *
 * <p>The factories wrap your arrays without copying or changing them, so leave the arrays alone
 * while a test runs. To read from a store of your own, implement the three abstract methods. They
 * are called from several threads at once.
 */
public interface Features {
  /** Returns the number of features. */
  int featureCount();

  /** Returns the number of samples. */
  int sampleCount();

  /** Writes the feature's value in each sample to the start of {@code values}. */
  void read(int feature, double[] values);

  /**
   * Reads {@code count} features from {@code first} on, into the first rows of {@code block}. A
   * store that keeps each sample's values together can do this faster than one by one.
   */
  default void readBlock(int first, int count, double[][] block) {
    for (int i = 0; i < count; i++) {
      read(first + i, block[i]);
    }
  }

  /** Returns whether {@link #readNonZeros} is the cheaper way to read a feature. */
  default boolean isSparse() {
    return false;
  }

  /**
   * Reads a feature without its zeros, in any order and each sample at most once. Missing values
   * are among those read.
   *
   * @param feature the feature's position
   * @param samples receives the position of each value's sample; has room for all samples
   * @param values receives the values; has room for all samples
   * @return the number of values read
   */
  default int readNonZeros(int feature, int[] samples, double[] values) {
    read(feature, values);
    return DenseFeatures.dropZeros(values, sampleCount(), samples);
  }

  /** Returns the feature's name in results. Names may repeat. */
  default String featureName(int feature) {
    return Integer.toString(feature + 1);
  }

  /** Returns the sample's name in notes and factor scores. */
  default String sampleName(int sample) {
    return Integer.toString(sample + 1);
  }

  /** Returns the columns that describe the features, by name, each with a value for each. */
  default Map<String, List<?>> annotations() {
    return Map.of();
  }

  /**
   * Returns a view of the same numbers with one more column that describes the features, such as
   * their symbols. A {@link TestResult} carries it, and its report labels the features with the
   * first such column of text.
   *
   * @param values a string, a number or null for each feature
   */
  default Features withAnnotation(String name, List<?> values) {
    return NamedFeatures.withAnnotation(this, name, values);
  }

  /** Returns a view of the same numbers with these feature names. */
  default Features withFeatureNames(List<String> names) {
    return NamedFeatures.withFeatureNames(this, names);
  }

  /** Returns a view of the same numbers with these sample names, which must all differ. */
  default Features withSampleNames(List<String> names) {
    return NamedFeatures.withSampleNames(this, names);
  }

  /** Wraps a matrix with one row for each feature: {@code rows[feature][sample]}. */
  static Features inRows(double[]... rows) {
    return DenseFeatures.inRows(rows);
  }

  /** Wraps a flat matrix that holds {@code values[feature * samples + sample]}. */
  static Features inRows(double[] values, int features, int samples) {
    return DenseFeatures.flat(values, features, samples, true);
  }

  /** Wraps a matrix with one column for each feature: {@code rows[sample][feature]}. */
  static Features inColumns(double[]... rows) {
    return DenseFeatures.inColumns(rows);
  }

  /** Wraps a flat matrix that holds {@code values[sample * features + feature]}. */
  static Features inColumns(double[] values, int features, int samples) {
    return DenseFeatures.flat(values, features, samples, false);
  }

  /**
   * Wraps a sparse matrix that is compressed by feature: CSR with features in rows, or CSC with
   * features in columns. Cells that are not stored are 0. A cell may be stored only once.
   *
   * @param starts where each feature's entries start, and last where they all end
   * @param samples the sample of each entry
   * @param values the value of each entry
   * @param sampleCount the number of samples
   */
  static Features sparseByFeature(int[] starts, int[] samples, double[] values, int sampleCount) {
    return SparseFeatures.byFeature(starts, samples, values, sampleCount);
  }

  /**
   * Takes a sparse matrix that is compressed by sample: CSR with samples in rows, or CSC with
   * samples in columns. Its entries are copied once, in order of feature; it is never made dense.
   *
   * @param starts where each sample's entries start, and last where they all end
   * @param features the feature of each entry
   * @param values the value of each entry
   * @param featureCount the number of features
   */
  static Features sparseBySample(int[] starts, int[] features, double[] values, int featureCount) {
    return SparseFeatures.bySample(starts, features, values, featureCount);
  }
}
