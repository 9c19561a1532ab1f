package org.hlscan.kernel.clusters;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * One sample of subjects. The average of a and b is the difference of a/2 and -b/2. A subject's
 * score is the mean of its values' signed ranks, and flipping its sign is exact under symmetry.
 */
final class OneGroup extends ClusteredPairs {
  private final double[][] bySubject;

  /** Each subject's pairs with itself, which count in the ranks but not in the estimate. */
  private final List<WeightedDifferences> own;

  OneGroup(double[][] x) {
    super(List.of(averagesOf(x)));
    bySubject = x;
    own = IntStream.range(0, x.length).mapToObj(s -> averagesOf(x[s])).toList();
  }

  private static WeightedDifferences averagesOf(double[]... x) {
    return new WeightedDifferences(
        new Repeats(Repeats.scaled(x, 0.5)), new Repeats(Repeats.scaled(x, -0.5)));
  }

  @Override
  ClusteredPairs mirrored() {
    return new OneGroup(Repeats.scaled(bySubject, -1));
  }

  @Override
  void cut(double t) {
    super.cut(t);
    own.forEach(block -> block.cut(t));
  }

  @Override
  double share(ToDoubleFunction<WeightedDifferences> part) {
    double n = bySubject.length;
    return (n * n * super.share(part) - own.stream().mapToDouble(part).sum()) / (n * (n - 1));
  }

  @Override
  double logTail(int tieSign) {
    WeightedDifferences all = blocks.get(0);
    return ScoreTail.ofSignFlips(all.x.means(all.signsOfX(tieSign)), 0);
  }
}
