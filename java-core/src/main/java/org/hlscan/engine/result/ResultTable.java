package org.hlscan.engine.result;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.RandomAccess;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.hlscan.InvalidInputException;
import org.hlscan.Note;
import org.hlscan.TestResult;
import org.hlscan.kernel.Side;
import org.hlscan.kernel.draws.Margins;
import org.hlscan.support.Messages;

/** The one implementation of a result, whether just computed or read back from a file. */
public final class ResultTable implements TestResult {
  private final Columns columns;
  private final List<Counts> counts;
  private final List<Scores> scores;
  private final List<Note> notes;
  private final ResolvedSettings settings;
  private final String version;

  /** Takes over the columns, and copies the rest. */
  public ResultTable(
      Columns columns,
      List<Counts> counts,
      List<Scores> scores,
      List<Note> notes,
      ResolvedSettings settings,
      String version) {
    this.columns = columns;
    this.counts = List.copyOf(counts);
    this.scores = List.copyOf(scores);
    this.notes = List.copyOf(notes);
    this.settings = settings;
    this.version = version;
  }

  /** Returns the inside of a result. */
  public static ResultTable of(TestResult result) {
    return (ResultTable) result;
  }

  public Columns columns() {
    return columns;
  }

  public ResolvedSettings resolved() {
    return settings;
  }

  /** Returns a copy with these notes, such as a file reader's, ahead of its own. */
  public ResultTable withEarlierNotes(List<Note> earlier) {
    List<Note> all = new ArrayList<>(earlier);
    all.addAll(notes);
    return new ResultTable(columns, counts, scores, all, settings, version);
  }

  @Override
  public List<Row> rows() {
    return new Rows();
  }

  @Override
  public List<Row> significant() {
    return IntStream.range(0, columns.size())
        .filter(i -> columns.flags(ResultColumn.SIGNIFICANT)[i])
        .mapToObj(columns::row)
        .toList();
  }

  @Override
  public List<Row> top(int count) {
    if (count < 0) {
      throw new InvalidInputException("The number of top rows cannot be " + count + ".");
    }
    return Arrays.stream(strongest(count)).mapToObj(columns::row).toList();
  }

  /** Returns the positions of the {@link #top} rows. */
  public int[] strongest(int count) {
    Side side = settings.options().side();
    double nullValue = settings.options().nullValue();
    double[] statistic = columns.numbers(ResultColumn.STATISTIC);
    double[] estimate = columns.numbers(ResultColumn.ESTIMATE);
    // Features whose groups do not overlap share a statistic, so the larger shift goes first.
    Comparator<Integer> strength =
        Comparator.<Integer>comparingDouble(i -> Margins.distance(side, statistic[i], 0))
            .thenComparingDouble(i -> Margins.distance(side, estimate[i], nullValue))
            .thenComparingInt(i -> -i);
    PriorityQueue<Integer> best = new PriorityQueue<>(strength);
    for (int i = 0; i < columns.size(); i++) {
      if (!Double.isNaN(statistic[i])) {
        best.add(i);
        if (best.size() > count) {
          best.remove();
        }
      }
    }
    return best.stream().sorted(strength.reversed()).mapToInt(Integer::intValue).toArray();
  }

  @Override
  public List<String> columnNames() {
    return columns.names();
  }

  @Override
  public List<Object> column(String name) {
    for (Annotation annotation : columns.annotations()) {
      if (annotation.name().equals(name)) {
        return cells(annotation::get);
      }
    }
    for (ResultColumn column : columns.declared()) {
      if (column.key().equals(name)) {
        return cells(row -> columns.get(column, row));
      }
    }
    throw new InvalidInputException(
        "This result has no column %s. Its columns are %s."
            .formatted(Messages.quote(name), String.join(", ", columnNames())));
  }

  private List<Object> cells(IntFunction<Object> cell) {
    return IntStream.range(0, columns.size()).mapToObj(cell).toList();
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
    return settings.named();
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
