package org.hlscan.engine.global;

import org.hlscan.*;

/** Runs the global test over all features of a table. */
public final class GlobalScan {
  private GlobalScan() {}

  public static GlobalResult run(
      FeatureTest options, Features features, Design design, Monitor monitor) {
    throw new UnsupportedOperationException("The global test is not written yet.");
  }
}
