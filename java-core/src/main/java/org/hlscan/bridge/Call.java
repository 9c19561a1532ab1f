package org.hlscan.bridge;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hlscan.Monitor;
import org.hlscan.Note;
import org.hlscan.TestResult;
import org.hlscan.io.write.Document;
import org.hlscan.io.write.Documents;
import org.hlscan.io.write.Json;
import org.hlscan.io.write.JsonObject;
import org.hlscan.io.write.WholeFile;
import org.hlscan.report.Figure;
import org.hlscan.report.Plots;
import org.hlscan.report.Report;
import org.hlscan.report.Summary;
import org.hlscan.request.Analyses;
import org.hlscan.request.Arguments;
import org.hlscan.request.Dataset;
import org.hlscan.request.GlobalSummary;
import org.hlscan.request.Option;
import org.hlscan.request.Verb;

/** Answers one request. */
final class Call {
  private final JsonObject request;
  private final Frames frames;
  private final Reply reply;
  private final Monitor monitor;
  private final Map<String, Object> meta = new LinkedHashMap<>();
  private final Map<String, Object> tables = new LinkedHashMap<>();
  private String about;

  Call(JsonObject request, Buffers buffers, Reply reply, Monitor monitor) {
    this.request = request;
    this.frames = new Frames(buffers);
    this.reply = reply;
    this.monitor = monitor;
  }

  Map<String, Object> answer() {
    if (request.text("function").equals("describe")) {
      meta.putAll(Requests.describe());
    } else {
      run(Requests.verb(request), Requests.arguments(request, frames));
    }
    return Json.object("state", "done", "meta", meta, "about", about, "tables", tables);
  }

  private void run(Verb verb, Arguments arguments) {
    switch (verb) {
      case TEST -> test(new Analyses(arguments, monitor).test());
      case MODEL -> test(new Analyses(arguments, monitor).model());
      case GLOBAL_TEST -> globalTest(new Analyses(arguments, monitor).globalTest());
      case ESTIMATE -> estimate(new Analyses(arguments, monitor).estimate());
      case SIMULATE -> dataset(Dataset.simulate(arguments));
      case EXAMPLE -> dataset(Dataset.golub());
      case REPORT -> report(arguments);
      case PLOT -> plot(arguments);
      case DEMO, CALIBRATE -> throw new IllegalArgumentException("Not in the wrappers: " + verb);
    }
  }

  private void test(TestResult result) {
    result(Documents.of(result), "table", result.notes(), result.scores());
    meta.put("summary", String.join("\n", Summary.sentences(result)));
  }

  private void globalTest(Analyses.Global global) {
    Document document = Documents.of(global.result(), global.notes());
    result(document, "intervals", global.notes(), global.result().scores());
    meta.put("comparison", global.result().counts().comparison());
    meta.put("summary", String.join("\n", GlobalSummary.lines(global.result())));
  }

  private void estimate(Analyses.Estimates estimates) {
    result(
        Documents.of(estimates.rows(), estimates.notes()), "table", estimates.notes(), List.of());
    meta.put("scalar", estimates.isScalar());
  }

  private void result(
      Document document, String name, List<Note> notes, List<TestResult.Scores> scores) {
    about = Json.text(document.header());
    tables.put(name, reply.table(document.table()));
    if (!scores.isEmpty()) {
      tables.put("scores", reply.table(Documents.scoreTable(scores)));
    }
    meta.putAll(document.about());
    meta.remove("scores");
    meta.put("notes", Requests.notes(notes));
  }

  private void dataset(Dataset data) {
    tables.put("data", reply.table(data.labels(), data.features()));
    if (data.truth() != null) {
      tables.put("truth", reply.table(data.truth()));
    }
  }

  private void report(Arguments arguments) {
    String path = (String) arguments.required(Option.PATH);
    WholeFile file = WholeFile.at(path).besides(arguments.paths());
    String page = Report.html(ReturnedResult.of(arguments));
    file.write(out -> out.write(page));
    meta.put("path", path);
  }

  private void plot(Arguments arguments) {
    TestResult result = ReturnedResult.of(arguments);
    String kind =
        arguments.has(Option.KIND) ? arguments.text(Option.KIND) : Plots.usualKind(result);
    Figure figure = Plots.figure(result, kind);
    meta.putAll(
        Json.object(
            "kind", kind,
            "x_title", figure.xTitle(),
            "y_title", figure.yTitle(),
            "caption", figure.caption(),
            "palette", figure.palette()));
    tables.put("panels", reply.table(Figures.panels(figure)));
    tables.put("marks", reply.table(Figures.marks(figure)));
  }
}
