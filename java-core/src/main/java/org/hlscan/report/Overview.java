package org.hlscan.report;

import static java.util.stream.Collectors.joining;
import static org.hlscan.support.Messages.count;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.hlscan.TestResult;
import org.hlscan.TestResult.Counts;

/** A table with a line for each comparison. The script adds what matches the reader's filters. */
final class Overview {
  private record Column(String heading, boolean numeric, Function<Counts, String> text) {}

  private Overview() {}

  static String html(TestResult result, Analysis analysis, Summary summary) {
    List<Column> columns = new ArrayList<>();
    columns.add(new Column(Wording.capital(analysis.family()), false, Counts::comparison));
    columns.add(new Column("Significant", true, counts -> count(counts.significant())));
    // The counts do not record directions, so a filtered table cannot tell them.
    if (summary.isWhole()) {
      columns.add(new Column("Higher", true, c -> found(summary, c, Direction.HIGHER)));
      columns.add(new Column("Lower", true, c -> found(summary, c, Direction.LOWER)));
    }
    columns.add(new Column("Tested", true, counts -> count(counts.tested())));
    columns.add(
        new Column(
            Wording.capital(analysis.unit()) + "s",
            true,
            c -> count(c.nX()) + (analysis.paired() || c.nY() == 0 ? "" : " vs " + count(c.nY()))));
    return "<div class=\"scroll overview\"><table id=\"overview\"><thead>"
        + Markup.row(columns.stream().map(c -> Markup.cell("th", c.numeric(), c.heading())))
        + "</thead><tbody>\n"
        + result.counts().stream().map(counts -> line(columns, counts)).collect(joining("\n"))
        + "</tbody></table></div>";
  }

  private static String line(List<Column> columns, Counts counts) {
    return Markup.row(
        columns.stream().map(c -> Markup.cell("td", c.numeric(), c.text().apply(counts))));
  }

  private static String found(Summary summary, Counts counts, Direction direction) {
    return summary.hasDirections(counts)
        ? count(summary.found(counts.comparison(), direction))
        : "";
  }
}
