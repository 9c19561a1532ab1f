package org.hlscan.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hlscan.Status;
import org.hlscan.TestResult;
import org.hlscan.TestResult.Row;
import org.hlscan.engine.result.Columns;
import org.hlscan.engine.result.ResultColumn;
import org.hlscan.engine.result.ResultTable;

/**
 * A result's rows in the page's order: by comparison, and within each the strongest first.
 *
 * @param sections one for each comparison that has rows; if none has, one for each that was made
 */
record Listing(Columns columns, List<Row> rows, List<Section> sections) {

  /** The rows of one comparison, from {@code start} and before {@code end}. */
  record Section(String comparison, Wording wording, int start, int end) {}

  static Listing of(TestResult result, Analysis analysis) {
    ResultTable table = ResultTable.of(result);
    Columns all = table.columns();
    double[] statistic = all.numbers(ResultColumn.STATISTIC);
    IntStream untested = IntStream.range(0, all.size()).filter(i -> Double.isNaN(statistic[i]));
    Map<String, List<Integer>> byComparison = new LinkedHashMap<>();
    result.counts().forEach(counts -> byComparison.put(counts.comparison(), new ArrayList<>()));
    IntStream.concat(Arrays.stream(table.strongest(all.size())), untested)
        .forEach(
            i -> byComparison.computeIfAbsent(all.families()[i], name -> new ArrayList<>()).add(i));
    if (all.size() > 0) {
      byComparison.values().removeIf(List::isEmpty);
    }

    List<Integer> order = new ArrayList<>();
    List<Section> sections = new ArrayList<>();
    byComparison.forEach(
        (name, own) -> {
          if (analysis.seeksMarkers()) {
            own.sort(Comparator.comparing(i -> analysis.direction(all.row(i)) != Direction.HIGHER));
          }
          Wording wording = new Wording(analysis, name);
          sections.add(new Section(name, wording, order.size(), order.size() + own.size()));
          order.addAll(own);
        });
    Columns ordered = all.select(order.stream().mapToInt(Integer::intValue).toArray());
    return new Listing(
        ordered, IntStream.range(0, ordered.size()).mapToObj(ordered::row).toList(), sections);
  }

  List<Row> rows(Section section) {
    return rows.subList(section.start(), section.end());
  }

  /** Returns whether so many findings are tied, a quarter or more, that shifts tell little. */
  boolean isOftenTied() {
    List<Row> found = rows.stream().filter(Row::significant).toList();
    List<Row> judged = found.isEmpty() ? rows : found;
    long tied = judged.stream().filter(row -> row.status() == Status.TIED).count();
    return tied > 0 && 4 * tied >= judged.size();
  }
}
