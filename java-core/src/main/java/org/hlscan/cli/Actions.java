package org.hlscan.cli;

import static org.hlscan.engine.result.ResultColumn.AUC;
import static org.hlscan.engine.result.ResultColumn.COMPARISON;
import static org.hlscan.engine.result.ResultColumn.CONF_HIGH;
import static org.hlscan.engine.result.ResultColumn.CONF_LOW;
import static org.hlscan.engine.result.ResultColumn.ESTIMATE;
import static org.hlscan.engine.result.ResultColumn.FEATURE;
import static org.hlscan.engine.result.ResultColumn.LOG2_FOLD;
import static org.hlscan.engine.result.ResultColumn.P_ADJUSTED;
import static org.hlscan.engine.result.ResultColumn.P_VALUE;
import static org.hlscan.engine.result.ResultColumn.SIGNIFICANT;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.hlscan.GlobalResult;
import org.hlscan.HodgesLehmann;
import org.hlscan.TestResult;
import org.hlscan.engine.global.GlobalTable;
import org.hlscan.engine.result.Annotation;
import org.hlscan.engine.result.Columns;
import org.hlscan.engine.result.ResultColumn;
import org.hlscan.engine.result.ResultTable;
import org.hlscan.io.write.Document;
import org.hlscan.io.write.Documents;
import org.hlscan.io.write.MappedResult;
import org.hlscan.io.write.Table;
import org.hlscan.report.Report;
import org.hlscan.report.Summary;
import org.hlscan.request.Analyses;
import org.hlscan.request.Arguments;
import org.hlscan.request.Dataset;
import org.hlscan.request.GlobalSummary;
import org.hlscan.request.Option;
import org.hlscan.study.Reading;
import org.hlscan.support.Messages;
import org.hlscan.support.Version;

/** What each command does. Other files are written before any output that a pipe could cut off. */
final class Actions {
  static final String OUTPUT = "output";
  static final String REPORT = "report";
  static final String TRUTH = "truth";
  static final String DATA = "data";

  private static final int TOP = 10;

  private final Console console;

  Actions(Console console) {
    this.console = console;
  }

  void test(Flags flags) {
    Arguments arguments = flags.arguments();
    Destinations to = destinations(flags.files(), arguments);
    show(analyses(arguments).test(), to, flags);
  }

  void model(Flags flags) {
    Arguments arguments = flags.arguments();
    Destinations to = destinations(flags.files(), arguments);
    show(analyses(arguments).model(), to, flags);
  }

  void demo(Flags flags) {
    Arguments arguments = flags.arguments();
    Destinations to = destinations(flags.files(), arguments);
    Dataset golub = Dataset.golub();
    TestResult result = analyses(arguments).test(golub);
    console.tell("Gene expression in 38 leukaemias, from Golub et al. (1999).");
    if (to.has(DATA)) {
      to.write(DATA, plain("example", golub.table()));
    }
    show(result, to, flags);
  }

  private void show(TestResult result, Destinations to, Flags flags) {
    flags.failIf(result.counts().stream().allMatch(counts -> counts.tested() == 0));
    console.tell(result.notes());
    boolean isOnScreen = summarise(Summary.sentences(result), to);
    to.write(REPORT, out -> out.write(Report.html(result)));
    to.write(OUTPUT, Documents.of(result));
    if (isOnScreen) {
      ResultTable table = ResultTable.of(result);
      List<String> columns = keys(P_VALUE, P_ADJUSTED, AUC, LOG2_FOLD);
      table.columns().annotations().stream()
          .filter(Annotation::isText)
          .limit(1)
          .forEach(label -> columns.add(label.name()));
      if (result.counts().size() > 1) {
        columns.addAll(keys(COMPARISON, ResultColumn.TERM));
      }
      Columns top = table.columns().select(table.strongest(TOP));
      if (Arrays.stream(top.numbers(ESTIMATE)).anyMatch(Double::isNaN)) {
        columns.addAll(keys(ResultColumn.DF, ResultColumn.STATISTIC));
      }
      if (!Arrays.stream(top.numbers(ESTIMATE)).allMatch(Double::isNaN)) {
        columns.addAll(keys(ESTIMATE, CONF_LOW, CONF_HIGH));
      }
      showTop(Documents.testTable(top), result.rows().size(), "strength of evidence", columns);
    }
  }

  void global(Flags flags) {
    Arguments arguments = flags.arguments();
    Destinations to = destinations(flags.files(), arguments);
    Analyses.Global global = analyses(arguments).globalTest();
    GlobalResult result = global.result();
    flags.failIf(Double.isNaN(result.pValue()));
    console.tell(global.notes());
    boolean isOnScreen = summarise(GlobalSummary.lines(result), to);
    to.write(OUTPUT, Documents.of(result, global.notes()));
    if (isOnScreen) {
      showTop(
          Documents.intervalTable(GlobalTable.of(result).top(TOP)),
          result.intervals().size(),
          "significance, then shift",
          keys(ESTIMATE, CONF_LOW, CONF_HIGH, SIGNIFICANT));
    }
  }

  void estimate(Flags flags) {
    Arguments arguments = flags.arguments();
    Destinations to = destinations(flags.files(), arguments);
    Analyses.Estimates estimates = analyses(arguments).estimate();
    List<HodgesLehmann.Row> rows = estimates.rows();
    console.tell(estimates.notes());
    Document document = Documents.of(rows, estimates.notes());
    if (to.has(OUTPUT)) {
      to.write(OUTPUT, document);
    } else {
      TextTable.print(document.table(), document.table().names(), 7, console.out());
    }
  }

  void inspect(Flags flags) {
    Reading reading = analyses(flags.arguments()).reading();
    console.tell(reading.notes());
    Inspection.print(reading, console.out());
  }

  void simulate(Flags flags) {
    Arguments arguments = flags.arguments();
    Map<String, String> files = flags.files();
    files.putIfAbsent(OUTPUT, Destinations.STANDARD_OUTPUT);
    Destinations to = destinations(files, arguments);
    Dataset data = Dataset.simulate(arguments);
    to.write(TRUTH, plain("truth", data.truth()));
    to.write(OUTPUT, plain("simulate", data.table()));
  }

  void report(Flags flags) {
    Arguments arguments = flags.arguments();
    String source = arguments.text(Option.RESULT);
    String beside = source.equals("-") ? source : source.replaceFirst("(?i)(\\.json)?$", ".html");
    String path = flags.files().getOrDefault(OUTPUT, beside);
    Destinations to = destinations(Map.of(REPORT, path), arguments);
    String page = Report.html(MappedResult.read(source));
    to.write(REPORT, out -> out.write(page));
  }

  /** Prints the finding, and tells whether the screen is the result's only place. */
  private boolean summarise(List<String> lines, Destinations to) {
    boolean isOnScreen = !to.has(OUTPUT) && !to.usesStandardOutput();
    for (String line : lines) {
      if (isOnScreen) {
        console.out().println(Console.printable(line));
      } else {
        console.tell(Console.printable(line));
      }
    }
    return isOnScreen;
  }

  private void showTop(Table top, int total, String order, List<String> moreColumns) {
    if (top.rows() == 0) {
      return;
    }
    List<String> columns = keys(FEATURE);
    columns.addAll(moreColumns);
    console.out().println();
    TextTable.print(top, columns, 4, console.out());
    if (top.rows() < total) {
      console
          .out()
          .println(
              "\nThe top "
                  + top.rows()
                  + " of "
                  + Messages.count(total, "row")
                  + " by "
                  + order
                  + ". --output FILE writes them all.");
    }
  }

  private static List<String> keys(ResultColumn... columns) {
    return new ArrayList<>(Arrays.stream(columns).map(ResultColumn::key).toList());
  }

  private Analyses analyses(Arguments arguments) {
    return new Analyses(arguments, console.progress());
  }

  private Destinations destinations(Map<String, String> files, Arguments arguments) {
    return new Destinations(console, files, REPORT, arguments.paths());
  }

  private static Document plain(String kind, Table table) {
    return new Document(kind, Map.of("version", Version.CURRENT), table);
  }
}
