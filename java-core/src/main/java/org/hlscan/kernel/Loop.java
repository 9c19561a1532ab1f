package org.hlscan.kernel;

import java.util.function.IntConsumer;
import java.util.function.Supplier;

/** Runs independent steps, on as many threads as the caller has. */
@FunctionalInterface
public interface Loop {
  /** Runs the steps from 0 up to {@code count}. Each thread takes one task for all of its steps. */
  void run(int count, Supplier<IntConsumer> newTask);
}
