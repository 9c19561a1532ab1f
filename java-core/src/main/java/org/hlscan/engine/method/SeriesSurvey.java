package org.hlscan.engine.method;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.hlscan.engine.design.Timeline;
import org.hlscan.engine.prepare.Observations;
import org.hlscan.engine.prepare.Prepared;
import org.hlscan.engine.prepare.UnitScores;
import org.hlscan.engine.result.Outcome;
import org.hlscan.kernel.series.Cosines;
import org.hlscan.kernel.series.Panel;
import org.hlscan.kernel.series.Spectra;
import org.hlscan.kernel.series.CosineTerms;

/** The pass before a test of series, which learns what their spectra are like. Parts merge. */
public final class SeriesSurvey implements Serializable {
  private static final long serialVersionUID = 1L;

  private final Panel[] panels;

  public SeriesSurvey(Prepared prepared) {
    panels = new Panel[prepared.comparisons().size()];
    Arrays.setAll(panels, unused -> new Panel());
  }

  /** Returns what adds a feature's transformed values to this survey, on one thread. */
  public Consumer<double[]> newReader(Prepared prepared, boolean ofMeans) {
    Observations[] observations = Observations.of(prepared.comparisons());
    List<UnitScores> scores =
        prepared.comparisons().stream().map(c -> new UnitScores(c, ofMeans)).toList();
    List<Cosines> cosines =
        prepared.layout().timelines().stream()
            .map((Timeline line) -> new Cosines(line.moments(), line.length()))
            .toList();
    Outcome sizes = new Outcome();
    return values -> {
      for (int c = 0; c < panels.length; c++) {
        observations[c].read(values);
        CosineTerms terms =
            observations[c].start(sizes)
                ? cosines.get(c).of(scores.get(c).of(observations[c]))
                : null;
        if (terms != null) {
          panels[c].add(terms);
        }
      }
    };
  }

  /** Adds another part to this one, and returns this one. */
  public SeriesSurvey merge(SeriesSurvey other) {
    for (int c = 0; c < panels.length; c++) {
      panels[c].merge(other.panels[c]);
    }
    return this;
  }

  /** Returns what was learnt of each comparison. */
  public List<Spectra> learn() {
    return Arrays.stream(panels).map(Panel::learn).toList();
  }
}
