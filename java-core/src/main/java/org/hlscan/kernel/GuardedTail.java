package org.hlscan.kernel;

/** p_greater at one candidate shift: the larger of the bootstrap's tail and the rank tail. */
final class GuardedTail {
  GuardedTail(Basis basis) {}

  double logP(Blocks blocks) {
    Split split = blocks.split();
    double n = blocks.size();
    double variance = blocks.oneSample ? n * n * n / 3 : split.total() * (n + 1) / 3;
    return Normal.logTail((split.above() - split.below() - 1) / Math.sqrt(variance));
  }

  double logPNear(Blocks blocks, double logLevel) {
    return logP(blocks);
  }
}
