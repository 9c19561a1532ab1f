package org.hlscan.io.write;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.hlscan.InvalidInputException;
import org.hlscan.Note;
import org.hlscan.TestResult;
import org.hlscan.engine.result.Columns;
import org.hlscan.engine.result.ResultTable;
import org.hlscan.io.write.JsonObject.Malformed;
import org.hlscan.support.Messages;

/** Reads back the result of a test of each feature. Fields that it does not know are ignored. */
public final class StoredResult {
  private static final String CURE = " Write one with: hlscan test DATA --output RESULT.json";

  /** Reads the value that starts at a parser's current token, as maps, lists and scalars. */
  interface Values {
    Object readValue(JsonParser in) throws IOException;
  }

  private StoredResult() {}

  /** Reads a JSON file, or standard input for "-", with streams alone, as the bridge must. */
  public static TestResult read(String path) {
    return read(path, Json::read);
  }

  static TestResult read(String path, Values values) {
    String name = path.equals("-") ? "Standard input" : path;
    try (InputStream bytes = path.equals("-") ? System.in : Files.newInputStream(Path.of(path));
        JsonParser in = Json.FACTORY.createParser(bytes)) {
      return read(in, values);
    } catch (Malformed e) {
      throw new InvalidInputException(
          name + " is not a result of hlscan: " + e.getMessage() + "." + CURE, e);
    } catch (JsonProcessingException e) {
      String place = e.getLocation() == null ? "" : ", line " + e.getLocation().getLineNr();
      throw new InvalidInputException(
          name + place + ": this is not JSON, or is cut short." + CURE, e);
    } catch (NoSuchFileException | InvalidPathException e) {
      throw new InvalidInputException("There is no file " + name + "." + CURE, e);
    } catch (IOException e) {
      throw new InvalidInputException("Cannot read " + name + ": " + WholeFile.reason(e) + ".", e);
    }
  }

  private static TestResult read(JsonParser in, Values values) throws IOException {
    if (in.nextToken() != JsonToken.START_OBJECT) {
      throw new Malformed("it holds no JSON object");
    }
    Map<String, Object> header = new LinkedHashMap<>();
    StoredRows rows = null;
    while (in.nextToken() != JsonToken.END_OBJECT) {
      String field = in.currentName();
      if (in.nextToken() == JsonToken.START_ARRAY && field.equals("table")) {
        // Rows of another kind or version would fail with a less helpful message.
        checkKind(JsonObject.of(header));
        rows = new StoredRows(JsonObject.of(header));
        while (in.nextToken() != JsonToken.END_ARRAY) {
          rows.add(JsonObject.of(values.readValue(in)));
        }
      } else {
        header.put(field, values.readValue(in));
      }
    }
    if (in.nextToken() != null) {
      throw new Malformed("more text follows its end");
    }
    if (rows == null) {
      throw new Malformed("it has no table");
    }
    return of(JsonObject.of(header), rows);
  }

  /**
   * Joins {@link Document#header} to some or all of its rows.
   *
   * @throws Malformed if the header is not one, or the rows are not its own
   */
  public static TestResult of(JsonObject header, StoredRows rows) {
    header.count("format_version");
    checkKind(header);
    List<TestResult.Counts> counts =
        header.objects("counts").stream().map(StoredResult::counts).toList();
    Set<String> comparisons =
        counts.stream().map(TestResult.Counts::comparison).collect(Collectors.toSet());
    if (comparisons.isEmpty()) {
      throw new Malformed("it has no comparison");
    }
    Columns columns = rows.columns();
    for (String comparison : columns.families()) {
      if (!comparisons.contains(comparison)) {
        throw new Malformed(
            "the comparison " + Messages.quote(comparison) + " comes from another test");
      }
    }
    return new ResultTable(
        columns,
        counts,
        header.objects("scores").stream().map(StoredResult::scores).toList(),
        header.objects("notes").stream()
            .map(note -> new Note(note.text("text"), note.flag("needs_attention")))
            .toList(),
        StoredSettings.read(header.object("settings")),
        header.text("version"));
  }

  /** Refuses the header of another function, or of a later format. */
  public static void checkKind(JsonObject header) {
    if (header.has("format_version") && header.count("format_version") > Document.FORMAT_VERSION) {
      throw new InvalidInputException(
          "This result has format version "
              + header.count("format_version")
              + ", from a later hlscan. Update hlscan to read it.");
    }
    if (header.has("kind") && !header.text("kind").equals("test")) {
      throw new InvalidInputException(
          "A report or plot needs the test of each feature, but this is a result of "
              + Messages.quote(header.text("kind"))
              + ". Make one with hl_test, or with: hlscan test DATA --output RESULT.json");
    }
  }

  private static TestResult.Counts counts(JsonObject counts) {
    return new TestResult.Counts(
        counts.text("comparison"),
        counts.count("n_x"),
        counts.count("n_y"),
        counts.count("features"),
        counts.count("tested"),
        counts.count("significant"));
  }

  private static TestResult.Scores scores(JsonObject scores) {
    return new TestResult.Scores(
        scores.text("sample"), Arrays.stream(scores.numbers("values")).boxed().toList());
  }
}
