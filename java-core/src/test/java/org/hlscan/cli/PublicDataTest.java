package org.hlscan.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Published studies, each from the file that its authors saved and in one command. The clean twins
 * are made here with plain string splitting, which shares no code with the readers.
 */
class PublicDataTest {
  private static final String FOLDER = System.getenv("HLSCAN_DATA");
  private static final int FEATURE = 0;
  private static final int COMPARISON = 1;
  private static final int N_X = 2;
  private static final int N_Y = 3;
  private static final int ESTIMATE = 4;
  private static final int STATISTIC = 7;

  @TempDir Path scratch;
  private String notes;

  @BeforeEach
  void needsTheData() {
    assumeTrue(FOLDER != null, "Set HLSCAN_DATA to the folder of public data sets to run this.");
  }

  /** Runs hlscan test, where a word with a slash is a file in the data folder or absolute. */
  private List<List<String>> test(String command) {
    return run("test", command);
  }

  private List<List<String>> run(String verb, String command) {
    List<String> args = new ArrayList<>(List.of(verb, "--output", "-"));
    for (String word : command.split(" ", -1)) {
      args.add(word.contains("/") ? path(word).toString() : word);
    }
    Run run = Run.of(args.toArray(new String[0]));
    assertEquals(0, run.code(), run.err());
    notes = run.err();
    return cells(run.out().lines().skip(1).toList(), ",");
  }

  private static Path path(String name) {
    return Path.of(FOLDER).resolve(name);
  }

  private static List<List<String>> cells(List<String> lines, String separator) {
    return lines.stream().map(line -> Arrays.asList(line.split(separator, -1))).toList();
  }

  private static List<List<String>> read(String name, String separator) throws IOException {
    return cells(Files.readAllLines(path(name)), separator);
  }

  private String twin(List<List<String>> table) throws IOException {
    List<String> lines = table.stream().map(row -> String.join(",", row)).toList();
    return Files.write(scratch.resolve("twin.csv"), lines).toString();
  }

  private static double number(List<String> row, int column) {
    return Double.parseDouble(row.get(column));
  }

  private static int most(List<List<String>> rows, int column) {
    return rows.stream().mapToInt(row -> Integer.parseInt(row.get(column))).max().orElseThrow();
  }

  @Test
  void theDeletedYeastGeneHasTheLowestEstimate() {
    List<String> lowest =
        Collections.min(
            test(
                "yeast-snf2/counts.tsv --samples yeast-snf2/samples.csv --reference WT"
                    + " --transform log-counts"),
            Comparator.comparingDouble(row -> number(row, ESTIMATE)));
    assertEquals(List.of("YOR290C", "Snf2 vs WT", "48", "48"), lowest.subList(0, 4));
    assertEquals(-7.65, number(lowest, ESTIMATE), 0.02);
  }

  @Test
  void pairedEstimatesEqualBruteForce() throws IOException {
    List<List<String>> rows =
        test(
            "tb-paired/counts.txt --samples tb-paired/Supplementary_Data_S1.tds --group treatment"
                + " --pair individual --reference noninf --method bootstrap");
    List<List<String>> counts = read("tb-paired/counts.txt", "\t");
    List<String> names = counts.get(0);
    int[][] pairs =
        names.stream()
            .filter(name -> name.endsWith("-infect"))
            .map(
                name ->
                    new int[] {
                      names.indexOf(name), names.indexOf(name.replace("infect", "noninf"))
                    })
            .toArray(int[][]::new);
    assertEquals(25, pairs.length);
    assertEquals(11_336, rows.size());
    for (int gene = 0; gene < rows.size(); gene++) {
      List<String> line = counts.get(gene + 1);
      double[] d =
          Arrays.stream(pairs).mapToDouble(p -> number(line, p[0]) - number(line, p[1])).toArray();
      double[] averages = new double[300];
      for (int i = 0, k = 0; i < d.length; i++) {
        for (int j = 0; j < i; j++) {
          averages[k++] = (d[i] + d[j]) / 2;
        }
      }
      Arrays.sort(averages);
      assertEquals(line.get(0), rows.get(gene).get(FEATURE));
      assertEquals((averages[149] + averages[150]) / 2, number(rows.get(gene), ESTIMATE));
    }
  }

  @Test
  void anAwkwardWorkbookIsReadFromTheSheetNamed() {
    List<List<String>> rows =
        test("tb-paired/Supplementary_Data_S5.xlsx --sheet training-data --group status");
    assertEquals(99, rows.size());
    assertEquals(List.of("suscep vs resist", "5", "17"), rows.get(0).subList(1, 4));
  }

  @Test
  void repeatedMeasuresCountTenCowsAndTenSheep() {
    List<List<String>> rows =
        test("mtbls79/intensities.csv.gz --samples mtbls79/samples.csv --subject animal");
    assertEquals(2488, rows.size());
    assertEquals(List.of("70.03364", "S vs C"), rows.get(0).subList(0, 2));
    assertEquals(List.of(10, 10), List.of(most(rows, N_X), most(rows, N_Y)));
  }

  @Test
  void singleCellsGiveTenComparisonsAlikeFromSparseAndDenseFiles() throws IOException {
    List<List<String>> dense = test("pbmc700/lognorm.tsv --samples pbmc700/samples.csv");
    Set<String> comparisons =
        dense.stream().map(r -> r.get(COMPARISON)).collect(Collectors.toSet());
    assertEquals(10, comparisons.size());
    assertTrue(
        dense.stream()
            .filter(row -> row.get(COMPARISON).equals("CD19+ B vs rest"))
            .sorted(Comparator.comparingDouble(row -> -number(row, STATISTIC)))
            .limit(5)
            .anyMatch(row -> row.get(FEATURE).equals("CD79A")));

    List<List<String>> table = read("pbmc700/lognorm.tsv", "\t");
    List<String> entries = new ArrayList<>();
    for (int cell = 1; cell <= 700; cell++) {
      for (int gene = 1; gene <= 765; gene++) {
        if (!table.get(gene).get(cell).equals("0")) {
          entries.add(gene + " " + cell + " " + table.get(gene).get(cell));
        }
      }
    }
    entries.add(0, "%%MatrixMarket matrix coordinate real general\n765 700 " + entries.size());
    Files.write(scratch.resolve("matrix.mtx"), entries);
    Files.write(scratch.resolve("barcodes.tsv"), table.get(0).subList(1, 701));
    Files.write(
        scratch.resolve("features.tsv"), table.stream().skip(1).map(r -> r.get(0)).toList());
    assertEquals(dense, test(scratch + " --samples pbmc700/samples.csv"));
  }

  @Test
  void featureCountsOutputGivesItsThirtySixSamples() {
    List<List<String>> rows =
        test("featurecounts-crypto/counts.txt --samples featurecounts-crypto/samples.csv");
    assertEquals(8194, rows.size());
    assertEquals(List.of("CNAG_00002", "YPD vs RPMI+", "20", "16"), rows.get(0).subList(0, 4));
    assertTrue(notes.contains("CWP2_Unassigned"), notes);
  }

  @Test
  void theTimeCourseOfTheGuideRuns() {
    List<List<String>> rows =
        run(
            "model",
            "featurecounts-crypto/counts.txt --samples featurecounts-crypto/samples.csv"
                + " --transform log-counts --keep time=10,30,60,120"
                + " --formula ~group*spline(time,2)+temp+batch --test group:time");
    assertEquals(8194, rows.size());
    assertEquals("CNAG_00002", rows.get(0).get(FEATURE));
    assertTrue(
        rows.stream().filter(row -> row.contains("true") || row.contains("TRUE")).count() > 100);
  }

  @Test
  void aTableThatRWroteEqualsItsCleanTwin() throws IOException {
    List<String> lines = new ArrayList<>(Files.readAllLines(path("alon-colon/colon.txt")));
    lines.replaceAll(line -> line.replace("\"", ""));
    lines.set(0, lines.get(0).replaceFirst("V1", "sample group"));
    List<List<String>> clean = test(twin(cells(lines, " ")) + " --group group");
    assertEquals(List.of("V2", "T vs N", "40", "22"), clean.get(0).subList(0, 4));
    assertEquals(2000, clean.size());
    assertEquals(clean, test("alon-colon/colon.txt --group V1"));
    assertEquals(clean, test("alon-colon/colon.txt --samples alon-colon/samples.csv"));
  }

  @Test
  void gctWithClsEqualsItsCleanTwin() throws IOException {
    String gct = "gct-leukemia/Leukemia_hgu95av2.gct.gz";
    List<String> lines;
    try (InputStream in = new GZIPInputStream(Files.newInputStream(path(gct)))) {
      lines =
          new String(in.readAllBytes(), UTF_8)
              .lines()
              .skip(2)
              .map(line -> line.replaceFirst("\t[^\t]*", ""))
              .toList();
    }
    List<List<String>> clean =
        test(twin(cells(lines, "\t")) + " --samples gct-leukemia/samples.csv");
    assertEquals(12_564, clean.size());
    assertEquals(clean, test(gct + " --samples gct-leukemia/Leukemia.cls"));
  }

  @Test
  void aWorkbookEqualsItsCleanTwin() throws IOException {
    String book = "xlsx-gastric/GastricCancer_NMR.xlsx";
    String xml;
    try (ZipFile zip = new ZipFile(path(book).toFile())) {
      xml =
          new String(
              zip.getInputStream(zip.getEntry("xl/worksheets/sheet1.xml")).readAllBytes(), UTF_8);
    }
    Map<String, String> values = new HashMap<>();
    Pattern cell = Pattern.compile("<c r=\"([A-Z]+\\d+)\"[^>/]*><v>([^<]*)");
    for (MatchResult match : cell.matcher(xml).results().toList()) {
      values.put(match.group(1), match.group(2));
    }
    List<List<String>> table = new ArrayList<>();
    for (int row = 1; row <= 141; row++) {
      List<String> line = new ArrayList<>(List.of(row == 1 ? "sample" : "sample_" + (row - 1)));
      // M1 to M149 start in column F.
      for (int m = 1, j = 5; m <= 149; m++, j++) {
        String letters = (j < 26 ? "" : "" + (char) ('A' + j / 26 - 1)) + (char) ('A' + j % 26);
        line.add(row == 1 ? "M" + m : values.getOrDefault(letters + row, ""));
      }
      table.add(line);
    }
    List<List<String>> clean = test(twin(table) + " --samples xlsx-gastric/samples.csv");
    assertEquals(4 * 149, clean.size());
    assertEquals(clean, test(book + " --group Class --exclude Idx,QC"));
  }
}
