package org.hlscan.bridge;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.hlscan.Note;
import org.hlscan.io.write.Documents;
import org.hlscan.io.write.Json;
import org.hlscan.io.write.JsonObject;
import org.hlscan.request.Advice;
import org.hlscan.request.Arguments;
import org.hlscan.request.Failure;
import org.hlscan.request.Option;
import org.hlscan.request.Verb;
import org.hlscan.request.WrongTypeException;
import org.hlscan.support.Messages;
import org.hlscan.support.Version;

/**
 * Reads a request's options and words the answers. PySpark, which runs no job here, shares this.
 */
public final class Requests {
  private Requests() {}

  /** Returns the options of a request that names no stored array. */
  public static Arguments arguments(String request) {
    return arguments(Json.parse(request), new Frames(new Buffers(Map.of())));
  }

  static Arguments arguments(JsonObject request, Frames frames) {
    Verb verb = verb(request);
    Map<String, Object> given =
        request.has("options") ? request.object("options").fields() : Map.of();
    List<Option> options = options(verb);
    List<String> offered = new ArrayList<>(options.stream().map(Option::key).toList());
    for (String name : given.keySet()) {
      if (!offered.contains(name)) {
        throw unknown(name, request, offered);
      }
    }
    Arguments arguments = new Arguments();
    frames.values(options, given).forEach(arguments::set);
    return arguments;
  }

  static List<Option> options(Verb verb) {
    return verb.options().stream().filter(Option::isInWrappers).toList();
  }

  /** Returns the functions with their options and columns, from which the wrappers learn them. */
  public static Map<String, Object> describe() {
    Map<String, Object> functions = new LinkedHashMap<>();
    for (Verb verb : Verb.inWrappers()) {
      List<?> options = options(verb).stream().map(Requests::describe).toList();
      functions.put(verb.key(), Json.object("options", options, "columns", verb.columns()));
    }
    return Json.object("version", Version.CURRENT, "functions", functions);
  }

  private static Map<String, Object> describe(Option option) {
    return Json.object(
        "name",
        option.key(),
        "type",
        option.type().name().toLowerCase(Locale.ROOT),
        "default",
        option.shownDefault(),
        "choices",
        option.choices(),
        "per_sample",
        option.isPerSample(),
        "help",
        option.help());
  }

  private static WrongTypeException unknown(String name, JsonObject request, List<String> offered) {
    String function = "hl_" + verb(request).key();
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

  static Verb verb(JsonObject request) {
    return Verb.valueOf(request.text("function").toUpperCase(Locale.ROOT));
  }

  /** Returns the state of a job that ended with this. */
  public static String failed(Throwable thrown) {
    Failure failure = Failure.of(thrown);
    return Json.text(
        Json.object(
            "state", "failed",
            "kind", failure.kind().name().toLowerCase(Locale.ROOT),
            "message", respell(failure.message()),
            "trace", failure.trace()));
  }

  /** Returns notes as a reply's meta has them. */
  public static List<Map<String, Object>> notes(List<Note> notes) {
    return Documents.notes(
        notes.stream().map(note -> new Note(respell(note.text()), note.needsAttention())).toList());
  }

  /** Spells a message's options as Python and R do, with quotes around a word. */
  private static String respell(String message) {
    return Messages.respell(
        message,
        (name, value) -> {
          if (value == null) {
            return "`" + name + "`";
          }
          boolean bare = value.matches("[-\\d.e]*\\d|\".*\"");
          return "`" + name + "=" + (bare ? value : '"' + value + '"') + "`";
        });
  }
}
