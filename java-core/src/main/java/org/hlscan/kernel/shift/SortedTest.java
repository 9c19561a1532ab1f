package org.hlscan.kernel.shift;

import org.hlscan.kernel.pairs.Pairs;

/** A test that needs only a feature's sorted values. One thread uses it. */
@FunctionalInterface
public interface SortedTest {
  /** Tests whether the pairs, of which there is at least one, are centred on the null value. */
  Inference test(Pairs pairs, double nullValue);
}
