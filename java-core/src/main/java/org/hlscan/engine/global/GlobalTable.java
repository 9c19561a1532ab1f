package org.hlscan.engine.global;

import java.io.Serializable;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hlscan.GlobalResult;
import org.hlscan.Note;
import org.hlscan.TestResult.Counts;
import org.hlscan.TestResult.Scores;
import org.hlscan.support.Messages;

/** A finished global test. */
public record GlobalTable(
    double statistic,
    double criticalValue,
    double pValue,
    List<Interval> intervals,
    Counts counts,
    List<Scores> scores,
    List<Note> notes,
    Map<String, Object> settings,
    String version)
    implements GlobalResult, Serializable {

  /** Copies the collections. */
  public GlobalTable {
    intervals = List.copyOf(intervals);
    scores = List.copyOf(scores);
    notes = List.copyOf(notes);
    settings = Collections.unmodifiableMap(new LinkedHashMap<>(settings));
  }

  @Override
  public String toString() {
    return "Global test of "
        + Messages.count(counts.tested(), "feature")
        + ", "
        + counts.comparison()
        + ": statistic "
        + Messages.number(statistic, 4)
        + ", critical value "
        + Messages.number(criticalValue, 4)
        + ", p-value "
        + Messages.number(pValue, 3);
  }
}
