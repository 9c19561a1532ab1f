package org.hlscan.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.hlscan.report.Markup.definition;
import static org.hlscan.report.Markup.escape;
import static org.hlscan.support.Messages.count;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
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
import org.hlscan.report.Listing.Section;
import org.hlscan.support.Messages;

/**
 * A result as one HTML page that needs no network. The words and the first rows are plain HTML, so
 * that a mail preview shows them; a script adds the plots and the rest of the table.
 */
public final class Report {
  private static final int PAGE_SIZE = 20;
  private static final List<String> SCRIPTS =
      Stream.of(
              "dom",
              "results",
              "search",
              "view",
              "downloads",
              "controls",
              "overview",
              "table",
              "axes",
              "labels",
              "volcano",
              "forest",
              "histogram",
              "plots",
              "page")
          .map(name -> name + ".js")
          .toList();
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
    report.fillTable();
    report.fillCode();
    // One pass, so that a name which looks like a slot stays a name.
    return SLOT.matcher(resource("page.html"))
        .replaceAll(slot -> Matcher.quoteReplacement(report.slots.get(slot.group(1))));
  }

  private void fillWords() {
    slots.put("version", escape(result.version()));
    slots.put("title", escape(title()));
    slots.put("subject", escape(subject()));
    slots.put("finding", escape(summary.headline()));
    slots.put(
        "overview", result.counts().size() > 1 ? Overview.html(result, analysis, summary) : "");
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

  /** Writes the first rows of the first comparison as HTML, and every row for the script. */
  private void fillTable() {
    Listing listing = Listing.of(result, analysis);
    TableColumns columns = new TableColumns(analysis, listing);
    List<TableColumn> shown = columns.shown();
    Section first =
        listing.sections().stream()
            .findFirst()
            .orElseGet(() -> new Section("", new Wording(analysis, ""), 0, 0));
    List<String> headings = new ArrayList<>();
    List<String> glossary = new ArrayList<>();
    for (TableColumn column : shown) {
      TableColumn.Words words = column.words().apply(first.wording());
      String heading = (words.heading() + " " + words.group()).strip();
      headings.add(Markup.cell("th", column.numeric(), heading));
      glossary.add(definition(heading, words.meaning()));
    }
    slots.put("section", result.counts().size() > 1 ? escape(first.comparison()) : "Features");
    slots.put("tableHead", Markup.row(headings.stream()));
    slots.put("glossary", String.join("\n", glossary));
    slots.put(
        "tableRows",
        IntStream.range(0, Math.min(PAGE_SIZE, first.end()))
            .mapToObj(
                i -> shown.stream().map(c -> Markup.cell("td", c.numeric(), c.cell().apply(i))))
            .map(Markup::row)
            .collect(joining("\n")));
    slots.put("data", new PageData(analysis, summary, listing, columns).encode(PAGE_SIZE));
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
    if (analysis.isModel()) {
      return "Model " + new ModelWords(analysis).formula();
    }
    if (analysis.oneSample()) {
      return "One-sample test";
    }
    if (result.counts().size() == 1) {
      return result.counts().get(0).comparison();
    }
    return "Each group vs " + analysis.referenceOr("the rest");
  }

  /** Returns what the data were, as in "9 features in 12 samples, grouped by arm". */
  private String subject() {
    List<Counts> all = result.counts();
    String group = analysis.roles().group();
    // The first comparison's second group is the reference, or holds every other group.
    int units =
        analysis.isModel() || analysis.roles().reference() == null
            ? all.stream().limit(1).mapToInt(counts -> counts.nX() + counts.nY()).sum()
            : all.stream().mapToInt(Counts::nX).sum()
                + all.stream().limit(1).mapToInt(Counts::nY).sum();
    return count(all.stream().mapToInt(Counts::features).max().orElse(0), "feature")
        + (analysis.paired() ? " in matched samples" : " in " + count(units, analysis.unit()))
        + (group == null || group.equals("group") ? "" : ", grouped by " + group)
        + (analysis.logged() ? ", as " + analysis.values() : "");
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

  /** Reads a part of the page with Unix line ends, which is how a browser hashes a script. */
  private static String resource(String name) {
    try (InputStream in = Report.class.getResourceAsStream(name)) {
      return new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
