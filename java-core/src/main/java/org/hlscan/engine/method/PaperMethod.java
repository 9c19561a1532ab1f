package org.hlscan.engine.method;

import static org.hlscan.support.Messages.count;
import static org.hlscan.support.Messages.number;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.hlscan.Note;
import org.hlscan.Weights;
import org.hlscan.engine.design.Comparison;
import org.hlscan.engine.design.Hypothesis;
import org.hlscan.engine.prepare.Prepared;
import org.hlscan.engine.result.Remark;
import org.hlscan.engine.result.Settings;
import org.hlscan.engine.result.Tally;
import org.hlscan.kernel.draws.Draws;
import org.hlscan.kernel.draws.PaperBootstrap;
import org.hlscan.support.Limits;

/** The recipe of Fan, Lou and Yu: the share of draws that lie as far out as the null does. */
final class PaperMethod implements TestMethod {
  static final String BOOTSTRAP = "the weighted bootstrap of Fan, Lou and Yu (2022)";

  private static final int FEW = 10;

  @Override
  public Procedure procedure(Settings settings, Prepared prepared) {
    List<Comparison> all = prepared.comparisons();
    int count = draws(settings);
    return new UnitProcedure(
        settings.nullValue(),
        all,
        true,
        comparison -> {
          Draws draws = SharedDraws.weights(settings, count, comparison, all);
          return () -> newTest(settings.hypothesis(), draws, comparison);
        });
  }

  private static ComparisonMethod newTest(
      Hypothesis hypothesis, Draws draws, Comparison comparison) {
    PaperBootstrap bootstrap = new PaperBootstrap(draws, hypothesis.side(), hypothesis.confLevel());
    double nullValue = hypothesis.nullValue();
    return (x, y, pairs, outcome) -> {
      outcome.estimate = pairs.median(pairs.split(nullValue), nullValue);
      PaperBootstrap.Result result = bootstrap.test(x, y, outcome.estimate, nullValue);
      outcome.confLow = result.low();
      outcome.confHigh = result.high();
      outcome.pValue = result.p();
      if (isThinned(outcome.nX, comparison.sizeX()) || isThinned(outcome.nY, comparison.sizeY())) {
        outcome.mark(Remark.FEW_FOR_PAPER);
      }
      // A share of 0 is read as half a draw, since an infinite z could not be ranked or plotted.
      double resolved = Math.max(result.twoSidedP(), 0.5 / draws.count());
      outcome.setStatistic(StrictMath.log(resolved), outcome.auc - 0.5);
    };
  }

  private static boolean isThinned(int present, int size) {
    return present < FEW && size >= FEW;
  }

  @Override
  public Set<Ability> abilities() {
    return EnumSet.of(Ability.WEIGHS, Ability.CENSORS);
  }

  @Override
  public Calibration calibration() {
    return Calibration.RAW;
  }

  @Override
  public int draws(Settings settings) {
    return calibration().draws(settings);
  }

  @Override
  public List<Note> featureNotes(Tally tally) {
    return tally
        .with(Remark.FEW_FOR_PAPER)
        .warning(
            " had under "
                + FEW
                + " values in a group once missing ones were left out: %s. There `method=paper`"
                + " rejects far too often; `method=bootstrap` does not.");
  }

  @Override
  public void addNotes(MethodNotes notes) {
    notes.note(
        true,
        notes::testsSmallGroup,
        "`method=paper` rejects too often: it relies on large samples. `method=bootstrap`"
            + " holds its level in small groups too, if they differ only by a shift.");
    noteTooFewDraws(notes);
  }

  private void noteTooFewDraws(MethodNotes notes) {
    Tally tally = notes.tally();
    int draws = draws(notes.settings());
    int first = notes.first(c -> tally.tested(c) > 0 && !notes.passes(c, 1.0 / draws, 1));
    if (first >= 0) {
      long zeros = IntStream.range(0, notes.comparisons()).mapToLong(tally::zeroP).sum();
      double needed = notes.shortfall(first, 1);
      notes.add(
          Note.warning(
              "With "
                  + count(draws, "draw")
                  + ", a p-value is 0 or at least "
                  + number(1.0 / draws, 2)
                  + ", which is too coarse for "
                  + count(tally.tested(first), "feature")
                  + " at "
                  + notes.threshold()
                  + ". A p-value of 0 passes any adjustment, and about 1 null feature in "
                  + count(draws + 1L)
                  + " gets one; the table has "
                  + count(zeros)
                  + ". Use `method=bootstrap`"
                  + (needed <= Limits.MAX_DRAWS
                      ? ", or raise `draws` to at least " + count((long) needed) + "."
                      : ".")));
    }
  }

  @Override
  public String source(Settings settings, boolean oneColumn) {
    return BOOTSTRAP
        + ", with "
        + count(settings.draws(), "draw")
        + " of "
        + (settings.weights() == Weights.EXPONENTIAL ? "exponential" : "Bernoulli")
        + " weights shared by all features";
  }
}
