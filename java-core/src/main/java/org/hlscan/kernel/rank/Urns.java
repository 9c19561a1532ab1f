package org.hlscan.kernel.rank;

import java.util.Arrays;
import org.hlscan.kernel.pairs.Blocks;
import org.hlscan.kernel.pairs.Sample;

/** Fills urns, and hands the last one out again for as long as the ties stay the same. */
final class Urns {
  private Urn untied;
  private Urn tied;
  private int zeros;
  private Sample pool;

  Urn of(Blocks blocks) {
    if (!blocks.hasTies()) {
      return untied(blocks.size(), blocks.oneSample);
    }
    if (blocks.pool == null || blocks.pool != pool) {
      pool = blocks.pool;
      int[] counts = new int[pool == null ? blocks.length : pool.runs()];
      for (int b = 0; b < counts.length; b++) {
        counts[counts.length - 1 - b] =
            pool == null ? blocks.plus[b] + blocks.minus[b] : pool.count(b);
      }
      if (tied == null
          || tied.byCoin != blocks.oneSample
          || zeros != blocks.zeros
          || !Arrays.equals(counts, tied.counts)) {
        zeros = blocks.zeros;
        tied = Urn.of(counts, zeros, blocks.oneSample);
      }
    }
    return tied;
  }

  Urn untied(int samples, boolean oneSample) {
    if (untied == null || untied.size != samples || untied.byCoin != oneSample) {
      untied = Urn.untied(samples, oneSample);
    }
    return untied;
  }
}
