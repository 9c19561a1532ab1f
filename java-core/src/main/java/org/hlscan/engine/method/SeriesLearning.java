package org.hlscan.engine.method;

import java.util.List;
import java.util.stream.IntStream;
import org.hlscan.engine.design.Timeline;
import org.hlscan.engine.prepare.Observations;
import org.hlscan.engine.prepare.Prepared;
import org.hlscan.engine.prepare.Survey;
import org.hlscan.engine.prepare.UnitScores;
import org.hlscan.engine.result.Outcome;
import org.hlscan.kernel.series.CosineTerms;
import org.hlscan.kernel.series.Cosines;
import org.hlscan.kernel.series.Panel;
import org.hlscan.kernel.series.Spectra;
import org.hlscan.support.Workers;

/** Learns from a survey what the spectra of the series are like. */
final class SeriesLearning {
  private SeriesLearning() {}

  /** Returns the spectra of each comparison. */
  static List<Spectra> of(Survey survey, Prepared prepared, boolean ofMeans, Workers workers) {
    List<double[]> features = survey.features();
    return IntStream.range(0, prepared.comparisons().size())
        .mapToObj(
            c -> {
              Panel all = new Panel();
              workers
                  .forEach(
                      "Learning from the series",
                      features.size(),
                      16,
                      () -> new Reader(features, prepared, c, ofMeans))
                  .forEach(reader -> all.merge(reader.panel));
              return all.learn();
            })
        .toList();
  }

  private static final class Reader implements Workers.Task {
    final Panel panel = new Panel();
    private final List<double[]> features;
    private final Observations observations;
    private final UnitScores scores;
    private final Cosines cosines;
    private final Outcome sizes = new Outcome();

    Reader(List<double[]> features, Prepared prepared, int comparison, boolean ofMeans) {
      this.features = features;
      observations = new Observations(prepared.comparisons().get(comparison));
      scores = new UnitScores(prepared.comparisons().get(comparison), ofMeans);
      Timeline timeline = prepared.layout().timelines().get(comparison);
      cosines = new Cosines(timeline.moments(), timeline.length());
    }

    @Override
    public void run(int feature) {
      observations.read(features.get(feature));
      CosineTerms terms = observations.start(sizes) ? cosines.of(scores.of(observations)) : null;
      if (terms != null) {
        panel.add(terms);
      }
    }
  }
}
