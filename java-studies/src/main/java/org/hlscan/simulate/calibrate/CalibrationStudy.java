package org.hlscan.simulate.calibrate;

import java.util.List;

/** One question that {@code hlscan calibrate} answers. */
public interface CalibrationStudy {
  /** Returns the name by which the command line chooses it. */
  String name();

  /** Returns one line that says what is measured. */
  String description();

  /** Returns whether it works on {@link Trials#data()}, and not on simulated values. */
  default boolean needsData() {
    return false;
  }

  /** Runs the study. The same seed gives the same tables, whatever the threads. */
  List<MeasureTable> run(Trials trials);
}
