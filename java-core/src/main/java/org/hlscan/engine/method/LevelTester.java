package org.hlscan.engine.method;

import java.util.Arrays;
import java.util.List;
import org.hlscan.engine.design.Comparison;
import org.hlscan.engine.design.Layout;
import org.hlscan.engine.result.Outcome;
import org.hlscan.kernel.pairs.Pairs;
import org.hlscan.kernel.pairs.Sample;

/** Tests comparisons of whole levels. Each level is sorted once for all its comparisons. */
final class LevelTester implements Procedure.SparseTester {
  private final Layout layout;
  private final List<Comparison> comparisons;
  private final PairsTester tester;
  private final double[][] buffers;
  private final int[] filled;
  private final Sample[] levels;

  LevelTester(PairsTester tester, Layout layout) {
    this.layout = layout;
    comparisons = layout.comparisons();
    this.tester = tester;
    buffers = new double[layout.levels().size()][];
    Arrays.setAll(buffers, level -> new double[layout.units(level).size()]);
    filled = new int[buffers.length];
    levels = new Sample[buffers.length];
  }

  @Override
  public void test(double[] values, Outcome[] outcomes) {
    for (int level = 0; level < levels.length; level++) {
      layout.units(level).gather(values, buffers[level]);
      levels[level] = Sample.of(buffers[level], buffers[level].length);
    }
    compare(outcomes);
  }

  @Override
  public void test(int[] samples, double[] values, int count, Outcome[] outcomes) {
    Arrays.fill(filled, 0);
    for (int i = 0; i < count; i++) {
      int level = layout.levelOf(samples[i]);
      if (level >= 0) {
        buffers[level][filled[level]++] = values[i];
      }
    }
    for (int level = 0; level < levels.length; level++) {
      int zeros = buffers[level].length - filled[level];
      levels[level] = Sample.of(buffers[level], filled[level], zeros);
    }
    compare(outcomes);
  }

  private void compare(Outcome[] outcomes) {
    for (int c = 0; c < outcomes.length; c++) {
      Comparison comparison = comparisons.get(c);
      Sample x = levels[comparison.levelX()];
      if (comparison.isOneSample()) {
        outcomes[c].start(comparison, x.size(), 0, 0);
        tester.test(c, Pairs.averages(x), outcomes[c]);
      } else {
        Pairs pairs = Pairs.differences(x, levels[comparison.levelY()]);
        outcomes[c].start(comparison, x.size(), pairs.sizeY(), 0);
        tester.test(c, pairs, outcomes[c]);
      }
    }
  }
}
