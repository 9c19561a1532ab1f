package org.hlscan.engine.route;

import java.util.List;
import org.hlscan.engine.design.Hypothesis;
import org.hlscan.engine.design.Timeline;
import org.hlscan.engine.prepare.Observations;
import org.hlscan.engine.prepare.Prepared;
import org.hlscan.engine.prepare.UnitScores;
import org.hlscan.engine.result.Outcome;
import org.hlscan.engine.result.Remark;
import org.hlscan.engine.result.Settings;
import org.hlscan.kernel.pairs.Pairs;
import org.hlscan.kernel.series.CosineTerms;
import org.hlscan.kernel.series.Cosines;
import org.hlscan.kernel.series.Panel;
import org.hlscan.kernel.series.SeriesTail;
import org.hlscan.kernel.series.Spectra;
import org.hlscan.kernel.shift.Inference;
import org.hlscan.kernel.shift.ShiftTest;
import org.hlscan.support.Workers;

/**
 * Tests samples that form a series: the plain test, widened by their dependence. One per thread.
 */
final class SeriesTest {
  /** A long series that is worth fewer independent values than this has no level to speak of. */
  private static final double WANDERING = 5;

  private static final int LONG_SERIES = 30;

  private final boolean ofMeans;
  private final UnitScores scores;
  private final Cosines cosines;
  private final Spectra spectra;

  SeriesTest(Settings settings, Prepared prepared, int comparison, Spectra spectra) {
    this.spectra = spectra;
    ofMeans = settings.comparesMeans();
    scores = new UnitScores(prepared.groups(comparison), ofMeans);
    Timeline timeline = prepared.layout().timelines().get(comparison);
    cosines = new Cosines(timeline.moments(), timeline.length());
  }

  /** Learns what the spectra of these features are like. */
  static Spectra learn(
      List<double[]> features, Settings settings, Prepared prepared, int c, Workers workers) {
    final class Reader implements Workers.Task {
      final Panel panel = new Panel();
      private final SeriesTest series = new SeriesTest(settings, prepared, c, null);
      private final Observations groups = new Observations(prepared.groups(c));

      @Override
      public void run(int feature) {
        boolean enough = groups.read(features.get(feature)).start(new Outcome());
        CosineTerms terms = enough ? series.cosines.of(series.scores.of(groups)) : null;
        if (terms != null) {
          panel.add(terms);
        }
      }
    }
    Panel all = new Panel();
    workers
        .forEach("Learning from the series", features.size(), 16, Reader::new)
        .forEach(reader -> all.merge(reader.panel));
    return all.learn();
  }

  /** Returns the test, or null if means have no spread. */
  Inference test(Observations groups, Pairs pairs, Hypothesis h, ShiftTest plain, Outcome outcome) {
    int size = pairs.sizeX() + pairs.sizeY();
    CosineTerms terms = cosines.of(scores.of(groups.x(), groups.y(), pairs.median()));
    // Groups that are each constant show no dependence, and keep the plain test.
    SeriesTail series = terms == null ? null : spectra.tail(terms, size);
    double wanted = series == null ? h.tail() : series.plainTail(h.tail());
    double tail = wanted == 0 ? h.tail() : wanted;
    Inference inner =
        ofMeans
            ? SandwichTest.mean(groups, h, tail, outcome)
            : plain.test(pairs, h.nullValue(), tail);
    if (inner == null || series == null) {
      return inner;
    }
    if (size >= LONG_SERIES && series.effectiveSize() < WANDERING) {
      outcome.mark(Remark.WANDERS);
    }
    Inference widened = inner.withTails(h.side(), series::logP);
    return wanted == 0
        ? widened
            .around(Double.NEGATIVE_INFINITY)
            .around(Double.POSITIVE_INFINITY)
            .around(inner.estimate())
        : widened;
  }
}
