package org.hlscan.engine.matrix;

import org.hlscan.Features;
import org.hlscan.InvalidInputException;
import org.hlscan.support.Limits;
import org.hlscan.support.Messages;

/** A dense matrix in the caller's own arrays: one for each row, or one for all rows. */
public final class DenseFeatures implements Features {
  private final double[][] arrays;

  /** Row r starts at {@code r * stride} of its array: 0 if it has an array of its own. */
  private final int stride;

  private final int features;
  private final int samples;
  private final boolean featuresInRows;

  private DenseFeatures(
      double[][] arrays, int stride, int features, int samples, boolean featuresInRows) {
    Limits.checkSize(features, samples);
    this.arrays = arrays;
    this.stride = stride;
    this.features = features;
    this.samples = samples;
    this.featuresInRows = featuresInRows;
  }

  public static Features inRows(double[][] rows) {
    return new DenseFeatures(rows.clone(), 0, rows.length, width(rows), true);
  }

  public static Features inColumns(double[][] rows) {
    return new DenseFeatures(rows.clone(), 0, width(rows), rows.length, false);
  }

  /** Wraps rows that follow one another in one array. */
  public static Features flat(double[] values, int features, int samples, boolean featuresInRows) {
    if (features < 0 || samples < 0 || (long) features * samples != values.length) {
      throw new InvalidInputException(
          Messages.count(values.length, "value")
              + " cannot fill a table of "
              + Messages.count(features, "feature")
              + " and "
              + Messages.count(samples, "sample")
              + ".");
    }
    int stride = featuresInRows ? samples : features;
    return new DenseFeatures(new double[][] {values}, stride, features, samples, featuresInRows);
  }

  /** Moves the non-zeros to the front, writes where they were, and returns their number. */
  public static int dropZeros(double[] values, int length, int[] positions) {
    int count = 0;
    for (int i = 0; i < length; i++) {
      if (values[i] != 0) {
        positions[count] = i;
        values[count++] = values[i];
      }
    }
    return count;
  }

  private static int width(double[][] rows) {
    int width = rows.length == 0 ? 0 : rows[0].length;
    for (int r = 1; r < rows.length; r++) {
      if (rows[r].length != width) {
        throw new InvalidInputException(
            "Row "
                + (r + 1)
                + " has "
                + Messages.count(rows[r].length, "value")
                + ", but the first has "
                + Messages.count(width)
                + ". Fill the gaps with NaN.");
      }
    }
    return width;
  }

  @Override
  public int featureCount() {
    return features;
  }

  @Override
  public int sampleCount() {
    return samples;
  }

  @Override
  public void read(int feature, double[] values) {
    if (featuresInRows) {
      System.arraycopy(array(feature), feature * stride, values, 0, samples);
    } else {
      for (int sample = 0; sample < samples; sample++) {
        values[sample] = array(sample)[sample * stride + feature];
      }
    }
  }

  @Override
  public void readBlock(int first, int count, double[][] block) {
    if (featuresInRows) {
      Features.super.readBlock(first, count, block);
      return;
    }
    for (int sample = 0; sample < samples; sample++) {
      double[] row = array(sample);
      int start = sample * stride + first;
      for (int i = 0; i < count; i++) {
        block[i][sample] = row[start + i];
      }
    }
  }

  private double[] array(int row) {
    return arrays[arrays.length == 1 ? 0 : row];
  }
}
