package org.hlscan.engine.matrix;

import java.util.Arrays;
import org.hlscan.Features;
import org.hlscan.InvalidInputException;
import org.hlscan.support.Limits;
import org.hlscan.support.Messages;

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
    check(starts, samples, values.length, sampleCount, "feature", "sample");
    return new SparseFeatures(starts, samples, values, sampleCount);
  }

  public static Features bySample(int[] starts, int[] features, double[] values, int featureCount) {
    int sampleCount = starts.length - 1;
    int[] places = new int[Math.min(features.length, values.length)];
    Turned turned = turn(starts, features, featureCount, places);
    double[] entryValues = new double[turned.samples.length];
    for (int entry = 0; entry < entryValues.length; entry++) {
      entryValues[places[entry]] = values[entry];
    }
    return new SparseFeatures(turned.starts, turned.samples, entryValues, sampleCount);
  }

  /** Where each feature's entries start, and the sample of each entry. */
  public static final class Turned {
    public final int[] starts;
    public final int[] samples;

    private Turned(int[] starts, int[] samples) {
      this.starts = starts;
      this.samples = samples;
    }
  }

  /**
   * Transposes by a counting sort, since a feature's entries are spread over all samples.
   *
   * @param places receives each entry's new position; it may be {@code features} itself
   */
  public static Turned turn(int[] starts, int[] features, int featureCount, int[] places) {
    int sampleCount = starts.length - 1;
    Limits.checkSize(featureCount, sampleCount);
    check(starts, features, places.length, featureCount, "sample", "feature");
    int entries = starts[sampleCount];
    int[] featureStarts = new int[featureCount + 1];
    for (int entry = 0; entry < entries; entry++) {
      featureStarts[features[entry] + 1]++;
    }
    for (int feature = 0; feature < featureCount; feature++) {
      featureStarts[feature + 1] += featureStarts[feature];
    }
    int[] next = featureStarts.clone();
    int[] entrySamples = new int[entries];
    for (int sample = 0; sample < sampleCount; sample++) {
      for (int entry = starts[sample]; entry < starts[sample + 1]; entry++) {
        int at = next[features[entry]]++;
        entrySamples[at] = sample;
        places[entry] = at;
      }
    }
    return new Turned(featureStarts, entrySamples);
  }

  private static void check(
      int[] starts, int[] indices, int values, int size, String outer, String inner) {
    if (size < 0) {
      throw malformed("it has " + Messages.count(size, inner));
    }
    if (starts.length == 0 || starts[0] != 0) {
      throw malformed("its first " + outer + " does not start at entry 0");
    }
    int entries = Math.min(indices.length, values);
    int[] lastSeenIn = new int[size];
    for (int line = 1; line < starts.length; line++) {
      if (starts[line] < starts[line - 1] || starts[line] > entries) {
        throw malformed(outer + " " + line + " ends before its start or after the last entry");
      }
      for (int entry = starts[line - 1]; entry < starts[line]; entry++) {
        int index = indices[entry];
        if (index < 0 || index >= size) {
          throw malformed("it has " + Messages.count(size, inner) + ", but an index is " + index);
        }
        if (lastSeenIn[index] == line) {
          throw malformed(
              outer + " " + line + " has " + inner + " " + (index + 1) + " twice. Sum duplicates");
        }
        lastSeenIn[index] = line;
      }
    }
  }

  private static InvalidInputException malformed(String problem) {
    return new InvalidInputException("The sparse matrix is malformed: " + problem + ".");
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
