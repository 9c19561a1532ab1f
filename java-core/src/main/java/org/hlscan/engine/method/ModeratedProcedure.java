package org.hlscan.engine.method;

import java.util.List;
import org.hlscan.Note;
import org.hlscan.engine.design.Comparison;
import org.hlscan.engine.design.Hypothesis;
import org.hlscan.engine.result.Outcome;
import org.hlscan.engine.result.Remark;
import org.hlscan.engine.result.Tally;
import org.hlscan.kernel.moderated.Kind;
import org.hlscan.kernel.moderated.ModeratedTest;
import org.hlscan.kernel.moderated.Moderation;
import org.hlscan.kernel.shift.Basis;
import org.hlscan.kernel.shift.SortedTest;

/** Hands each comparison's sorted pairs to the test that has learnt from that comparison. */
record ModeratedProcedure(
    SortedProcedure sorted,
    List<Comparison> comparisons,
    boolean censored,
    List<Moderation> lessons)
    implements Procedure {
  @Override
  public boolean takesNonZeros() {
    return sorted.takesNonZeros();
  }

  @Override
  public Tester newTester() {
    return new ModeratedTester();
  }

  @Override
  public List<Note> notes(Tally tally) {
    return sorted.notes(tally);
  }

  private final class ModeratedTester implements SparseTester {
    private final Remark[] remarks = new Remark[comparisons.size()];
    private final SortedTests byRank = SortedTests.alone(Basis.RANK);
    private final SortedTests byBootstrap = SortedTests.alone(Basis.BOOTSTRAP);
    private final Tester tester = sorted.newTester(this::test);

    /** The feature at hand. Only pairs need it, and they never come as non-zeros. */
    private double[] values;

    private SortedTest test(int c, Hypothesis hypothesis) {
      ModeratedTest moderated =
          new ModeratedTest(lessons.get(c), hypothesis.side(), hypothesis.confLevel());
      SortedTest rank = byRank.in(c, hypothesis);
      SortedTest bootstrap = byBootstrap.in(c, hypothesis);
      return (pairs, nullValue) -> {
        Kind kind = Kind.of(pairs, censored);
        if (lessons.get(c).knows(kind)) {
          return moderated.test(pairs, kind, Learning.level(comparisons.get(c), values), nullValue);
        }
        if (kind == Kind.RANKED) {
          remarks[c] = Remark.RANKED;
          return rank.test(pairs, nullValue);
        }
        remarks[c] = Kind.isLarge(pairs) ? null : Remark.UNPOOLED;
        return bootstrap.test(pairs, nullValue);
      };
    }

    @Override
    public void test(double[] values, Outcome[] outcomes) {
      this.values = values;
      tester.test(values, outcomes);
      mark(outcomes);
    }

    @Override
    public void test(int[] samples, double[] values, int count, Outcome[] outcomes) {
      ((SparseTester) tester).test(samples, values, count, outcomes);
      mark(outcomes);
    }

    private void mark(Outcome[] outcomes) {
      for (int c = 0; c < outcomes.length; c++) {
        if (remarks[c] != null && outcomes[c].status.isTested()) {
          outcomes[c].mark(remarks[c]);
        }
        remarks[c] = null;
      }
    }
  }
}
