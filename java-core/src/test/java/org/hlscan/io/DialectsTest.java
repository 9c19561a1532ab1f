package org.hlscan.io;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.NoSuchElementException;
import java.util.Random;
import org.hlscan.InvalidInputException;
import org.hlscan.study.ExampleStudies;
import org.hlscan.study.Study;
import org.hlscan.study.StudyOptions;
import org.junit.jupiter.api.Test;

/** Random tables, saved in random mixtures of ordinary habits, read as their clean twins do. */
class DialectsTest extends FileTestBase {
  private static final int RUNS = Integer.getInteger("hlscan.runs", 1000);

  private Random random;

  @Test
  void anOrdinaryFileEqualsItsCleanTwin() {
    for (int seed = 0; seed < RUNS; seed++) {
      random = new Random(seed * 7919L);
      check();
    }
  }

  private void check() {
    int samples = 2 + random.nextInt(6);
    String style = pick("g%d", "Gène %d", "00%d", "70.0336%d", "sp|P%d|X", "a, b; %d", "5\" x%d");
    String sampleStyle = pick("s%d", "Souris é%d", "0%d", "run-%d.bam");
    List<List<Object>> table = new ArrayList<>();
    List<List<Object>> sheet = new ArrayList<>();
    table.add(new ArrayList<>(List.of("gene")));
    sheet.add(List.of("sample", "group"));
    List<String> groups = new ArrayList<>();
    for (int s = 1; s <= samples; s++) {
      table.get(0).add(sampleStyle.replace("%d", "" + s));
      groups.add(pick("WT", "mutant 1", "CD4+/CD25"));
      sheet.add(1, List.of(table.get(0).get(s), groups.get(s - 1)));
    }
    List<String> expected = new ArrayList<>();
    for (int f = 1, count = 2 + random.nextInt(8); f <= count; f++) {
      List<Object> row = new ArrayList<>(List.of(style.replace("%d", "" + f)));
      double[] values = new double[samples];
      for (int s = 0; s < samples; s++) {
        // The first value has one decimal, which settles the decimal mark.
        boolean settles = f == 1 && s == 0;
        BigDecimal value =
            BigDecimal.valueOf(
                random.nextInt(4_000_000) - 1_000_000, settles ? 1 : random.nextInt(7));
        boolean missing = !settles && random.nextInt(8) == 0;
        values[s] = missing ? Double.NaN : Double.parseDouble(value.toString());
        row.add(missing ? null : value);
      }
      table.add(row);
      expected.add(ExampleStudies.line(row.get(0).toString(), values));
    }
    boolean transposed = random.nextBoolean();
    if (transposed) {
      table = transpose(table);
      table.get(0).set(0, "sample");
    }
    String sheetText = write(sheet, false);
    String dataText = write(table, true);
    String both = "\n" + sheetText + "\n=====\n" + dataText;
    try {
      StudyOptions options =
          new StudyOptions().samples(TableFiles.readSheet(file("s", encode(sheetText)), reading));
      Study study = study(encode(dataText), options);
      assertEquals(expected, ExampleStudies.features(study), both);
      assertEquals(groups, ExampleStudies.groups(study), both);
    } catch (InvalidInputException | NoSuchElementException e) {
      throw new AssertionError(e.getMessage() + both, e);
    }
  }

  private static List<List<Object>> transpose(List<List<Object>> table) {
    List<List<Object>> turned = new ArrayList<>();
    for (int j = 0; j < table.get(0).size(); j++) {
      turned.add(new ArrayList<>());
      for (List<Object> row : table) {
        turned.get(j).add(row.get(j));
      }
    }
    return turned;
  }

  private String write(List<List<Object>> table, boolean mayBeShort) {
    String mark = pick(",", "\t", ";", "|", " ");
    boolean spaces = mark.equals(" ");
    String separator = mark + (sometimes() && !mark.equals("\t") ? " " : "");
    String trailing = sometimes() && !spaces ? mark : "";
    boolean quoteAll = sometimes();
    boolean comma = sometimes();
    String thousands = sometimes() ? pick(comma ? "." : ",", "\u00a0") : "";
    String missing = pick("NA", "N/A", "NaN", "#N/A", "null", spaces ? "NA" : "");
    List<String> lines = new ArrayList<>();
    for (List<Object> row : table) {
      List<String> cells = new ArrayList<>();
      for (Object cell : row) {
        String text =
            cell instanceof BigDecimal number
                ? spell(number, comma, thousands)
                : cell == null ? missing : cell.toString();
        boolean quoted = quoteAll || text.contains(mark) || text.contains("\"");
        cells.add(quoted ? '"' + text.replace("\"", "\"\"") + '"' : text);
      }
      if (lines.isEmpty() && mayBeShort && trailing.isEmpty() && sometimes()) {
        cells.remove(0);
      }
      lines.add(String.join(separator, cells) + trailing);
    }
    String padding = spaces ? "" : mark.repeat(table.get(0).size() - 1);
    if (sometimes()) {
      lines.add(1 + random.nextInt(lines.size()), pick("", padding));
    }
    if (sometimes()) {
      lines.addAll(0, Collections.nCopies(random.nextInt(2), pick("", padding)));
      lines.add(
          0, pick("Results", "Table S1 of the study", "Exported 2024-01-05") + pick("", padding));
    }
    if (sometimes()) {
      lines.add(0, pick("# made by a tool, version 1.2; do not edit", "#", "## \"x\" = 1"));
    }
    String end = pick("\n", "\r\n", "\r");
    return String.join(end, lines) + pick("", end, end + end);
  }

  private static String spell(BigDecimal number, boolean comma, String thousands) {
    return String.format(Locale.ROOT, "%,." + number.scale() + "f", number)
        .replace(',', 'T')
        .replace('.', comma ? ',' : '.')
        .replace("T", thousands);
  }

  private byte[] encode(String text) {
    String charset = pick("UTF-8", "UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252");
    String mark = charset.startsWith("UTF") && random.nextBoolean() ? "\ufeff" : "";
    boolean isPlain = !mark.isEmpty() || charset.equals("UTF-8");
    reading =
        new ReadOptions(
            null, null, null, null, 0, 0, null, isPlain ? null : Charset.forName(charset));
    byte[] bytes = (mark + text).getBytes(Charset.forName(charset));
    return sometimes() ? gzip(bytes) : bytes;
  }

  private boolean sometimes() {
    return random.nextInt(4) == 0;
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
