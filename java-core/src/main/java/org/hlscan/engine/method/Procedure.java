package org.hlscan.engine.method;

import java.io.Serializable;
import java.util.List;
import org.hlscan.Note;
import org.hlscan.engine.result.Outcome;
import org.hlscan.engine.result.Tally;

/** How a feature's transformed values become its rows: as they are, or after an adjustment. */
public interface Procedure extends Serializable {
  /** One thread's scratch space. */
  @FunctionalInterface
  interface Tester {
    /** Fills an outcome for each comparison from the value of each sample, and may change them. */
    void test(double[] values, Outcome[] outcomes);
  }

  /** A tester that can also work from a feature's non-zeros alone. */
  interface SparseTester extends Tester {
    /** Fills the outcomes from the first {@code count} entries. All other samples are 0. */
    void test(int[] samples, double[] values, int count, Outcome[] outcomes);
  }

  /** Returns whether its testers are {@link SparseTester}s. */
  default boolean takesNonZeros() {
    return false;
  }

  /** Returns a tester for one thread. Several threads may call this at once. */
  Tester newTester();

  /** Returns this procedure's own notes, once all features are tallied. */
  default List<Note> notes(Tally tally) {
    return List.of();
  }
}
