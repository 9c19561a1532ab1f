package org.hlscan.engine.method;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hlscan.engine.design.Comparison;
import org.hlscan.engine.design.Layout;
import org.hlscan.engine.design.Units;
import org.hlscan.engine.result.Outcome;
import org.hlscan.kernel.pairs.Pairs;
import org.hlscan.kernel.pairs.Ranking;

/** Tests whole levels against the rest, all from one ranking of the feature. */
final class RestTester implements Procedure.SparseTester {
  private final PairsTester tester;
  private final Layout layout;
  private final Ranking ranking;
  private final double[] byUnit;

  RestTester(PairsTester tester, Layout layout) {
    this.tester = tester;
    this.layout = layout;
    int[] sizes =
        IntStream.range(0, layout.levels().size()).map(at -> layout.units(at).size()).toArray();
    ranking = new Ranking(sizes);
    byUnit = new double[Arrays.stream(sizes).max().orElseThrow()];
  }

  @Override
  public void test(double[] values, Outcome[] outcomes) {
    for (int level = 0; level < layout.levels().size(); level++) {
      Units units = layout.units(level);
      units.gather(values, byUnit);
      for (int unit = 0; unit < units.size(); unit++) {
        ranking.add(level, byUnit[unit]);
      }
    }
    compare(outcomes);
  }

  @Override
  public void test(int[] samples, double[] values, int count, Outcome[] outcomes) {
    for (int i = 0; i < count; i++) {
      int level = layout.levelOf(samples[i]);
      if (level >= 0) {
        ranking.add(level, values[i]);
      }
    }
    compare(outcomes);
  }

  private void compare(Outcome[] outcomes) {
    Pairs[] byLevel = ranking.againstRest();
    for (int c = 0; c < outcomes.length; c++) {
      Comparison comparison = layout.comparisons().get(c);
      Pairs pairs = byLevel[comparison.levelX()];
      // Its rest is as large as the pool, and must not be kept for thousands of groups.
      byLevel[comparison.levelX()] = null;
      outcomes[c].start(comparison, pairs.sizeX(), pairs.sizeY(), 0);
      tester.test(c, pairs, outcomes[c]);
    }
  }
}
