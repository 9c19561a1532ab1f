package org.hlscan.kernel.pairs;

/** How many pairs lie below a candidate shift, tie with it, and lie above it. */
public record Split(long below, long tied, long above) {
  /** Returns the number of pairs. */
  public long total() {
    return below + tied + above;
  }

  /** Returns the share of pairs above, ties counting half. */
  public double auc() {
    return (above + tied / 2.0) / total();
  }

  /** Says whether the pair of this rank is one of the tied. */
  public boolean ties(long rank) {
    return rank >= below && rank < below + tied;
  }

  /** Returns the split of the negated pairs at the negated shift. */
  public Split mirrored() {
    return new Split(/* below= */ above, tied, /* above= */ below);
  }
}
