package org.hlscan.engine.matrix;

import java.util.List;
import java.util.Map;
import org.hlscan.Features;

/** Passes everything on to other features. A view overrides what it changes. */
public abstract class FeaturesView implements Features {
  protected final Features source;

  protected FeaturesView(Features source) {
    this.source = source;
  }

  /** Returns each feature's type, if types were counted in libraries of their own; else none. */
  public List<String> featureTypes() {
    return source instanceof FeaturesView view ? view.featureTypes() : List.of();
  }

  @Override
  public int featureCount() {
    return source.featureCount();
  }

  @Override
  public int sampleCount() {
    return source.sampleCount();
  }

  @Override
  public void read(int feature, double[] values) {
    source.read(feature, values);
  }

  @Override
  public void readBlock(int first, int count, double[][] block) {
    source.readBlock(first, count, block);
  }

  @Override
  public boolean isSparse() {
    return source.isSparse();
  }

  @Override
  public int readNonZeros(int feature, int[] samples, double[] values) {
    return source.readNonZeros(feature, samples, values);
  }

  @Override
  public String featureName(int feature) {
    return source.featureName(feature);
  }

  @Override
  public Map<String, List<?>> annotations() {
    return source.annotations();
  }

  @Override
  public String sampleName(int sample) {
    return source.sampleName(sample);
  }
}
