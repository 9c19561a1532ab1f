package org.hlscan.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hlscan.InvalidInputException;
import org.hlscan.io.write.Document;
import org.hlscan.io.write.Format;
import org.hlscan.io.write.WholeFile;

/** The files that a command will write, by their flags' names, checked before the work starts. */
final class Destinations {
  static final String STANDARD_OUTPUT = "-";

  private final Console console;
  private final Map<String, String> paths;
  private final Map<String, WholeFile> files = new HashMap<>();

  /**
   * @param page the name of the one that takes HTML, and so needs no table's extension
   * @param inputs the files that the command reads, and must not replace
   */
  Destinations(Console console, Map<String, String> paths, String page, List<String> inputs) {
    this.console = console;
    this.paths = paths;
    if (paths.values().stream().filter(STANDARD_OUTPUT::equals).count() > 1) {
      throw new InvalidInputException(
          "Only one result can go to standard output. Name a file for the other.");
    }
    List<String> taken = new ArrayList<>(inputs);
    // Standard input may be a file too, as in: hlscan test - -o data.csv <data.csv
    taken.replaceAll(path -> path.equals("-") ? "/dev/stdin" : path);
    paths.forEach(
        (name, path) -> {
          if (!path.equals(STANDARD_OUTPUT)) {
            files.put(name, WholeFile.at(path).besides(taken));
            taken.add(path);
            if (!name.equals(page)) {
              Format.of(path);
            }
          }
        });
  }

  boolean has(String name) {
    return paths.containsKey(name);
  }

  boolean usesStandardOutput() {
    return paths.containsValue(STANDARD_OUTPUT);
  }

  /** Writes a document if its flag was given. */
  void write(String name, Document document) {
    if (has(name)) {
      Format format = files.containsKey(name) ? Format.of(paths.get(name)) : Format.CSV;
      write(name, out -> format.write(document, out));
    }
  }

  /** Writes any text if its flag was given. */
  void write(String name, WholeFile.Content content) {
    if (files.containsKey(name)) {
      files.get(name).write(content);
      console.tell("Wrote " + paths.get(name));
    } else if (has(name)) {
      try {
        content.writeTo(console.out());
        console.out().flush();
      } catch (IOException e) {
        throw Console.cannotWrite(e);
      }
    }
  }
}
