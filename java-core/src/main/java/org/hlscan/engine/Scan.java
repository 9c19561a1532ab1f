package org.hlscan.engine;

import org.hlscan.*;

/** Runs a plan over all features of a table, and adjusts. */
public final class Scan {
  private Scan() {}

  public static TestResult run(
      FeatureTest options, Features features, Design design, Monitor monitor) {
    throw new UnsupportedOperationException("The scan is not written yet.");
  }
}
