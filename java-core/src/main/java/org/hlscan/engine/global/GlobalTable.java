package org.hlscan.engine.global;

import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.hlscan.GlobalResult;
import org.hlscan.Note;
import org.hlscan.TestResult.Counts;
import org.hlscan.TestResult.Scores;
import org.hlscan.engine.result.ResolvedSettings;
import org.hlscan.engine.result.Settings;
import org.hlscan.kernel.draws.Margins;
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
    ResolvedSettings resolved,
    String version)
    implements GlobalResult, Serializable {

  /** Copies the collections. */
  public GlobalTable {
    intervals = List.copyOf(intervals);
    scores = List.copyOf(scores);
    notes = List.copyOf(notes);
  }

  /** Returns the inside of a result. */
  public static GlobalTable of(GlobalResult result) {
    return (GlobalTable) result;
  }

  @Override
  public Map<String, Object> settings() {
    return resolved.named();
  }

  /** Returns at most this many tested intervals: the significant first, then the larger shifts. */
  public List<Interval> top(int count) {
    Settings options = resolved.options();
    return intervals.stream()
        .filter(row -> row.status().isTested())
        .sorted(
            Comparator.comparing(Interval::significant)
                .thenComparingDouble(
                    row -> Margins.distance(options.side(), row.estimate(), options.nullValue()))
                .reversed())
        .limit(count)
        .toList();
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
