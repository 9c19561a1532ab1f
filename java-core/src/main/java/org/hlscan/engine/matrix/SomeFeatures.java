package org.hlscan.engine.matrix;

import org.hlscan.Features;

/** The features at chosen positions. */
public final class SomeFeatures implements Features {
  private final Features source;
  private final int[] positions;

  public SomeFeatures(Features source, int[] positions) {
    this.source = source;
    this.positions = positions;
  }

  @Override
  public int featureCount() {
    return positions.length;
  }

  @Override
  public int sampleCount() {
    return source.sampleCount();
  }

  @Override
  public void read(int feature, double[] values) {
    source.read(positions[feature], values);
  }

  @Override
  public boolean isSparse() {
    return source.isSparse();
  }

  @Override
  public int readNonZeros(int feature, int[] samples, double[] values) {
    return source.readNonZeros(positions[feature], samples, values);
  }

  @Override
  public String featureName(int feature) {
    return source.featureName(positions[feature]);
  }

  @Override
  public String sampleName(int sample) {
    return source.sampleName(sample);
  }
}
