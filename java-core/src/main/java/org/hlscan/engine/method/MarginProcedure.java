package org.hlscan.engine.method;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.hlscan.Note;
import org.hlscan.engine.design.Hypothesis;
import org.hlscan.engine.result.Outcome;
import org.hlscan.engine.result.Settings;
import org.hlscan.engine.result.Tally;
import org.hlscan.kernel.Side;

/**
 * Tests whether a shift lies further than a margin from the null value, by any method's own tails.
 *
 * <p>As in McCarthy and Smyth (2009), p is the chance of an estimate this far out on either side
 * when the shift is just the margin. That is the tail beyond the near margin plus the tail beyond
 * the far one; a one-sided test takes only the first. All else in a row is the plain test's.
 */
public final class MarginProcedure implements Procedure {
  private static final long serialVersionUID = 1L;

  private static final int[] DIRECTIONS = {1, -1};

  /** Below this, a sum of two p-values may rest on their floor. */
  private static final double TINY = 1e-300;

  private final Hypothesis hypothesis;
  private final Procedure plain;

  /** Upwards and then downwards: the one-sided test at the near margin, and that at the far one. */
  private final Procedure[][] tails = new Procedure[2][2];

  private MarginProcedure(Settings settings, Function<Settings, Procedure> procedure) {
    hypothesis = settings.hypothesis();
    plain = procedure.apply(settings);
    for (int d = 0; d < 2; d++) {
      for (int far = 0; far < 2; far++) {
        double point = settings.nullValue() + DIRECTIONS[d] * DIRECTIONS[far] * settings.minShift();
        tails[d][far] = procedure.apply(settings.asking(hypothesis.beyond(point, DIRECTIONS[d])));
      }
    }
  }

  /** Returns the procedure of these settings, with their margin if they have one. */
  public static Procedure of(Settings settings, Function<Settings, Procedure> procedure) {
    return settings.minShift() > 0
        ? new MarginProcedure(settings, procedure)
        : procedure.apply(settings);
  }

  @Override
  public boolean takesNonZeros() {
    return plain.takesNonZeros();
  }

  @Override
  public Tester newTester() {
    return new MarginTester();
  }

  @Override
  public List<Note> notes(Tally tally) {
    return plain.notes(tally);
  }

  private final class MarginTester implements SparseTester {
    private final Tester first = plain.newTester();
    private final Tester[][] testers = new Tester[2][2];
    private Outcome[][] scratch;

    @Override
    public void test(double[] values, Outcome[] outcomes) {
      test((tester, into) -> tester.test(values.clone(), into), outcomes);
    }

    @Override
    public void test(int[] samples, double[] values, int count, Outcome[] outcomes) {
      test(
          (tester, into) ->
              ((SparseTester) tester)
                  .test(Arrays.copyOf(samples, count), Arrays.copyOf(values, count), count, into),
          outcomes);
    }

    private void test(BiConsumer<Tester, Outcome[]> feature, Outcome[] outcomes) {
      feature.accept(first, outcomes);
      for (int d = 0; d < 2; d++) {
        boolean tested = false;
        for (int c = 0; c < outcomes.length; c++) {
          if (outcomes[c].status.isTested() && direction(outcomes[c]) == DIRECTIONS[d]) {
            if (!tested) {
              testTails(feature, d, outcomes.length);
              tested = true;
            }
            replace(outcomes[c], scratch[0][c], scratch[1][c], DIRECTIONS[d]);
          }
        }
      }
    }

    private void testTails(BiConsumer<Tester, Outcome[]> feature, int d, int comparisons) {
      if (scratch == null) {
        scratch = new Outcome[2][comparisons];
        Arrays.stream(scratch).forEach(row -> Arrays.setAll(row, unused -> new Outcome()));
      }
      for (int far = 0; far < (hypothesis.side() == Side.TWO_SIDED ? 2 : 1); far++) {
        if (testers[d][far] == null) {
          testers[d][far] = tails[d][far].newTester();
        }
        feature.accept(testers[d][far], scratch[far]);
      }
    }

    private int direction(Outcome outcome) {
      double lean = outcome.estimate - hypothesis.nullValue();
      return switch (hypothesis.side()) {
        case GREATER -> 1;
        case LESS -> -1;
        case TWO_SIDED -> (lean == 0 ? outcome.auc - 0.5 : lean) < 0 ? -1 : 1;
      };
    }

    /** A feature whose pairs all lie on the margin has no p-value there, and is no evidence. */
    private void replace(Outcome outcome, Outcome near, Outcome far, int direction) {
      double p = near.pValue + (hypothesis.side() == Side.TWO_SIDED ? far.pValue : 0);
      outcome.pValue = p < 1 ? p : 1;
      if (hypothesis.side() == Side.TWO_SIDED && !(p < TINY)) {
        outcome.setStatistic(StrictMath.log(outcome.pValue), direction);
      } else {
        outcome.statistic = near.status.isTested() ? near.statistic : 0;
      }
    }
  }
}
