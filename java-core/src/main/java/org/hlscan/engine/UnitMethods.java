package org.hlscan.engine;

import java.util.function.Supplier;
import org.hlscan.FeatureTest;

/** The {@code paper} and {@code mean} methods, which need each unit's value. */
final class UnitMethods {
  private UnitMethods() {}

  /** Prepares what all threads share for one comparison; each then gets its own method. */
  static Supplier<ComparisonMethod> prepare(
      FeatureTest options, Layout layout, Comparison comparison) {
    throw new UnsupportedOperationException("The paper and mean methods are not connected yet.");
  }
}
