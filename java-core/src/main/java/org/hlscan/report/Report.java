package org.hlscan.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.hlscan.support.Messages.count;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hlscan.Note;
import org.hlscan.TestResult;
import org.hlscan.TestResult.Counts;
import org.hlscan.TestResult.Row;
import org.hlscan.engine.result.Columns;
import org.hlscan.engine.result.ResultColumn;
import org.hlscan.engine.result.ResultTable;
import org.hlscan.support.Messages;

/**
 * A result as one HTML page that needs no network. The words and the first rows are plain HTML, so
 * that a mail preview shows them; a script adds the plots and the rest of the table.
 */
public final class Report {
  private static final int PAGE_SIZE = 20;
  private static final List<String> SCRIPTS = List.of("axes.js", "plots.js", "table.js", "page.js");
  private static final Pattern SLOT = Pattern.compile("\\{\\{(\\w+)}}");

  private final TestResult result;
  private final Analysis analysis;
  private final Summary summary;

  /** The markup for each slot of the template. */
  private final Map<String, String> slots = new HashMap<>();

  private Report(TestResult result) {
    this.result = result;
    this.analysis = new Analysis(result);
    this.summary = new Summary(result);
  }

  /** Returns the page, to be saved as UTF-8. */
  public static String html(TestResult result) {
    Report report = new Report(result);
    report.fillWords();
    report.fillTableAndPlots();
    report.fillCode();
    // One pass, so that a name which looks like a slot stays a name.
    return SLOT.matcher(resource("page.html"))
        .replaceAll(slot -> Matcher.quoteReplacement(report.slots.get(slot.group(1))));
  }

  private void fillWords() {
    slots.put("version", escape(result.version()));
    slots.put("title", escape(title()));
    slots.put("finding", escape(summary.headline()));
    slots.put("overview", result.counts().size() > 1 ? overview() : "");
    slots.put("notes", notes());
    slots.put("methods", escape(Methods.paragraph(result)));
    slots.put("citation", escape(Methods.CITATION));
    slots.put(
        "settings",
        result.settings().entrySet().stream()
            .filter(option -> !Analysis.spell(option.getValue()).isEmpty())
            .map(option -> definition(option.getKey(), Analysis.spell(option.getValue())))
            .collect(joining("\n")));
  }

  private void fillTableAndPlots() {
    Columns all = ResultTable.of(result).columns();
    int[] strongest = ResultTable.of(result).strongest(all.size());
    double[] statistic = all.numbers(ResultColumn.STATISTIC);
    IntStream untested = IntStream.range(0, all.size()).filter(i -> Double.isNaN(statistic[i]));
    Columns ordered = all.select(IntStream.concat(Arrays.stream(strongest), untested).toArray());
    List<Row> rows = IntStream.range(0, ordered.size()).mapToObj(ordered::row).toList();
    List<Row> tested = rows.subList(0, strongest.length);
    List<TableColumn> columns = TableColumn.of(result, ordered);
    slots.put(
        "tableHead",
        tableRow(
            columns.stream()
                .map(c -> cell("th", c.numeric(), "<button>" + c.name() + "</button>"))));
    slots.put(
        "tableRows",
        IntStream.range(0, Math.min(PAGE_SIZE, rows.size()))
            .mapToObj(
                row ->
                    columns.stream().map(c -> cell("td", c.numeric(), escape(c.cell().apply(row)))))
            .map(Report::tableRow)
            .collect(joining("\n")));
    slots.put(
        "glossary",
        columns.stream().map(c -> definition(c.name(), c.meaning())).collect(joining("\n")));
    slots.put("data", PageData.encode(rows, columns, new Plots(result, tested), PAGE_SIZE));
  }

  private void fillCode() {
    String script = SCRIPTS.stream().map(Report::resource).collect(joining("\n"));
    slots.put("style", resource("page.css"));
    slots.put("script", script);
    // The page's security policy lets only the script with this hash run.
    try {
      byte[] hash = MessageDigest.getInstance("SHA-256").digest(script.getBytes(UTF_8));
      slots.put("scriptHash", "sha256-" + Base64.getEncoder().encodeToString(hash));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java runtime has SHA-256.", e);
    }
  }

  private String title() {
    if (analysis.oneSample()) {
      return "One-sample test";
    }
    if (result.counts().size() == 1) {
      return result.counts().get(0).comparison();
    }
    return "Each group vs " + analysis.referenceOr("the rest");
  }

  /** Returns a table with a line for each comparison. */
  private String overview() {
    // The counts do not record directions, so a filtered table cannot tell them.
    boolean directions = summary.isWhole();
    List<String> headings =
        new ArrayList<>(List.of("comparison", analysis.unit() + "s", "tested", "significant"));
    if (directions) {
      headings.addAll(List.of("higher", "lower"));
    }
    StringBuilder table = new StringBuilder("<div class=\"scroll\"><table id=\"overview\"><thead>");
    table.append(overviewRow("th", headings)).append("</thead><tbody>\n");
    for (Counts counts : result.counts()) {
      String name = counts.comparison();
      String sizes = count(counts.nX()) + (analysis.paired() ? "" : " vs " + count(counts.nY()));
      List<String> cells =
          new ArrayList<>(
              List.of(name, sizes, count(counts.tested()), count(counts.significant())));
      if (directions) {
        cells.add(count(summary.found(name, Direction.HIGHER)));
        cells.add(count(summary.found(name, Direction.LOWER)));
      }
      table.append(overviewRow("td", cells)).append('\n');
    }
    return table.append("</tbody></table></div>").toString();
  }

  private String notes() {
    List<Note> notes = new ArrayList<>();
    if (!summary.isWhole()) {
      notes.add(
          Note.warning(
              summary.filteredNotice()
                  + " The finding above is of the whole result; the plots and the table below are"
                  + " not."));
    }
    notes.addAll(result.notes());
    notes.sort(Comparator.comparing(note -> !note.needsAttention()));
    return notes.isEmpty()
        ? ""
        : notes.stream().map(Report::note).collect(joining("\n", "<ul id=\"notes\">\n", "\n</ul>"));
  }

  private static String note(Note note) {
    String text =
        Messages.respell(
            escape(note.text()),
            (name, value) -> "<code>" + (value == null ? name : name + " = " + value) + "</code>");
    String start = note.needsAttention() ? "<li class=\"attention\"><b>Caution.</b> " : "<li>";
    return start + text + "</li>";
  }

  private static String overviewRow(String tag, List<String> texts) {
    return tableRow(
        Stream.concat(
            Stream.of(cell(tag, false, escape(texts.get(0)))),
            texts.stream().skip(1).map(text -> cell(tag, true, escape(text)))));
  }

  private static String tableRow(Stream<String> cells) {
    return cells.collect(joining("", "<tr>", "</tr>"));
  }

  private static String cell(String tag, boolean numeric, String markup) {
    return "<" + tag + (numeric ? ">" : " class=\"text\">") + markup + "</" + tag + ">";
  }

  private static String definition(String term, String meaning) {
    return "<dt>" + escape(term) + "</dt><dd>" + escape(meaning) + "</dd>";
  }

  /** Escapes the text of an element. No data go into attributes. */
  private static String escape(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }

  /** Reads a part of the page with Unix line ends, which is how a browser hashes a script. */
  private static String resource(String name) {
    try (InputStream in = Report.class.getResourceAsStream(name)) {
      return new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
