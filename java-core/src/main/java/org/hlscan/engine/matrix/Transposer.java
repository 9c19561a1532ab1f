package org.hlscan.engine.matrix;

import java.util.Arrays;
import org.hlscan.support.Limits;

/**
 * Turns a sparse matrix that is compressed by sample into one compressed by feature. It sees the
 * entries twice, a stretch at a time, so the caller need not hold them: first {@link #count} all,
 * then {@link #place} all.
 */
public final class Transposer {
  /** So many entries are sorted in the cache, and then copied to their features in pieces. */
  private static final int BATCH = 1 << 16;

  /** Where each feature's entries start, and then where the last ones end. */
  public final int[] starts;

  public final int[] samples;
  public final double[] values;

  private final int[] sampleStarts;
  private final SparseCheck check;
  private final int[] batchSamples;
  private final double[] batchValues;
  private final int[] batchEnds;

  /** Where each feature's next entry goes; null while counting. */
  private int[] next;

  private int placed;
  private int sample;

  /** Prepares for this many entries, of which those past the last sample's are ignored. */
  public Transposer(int[] sampleStarts, int entries, int featureCount) {
    Limits.checkSize(featureCount, sampleStarts.length - 1L);
    check = new SparseCheck(sampleStarts, entries, featureCount, "sample", "feature");
    this.sampleStarts = sampleStarts;
    starts = new int[featureCount + 1];
    samples = new int[sampleStarts[sampleStarts.length - 1]];
    values = new double[samples.length];
    batchSamples = new int[(int) Math.min(samples.length, Math.max(BATCH, 4L * featureCount))];
    batchValues = new double[batchSamples.length];
    batchEnds = new int[featureCount + 1];
  }

  /** Takes the features of the next entries. */
  public void count(int[] features) {
    for (int at = 0, length = check.next(features); at < length; at++) {
      starts[features[at] + 1]++;
    }
  }

  /** Takes the values of the next entries, whose features begin at {@code features[from]}. */
  public void place(int[] features, int from, double[] given) {
    if (next == null) {
      accumulate(starts);
      next = starts.clone();
    }
    int length = Math.min(given.length, samples.length - placed);
    for (int at = 0, size; at < length; at += size) {
      size = Math.min(batchSamples.length, length - at);
      sortBatch(features, from + at, given, at, size);
      for (int feature = 0, start = 0; start < size; start = batchEnds[feature++]) {
        int count = batchEnds[feature] - start;
        System.arraycopy(batchSamples, start, samples, next[feature], count);
        System.arraycopy(batchValues, start, values, next[feature], count);
        next[feature] += count;
      }
      placed += size;
    }
  }

  private void sortBatch(int[] features, int from, double[] given, int givenFrom, int size) {
    Arrays.fill(batchEnds, 0);
    for (int at = 0; at < size; at++) {
      batchEnds[features[from + at] + 1]++;
    }
    accumulate(batchEnds);
    for (int at = 0; at < size; ) {
      while (sampleStarts[sample + 1] <= placed + at) {
        sample++;
      }
      for (int end = Math.min(size, sampleStarts[sample + 1] - placed); at < end; at++) {
        int to = batchEnds[features[from + at]]++;
        batchSamples[to] = sample;
        batchValues[to] = given[givenFrom + at];
      }
    }
  }

  private static void accumulate(int[] counts) {
    for (int at = 1; at < counts.length; at++) {
      counts[at] += counts[at - 1];
    }
  }
}
