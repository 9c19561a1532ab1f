package org.hlscan.io;

import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hlscan.InvalidInputException;
import org.hlscan.Note;
import org.hlscan.study.Frame;
import org.hlscan.study.SampleTables;
import org.hlscan.study.StudyOptions;
import org.hlscan.support.Messages;

/** Reads a folder with a file for each sample, as HTSeq, STAR, featureCounts and salmon write. */
final class SampleFolder {
  /** What salmon, kallisto and STAR call the table in a sample's own folder. */
  private static final List<String> IN_SUBFOLDER =
      List.of("quant.sf", "abundance.tsv", "ReadsPerGene.out.tab");

  private SampleFolder() {}

  /** Takes the files of the commonest extension, and names the others in a note. */
  static Frame read(String path, ReadOptions options, StudyOptions study) {
    File sheet = new File(Objects.toString(study.sheetSource(), "")).getAbsoluteFile();
    List<File> entries =
        Arrays.stream(Objects.requireNonNullElse(new File(path).listFiles(), new File[0]))
            .filter(
                entry ->
                    !entry.getName().startsWith(".")
                        && !entry
                            .toPath()
                            .toAbsolutePath()
                            .normalize()
                            .equals(sheet.toPath().normalize()))
            .sorted()
            .toList();
    Map<String, List<File>> byKind =
        entries.stream()
            .filter(
                entry ->
                    table(entry) != null
                        && !entry
                            .getName()
                            .matches("(?i)(readme|md5|licen[cs]e).*|.*\\.(summary|log|out|ba[mi])"))
            .collect(
                Collectors.groupingBy(
                    entry ->
                        table(entry)
                            .getName()
                            .replaceAll("(?i)\\.gz$", "")
                            .replaceFirst(".*\\.|.*", ""),
                    TreeMap::new,
                    Collectors.toList()));
    List<File> chosen =
        byKind.values().stream().max(Comparator.comparingInt(List::size)).orElse(List.of());
    if (chosen.size() < 2 || entries.stream().anyMatch(entry -> entry.getName().contains(".mtx"))) {
      throw new InvalidInputException(
          path
              + " is a folder, but has neither a file for each sample nor one matrix. Name a file in it.");
    }
    SampleTables tables = new SampleTables(study);
    List<String> headed = new ArrayList<>();
    List<String> bare = new ArrayList<>();
    List<String> names =
        withoutSharedEnding(
            chosen.stream().map(entry -> entry.getName().replaceAll("(?i)\\.gz$", "")).toList(),
            chosen.get(0).isFile());
    for (int sample = 0; sample < names.size(); sample++) {
      Frame frame = frame(table(chosen.get(sample)), options);
      (frame.columns().stream().allMatch(column -> column.name().isEmpty()) ? bare : headed)
          .add(frame.source());
      if (!bare.isEmpty() && !headed.isEmpty()) {
        throw new InvalidInputException(
            "The first line of %s ends in a word, and that of %s does not. Correct it, list it in `missing`, or give every file the same headings."
                .formatted(headed.get(0), bare.get(0)));
      }
      tables.add(names.get(sample), frame);
    }
    List<String> others =
        entries.stream().filter(entry -> !chosen.contains(entry)).map(File::getName).toList();
    return tables
        .join(path)
        .note(
            Note.info(
                "%s was read as %s, a file each%s."
                    .formatted(
                        path,
                        Messages.count(names.size(), "sample"),
                        others.isEmpty() ? "" : ", without " + Messages.few(others))))
        .build();
  }

  private static File table(File entry) {
    return entry.isFile()
        ? entry
        : IN_SUBFOLDER.stream()
            .map(name -> new File(entry, name))
            .filter(File::isFile)
            .findFirst()
            .orElse(null);
  }

  /** Drops what all names have after a dot, so that k1.counts.txt is k1. */
  private static List<String> withoutSharedEnding(List<String> names, boolean areFiles) {
    String first = names.get(0);
    int length =
        IntStream.range(1, areFiles ? first.length() : 0)
            .filter(
                at ->
                    (first.charAt(at) == '.' || first.substring(at).matches("_?ReadsPerGene.*"))
                        && names.stream().allMatch(name -> name.endsWith(first.substring(at))))
            .map(at -> first.length() - at)
            .findFirst()
            .orElse(0);
    return names.stream().map(name -> name.substring(0, name.length() - length)).toList();
  }

  /** Such a file has headings only if its first line ends in a word. */
  private static Frame frame(File file, ReadOptions options) {
    try (Source source = Source.open(file.getPath())) {
      Text text = new Text(source, options.encoding(), options.headerLine());
      Rows rows =
          new Head(
              Dialect.of(text, ",".equals(options.decimal())).rows(text), 0, options.lastLine());
      TableBody body = null;
      for (Row row = rows.next(); row != null; row = rows.next()) {
        if (row.startsAsComment() || (body == null && row.size() == 1)) {
          continue;
        }
        boolean isHeader =
            body == null
                && row.extent() > 1
                && new NumberSyntax(options.missing()).isWord(row, row.extent() - 1);
        if (body == null) {
          List<ColumnCells> columns = new ArrayList<>();
          for (int j = 0; j < row.size(); j++) {
            columns.add(new ColumnCells(isHeader ? row.text(j) : "", j, j == 0, false));
          }
          body = new TableBody(rows, options, columns, row.extent(), row.line);
          body.offersLines = true;
        }
        if (!isHeader) {
          body.add(row, false);
        }
      }
      if (body == null) {
        throw new InvalidInputException(file + " is empty. Move it out of the folder.");
      }
      Frame.Builder frame = body.frame();
      body.finish().forEach(frame::add);
      return frame.build();
    } catch (IOException e) {
      throw Source.failure(file.getPath(), e);
    }
  }
}
