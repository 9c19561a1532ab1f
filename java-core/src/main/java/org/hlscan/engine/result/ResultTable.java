package org.hlscan.engine.result;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.RandomAccess;
import java.util.stream.IntStream;
import org.hlscan.Alternative;
import org.hlscan.InvalidInputException;
import org.hlscan.Note;
import org.hlscan.TestResult;
import org.hlscan.support.Messages;

/** The one implementation of a result, whether just computed or read back from a file. */
public final class ResultTable implements TestResult {
  private final Columns columns;
  private final List<Counts> counts;
  private final List<Scores> scores;
  private final List<Note> notes;
  private final Map<String, Object> settings;
  private final String version;

  /** Takes over the columns, and copies the rest. */
  public ResultTable(
      Columns columns,
      List<Counts> counts,
      List<Scores> scores,
      List<Note> notes,
      Map<String, Object> settings,
      String version) {
    this.columns = columns;
    this.counts = List.copyOf(counts);
    this.scores = List.copyOf(scores);
    this.notes = List.copyOf(notes);
    this.settings = Collections.unmodifiableMap(new LinkedHashMap<>(settings));
    this.version = version;
  }

  /** Returns the inside of a result. */
  public static ResultTable of(TestResult result) {
    return (ResultTable) result;
  }

  public Columns columns() {
    return columns;
  }

  /** Returns a copy with these notes, such as a file reader's, ahead of its own. */
  public ResultTable withEarlierNotes(List<Note> earlier) {
    List<Note> all = new ArrayList<>(earlier);
    all.addAll(notes);
    return new ResultTable(columns, counts, scores, all, settings, version);
  }

  /** Returns a copy with these settings added, or replaced. */
  public ResultTable withSettings(Map<String, Object> more) {
    Map<String, Object> all = new LinkedHashMap<>(settings);
    all.putAll(more);
    return new ResultTable(columns, counts, scores, notes, all, version);
  }

  @Override
  public List<Row> rows() {
    return new Rows();
  }

  @Override
  public List<Row> significant() {
    return IntStream.range(0, columns.size())
        .filter(i -> columns.significant[i])
        .mapToObj(columns::row)
        .toList();
  }

  @Override
  public List<Row> top(int count) {
    if (count < 0) {
      throw new InvalidInputException("The number of top rows cannot be " + count + ".");
    }
    double nullValue = settings.get("null_value") instanceof Number at ? at.doubleValue() : 0;
    // Features whose groups do not overlap share a statistic, so the larger shift goes first.
    Comparator<Integer> strength =
        Comparator.<Integer>comparingDouble(i -> towardsAlternative(columns.statistic[i]))
            .thenComparingDouble(i -> towardsAlternative(columns.estimate[i] - nullValue))
            .thenComparingInt(i -> -i);
    PriorityQueue<Integer> best = new PriorityQueue<>(strength);
    for (int i = 0; i < columns.size(); i++) {
      if (!Double.isNaN(columns.statistic[i])) {
        best.add(i);
        if (best.size() > count) {
          best.remove();
        }
      }
    }
    return best.stream().sorted(strength.reversed()).map(columns::row).toList();
  }

  private double towardsAlternative(double value) {
    Object alternative = settings.get("alternative");
    if (Alternative.GREATER.toString().equals(alternative)) {
      return value;
    }
    return Alternative.LESS.toString().equals(alternative) ? -value : Math.abs(value);
  }

  @Override
  public List<Counts> counts() {
    return counts;
  }

  @Override
  public List<Scores> scores() {
    return scores;
  }

  @Override
  public List<Note> notes() {
    return notes;
  }

  @Override
  public Map<String, Object> settings() {
    return settings;
  }

  @Override
  public String version() {
    return version;
  }

  /** Returns a line for each comparison and for each note. */
  @Override
  public String toString() {
    List<String> lines = new ArrayList<>();
    for (Counts total : counts) {
      lines.add(
          total.comparison()
              + ": "
              + Messages.count(total.significant())
              + " significant of "
              + Messages.count(total.tested(), "feature")
              + " tested");
    }
    notes.forEach(
        note -> lines.add((note.needsAttention() ? "Warning: " : "Note: ") + note.text()));
    return String.join("\n", lines);
  }

  private final class Rows extends AbstractList<Row> implements RandomAccess {
    @Override
    public Row get(int index) {
      return columns.row(index);
    }

    @Override
    public int size() {
      return columns.size();
    }
  }
}
