package org.hlscan.bridge;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.hlscan.Monitor;
import org.hlscan.Note;
import org.hlscan.TestResult;
import org.hlscan.engine.Messages;
import org.hlscan.engine.Version;
import org.hlscan.io.write.Document;
import org.hlscan.io.write.Documents;
import org.hlscan.io.write.Json;
import org.hlscan.io.write.JsonObject;
import org.hlscan.io.write.WholeFile;
import org.hlscan.report.Figure;
import org.hlscan.report.Plots;
import org.hlscan.report.Report;
import org.hlscan.report.Summary;
import org.hlscan.request.Advice;
import org.hlscan.request.Analyses;
import org.hlscan.request.Arguments;
import org.hlscan.request.Dataset;
import org.hlscan.request.GlobalSummary;
import org.hlscan.request.Option;
import org.hlscan.request.Verb;
import org.hlscan.request.WrongTypeException;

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
    String function = request.text("function");
    if (function.equals("describe")) {
      describe();
    } else {
      Verb verb = Verb.valueOf(function.toUpperCase(Locale.ROOT));
      run(verb, arguments(verb));
    }
    return Json.object("state", "done", "meta", meta, "about", about, "tables", tables);
  }

  private void run(Verb verb, Arguments arguments) {
    switch (verb) {
      case TEST -> test(new Analyses(arguments, monitor).test());
      case GLOBAL_TEST -> globalTest(new Analyses(arguments, monitor).globalTest());
      case ESTIMATE -> estimate(new Analyses(arguments, monitor).estimate());
      case SIMULATE -> dataset(Dataset.simulate(arguments));
      case EXAMPLE -> dataset(Dataset.golub());
      case REPORT -> report(arguments);
      case PLOT -> plot(arguments);
    }
  }

  private Arguments arguments(Verb verb) {
    Map<String, Object> given =
        request.has("options") ? request.object("options").fields() : Map.of();
    List<Option> options = options(verb);
    List<String> offered = new ArrayList<>(options.stream().map(Option::key).toList());
    for (String name : given.keySet()) {
      if (!offered.contains(name)) {
        throw unknown(name, verb, offered);
      }
    }
    Arguments arguments = new Arguments();
    for (Option option : options) {
      arguments.set(option, frames.value(option, given.get(option.key())));
    }
    return arguments;
  }

  private static List<Option> options(Verb verb) {
    return verb.options().stream().filter(Option::isInWrappers).toList();
  }

  private WrongTypeException unknown(String name, Verb verb, List<String> offered) {
    String function = "hl_" + verb.key();
    if (name.isEmpty()) {
      return new WrongTypeException(
          function + " got an option without a name. Name each one, as in `seed=1`.");
    }
    if (request.has("wrapper_options")) {
      request.list("wrapper_options").forEach(own -> offered.add(own.toString()));
    }
    offered.remove(Option.ABOUT.key());
    String all = offered.isEmpty() ? "It takes none." : "It takes " + Messages.and(offered) + ".";
    return new WrongTypeException(
        function
            + " has no argument "
            + Messages.quote(name)
            + ". "
            + Advice.forOption(name, offered).orElse(all));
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
    meta.put(
        "notes",
        Documents.notes(
            notes.stream()
                .map(note -> new Note(Reply.respell(note.text()), note.needsAttention()))
                .toList()));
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
    Object kind =
        arguments.has(Option.KIND) ? arguments.text(Option.KIND) : Option.KIND.shownDefault();
    Figure figure = Plots.figure(ReturnedResult.of(arguments), kind.toString());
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

  private void describe() {
    Map<String, Object> functions = new LinkedHashMap<>();
    for (Verb verb : Verb.values()) {
      List<?> options = options(verb).stream().map(Call::describe).toList();
      functions.put(verb.key(), Json.object("options", options, "columns", verb.columns()));
    }
    meta.putAll(Json.object("version", Version.CURRENT, "functions", functions));
  }

  private static Map<String, Object> describe(Option option) {
    return Json.object(
        "name", option.key(),
        "type", option.type().name().toLowerCase(Locale.ROOT),
        "default", option.shownDefault(),
        "choices", option.choices(),
        "help", option.help());
  }
}
