package org.hlscan.engine.method;

import java.util.List;
import org.hlscan.Note;
import org.hlscan.engine.design.Hypothesis;
import org.hlscan.engine.design.Timeline;
import org.hlscan.engine.prepare.Prepared;
import org.hlscan.engine.prepare.UnitScores;
import org.hlscan.engine.result.Outcome;
import org.hlscan.engine.result.Remark;
import org.hlscan.engine.result.Settings;
import org.hlscan.engine.result.Tally;
import org.hlscan.kernel.Side;
import org.hlscan.kernel.pairs.Pairs;
import org.hlscan.kernel.series.CosineTerms;
import org.hlscan.kernel.series.Cosines;
import org.hlscan.kernel.series.SeriesTail;
import org.hlscan.kernel.series.Spectra;
import org.hlscan.kernel.shift.Inference;

/** Tests samples that form a series: the method's plain test, widened by their dependence. */
final class SeriesProcedure implements Procedure {
  private static final long serialVersionUID = 1L;
  private static final double LOG_HALF = Math.log(0.5);

  /** A long series that is worth fewer independent values than this has no level to speak of. */
  private static final double WANDERING = 5;

  private static final int LONG_SERIES = 30;

  private final UnitProcedure units;

  /** Takes what was learnt of each comparison's spectra. */
  SeriesProcedure(TestMethod method, Settings settings, Prepared prepared, List<Spectra> spectra) {
    units =
        new UnitProcedure(
            settings.nullValue(),
            prepared.comparisons(),
            !method.comparesMeans(),
            comparison -> {
              int c = prepared.comparisons().indexOf(comparison);
              return () ->
                  new SeriesTester(
                      settings.hypothesis(),
                      method.newTailTest(settings.hypothesis()),
                      new UnitScores(comparison, method.comparesMeans()),
                      prepared.layout().timelines().get(c),
                      spectra.get(c));
            });
  }

  @Override
  public Tester newTester() {
    return units.newTester();
  }

  @Override
  public List<Note> notes(Tally tally) {
    return tally
        .with(Remark.WANDERS)
        .warning(
            " wandered or trended over time, as prices do, with no steady level to test: %s. Their"
                + " p-values can be too small even with `time`. Test their changes from one time"
                + " to the next instead.");
  }

  private static final class SeriesTester implements ComparisonMethod {
    private final Hypothesis hypothesis;
    private final TailTest plain;
    private final UnitScores scores;
    private final Cosines cosines;
    private final Spectra spectra;

    SeriesTester(
        Hypothesis hypothesis,
        TailTest plain,
        UnitScores scores,
        Timeline timeline,
        Spectra spectra) {
      this.hypothesis = hypothesis;
      this.plain = plain;
      this.scores = scores;
      this.cosines = new Cosines(timeline.moments(), timeline.length());
      this.spectra = spectra;
    }

    @Override
    public void test(double[] x, double[] y, Pairs pairs, Outcome outcome) {
      int size = outcome.nX + (y == null ? 0 : outcome.nY);
      CosineTerms terms = cosines.of(scores.of(x, y, pairs.median()));
      // Groups that are each constant show no dependence, and keep the plain test.
      SeriesTail series = terms == null ? null : spectra.tail(terms, size);
      boolean twoSided = hypothesis.side() == Side.TWO_SIDED;
      double tail = (1 - hypothesis.confLevel()) / (twoSided ? 2 : 1);
      double plainTail = series == null ? tail : series.plainTail(tail);
      boolean endless = plainTail == 0;
      Inference inner = plain.test(x, y, pairs, endless ? tail : plainTail, outcome);
      if (!outcome.status.isTested()) {
        return;
      }
      double logP = inner.logP();
      double twoSidedLogP = inner.twoSidedLogP();
      if (series != null) {
        twoSidedLogP = Math.min(0, series.logP(twoSidedLogP + LOG_HALF) - LOG_HALF);
        logP = twoSided ? twoSidedLogP : series.logP(logP);
        if (size >= LONG_SERIES && series.effectiveSize() < WANDERING) {
          outcome.mark(Remark.WANDERS);
        }
      }
      outcome.estimate = inner.estimate();
      outcome.confLow = endless ? Double.NEGATIVE_INFINITY : inner.low();
      outcome.confHigh = endless ? Double.POSITIVE_INFINITY : inner.high();
      outcome.pValue = Math.max(inner.pValue(), Math.exp(logP));
      outcome.setStatistic(twoSidedLogP, direction(inner));
    }

    /** Ties can hold a median at the null value, and then the pairs tell the direction. */
    private double direction(Inference inner) {
      return inner.estimate() == hypothesis.nullValue()
          ? (double) (inner.split().above() - inner.split().below())
          : inner.estimate() - hypothesis.nullValue();
    }
  }
}
