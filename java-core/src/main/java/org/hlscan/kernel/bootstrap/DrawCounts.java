package org.hlscan.kernel.bootstrap;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hlscan.kernel.pairs.Blocks;

/** The exact bootstrap tail, remembered: small or tied samples come in the same order again. */
final class DrawCounts {
  private static final int MOST_REMEMBERED = 4096;

  private final TwoSampleRecursion twoSamples = new TwoSampleRecursion();
  private final OneSampleRecursion oneSample = new OneSampleRecursion();
  private final Map<List<Integer>, Double> byBlocks = new HashMap<>();

  // Without ties, a small sample's order fits in an int.
  private int[] knownOrders;
  private double[] knownTails;

  /** Estimates the additions that a count takes. */
  static double work(Blocks joined) {
    return joined.oneSample ? OneSampleRecursion.work(joined) : TwoSampleRecursion.work(joined);
  }

  /** Returns the log tail of blocks whose runs are joined. */
  double logP(Blocks joined) {
    int order = joined.size() <= 30 ? joined.order() : 0;
    if (order == 0) {
      if (byBlocks.size() >= MOST_REMEMBERED) {
        byBlocks.clear();
      }
      return byBlocks.computeIfAbsent(joined.spelled(), key -> count(joined));
    }
    if (knownOrders == null) {
      knownOrders = new int[1 << 16];
      knownTails = new double[1 << 16];
    }
    int key = joined.oneSample ? -order : order;
    int slot = (key * 0x9E3779B9) >>> 16;
    if (knownOrders[slot] != key) {
      knownOrders[slot] = key;
      knownTails[slot] = count(joined);
    }
    return knownTails[slot];
  }

  private double count(Blocks joined) {
    return Math.min(0, joined.oneSample ? oneSample.logP(joined) : twoSamples.logP(joined));
  }
}
