package org.hlscan.engine.matrix;

import java.util.Arrays;
import org.hlscan.Features;
import org.hlscan.support.Limits;

/** A sparse matrix, compressed by feature. */
public final class SparseFeatures implements Features {
  private final int[] starts;
  private final int[] entrySamples;
  private final double[] entryValues;
  private final int sampleCount;

  private SparseFeatures(int[] starts, int[] entrySamples, double[] entryValues, int sampleCount) {
    this.starts = starts;
    this.entrySamples = entrySamples;
    this.entryValues = entryValues;
    this.sampleCount = sampleCount;
  }

  public static Features byFeature(int[] starts, int[] samples, double[] values, int sampleCount) {
    Limits.checkSize(starts.length - 1L, sampleCount);
    int entries = Math.min(samples.length, values.length);
    new SparseCheck(starts, entries, sampleCount, "feature", "sample").next(samples);
    return new SparseFeatures(starts, samples, values, sampleCount);
  }

  public static Features bySample(int[] starts, int[] features, double[] values, int featureCount) {
    Transposer turned =
        new Transposer(starts, Math.min(features.length, values.length), featureCount);
    turned.count(features);
    turned.place(features, 0, values);
    return new SparseFeatures(turned.starts, turned.samples, turned.values, starts.length - 1);
  }

  @Override
  public int featureCount() {
    return starts.length - 1;
  }

  @Override
  public int sampleCount() {
    return sampleCount;
  }

  @Override
  public void read(int feature, double[] values) {
    Arrays.fill(values, 0, sampleCount, 0);
    for (int entry = starts[feature]; entry < starts[feature + 1]; entry++) {
      values[entrySamples[entry]] = entryValues[entry];
    }
  }

  @Override
  public boolean isSparse() {
    return true;
  }

  @Override
  public int readNonZeros(int feature, int[] samples, double[] values) {
    int count = 0;
    for (int entry = starts[feature]; entry < starts[feature + 1]; entry++) {
      if (entryValues[entry] != 0) {
        samples[count] = entrySamples[entry];
        values[count++] = entryValues[entry];
      }
    }
    return count;
  }
}
