package org.hlscan.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Long tables, annotations, size factors and feature types, as the command line takes them. */
class InputsTest {
  private static final String LONG = "--id who --names-from assay --values-from npx --group arm";
  private static final String GENES =
      """
      gene,symbol,mass,code,a1,a2,b1,b2
      g1,TP53,1.5,12,1,2,5,6
      g2,,20,007,3,4,3,5
      g3,=ACTB,NA,3,9,8,1,2
      """;

  @TempDir Path folder;

  private String file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text).toString();
  }

  private static Run test(String data, String flags, String... more) {
    List<String> words = new ArrayList<>(List.of("test", data));
    words.addAll(Arrays.asList(flags.split(" ")));
    words.addAll(Arrays.asList(more));
    if (!words.contains("-o")) {
      words.addAll(List.of("-o", "-"));
    }
    return Run.of(words.toArray(String[]::new));
  }

  /** Returns the first columns of the result, with a space between its lines. */
  private static String first(int columns, Run run) {
    assertEquals(0, run.code(), run.err());
    return run.out()
        .lines()
        .map(line -> String.join(",", Arrays.copyOf(line.split(",", -1), columns)))
        .collect(Collectors.joining(" "));
  }

  private static void assertRefused(String words, Run run) {
    assertTrue(run.code() == 2 && run.err().contains(words), run.err());
  }

  private String sheet() throws IOException {
    return file("sheet.csv", "sample,group,depth\nb2,b,2\nb1,b,1\na1,a,1\na2,a,0.5\n");
  }

  @Test
  void aLongTableInAnyOrderGivesTheWideTablesResult() throws IOException {
    Random random = new Random(1);
    StringBuilder wide = new StringBuilder("who,arm,age,007,7,NA\n");
    List<String> rows = new ArrayList<>();
    for (int sample = 1; sample <= 30; sample++) {
      String labels = "s" + sample + "," + (sample % 2) + "," + (20 + random.nextInt(50));
      wide.append(labels);
      for (String assay : List.of("007", "7", "NA")) {
        String value = random.nextInt(10) == 0 ? "" : Double.toString(random.nextGaussian());
        wide.append(',').append(value);
        if (!value.isEmpty() || random.nextBoolean()) {
          rows.add(labels + "," + assay + "," + value + "," + random.nextInt());
        }
      }
      wide.append('\n');
    }
    Collections.shuffle(rows, random);
    String wideFile = file("wide.csv", wide.toString());
    String longFile = file("long.csv", "who,arm,age,assay,npx,lod\n" + String.join("\n", rows));
    for (String flags : List.of(" --covariates age", " --method paper --keep age=20 --exclude 7")) {
      String ages =
          IntStream.range(20, 70)
              .filter(age -> wide.indexOf("," + age + ",") > 0)
              .skip(3)
              .mapToObj(String::valueOf)
              .collect(Collectors.joining(","));
      String options = flags.replace("age=20", "age=" + ages);
      Run expected = test(wideFile, "--group arm" + options);
      assertEquals(0, expected.code(), expected.err());
      assertEquals(
          expected.out().lines().sorted().toList(),
          test(longFile, LONG + options).out().lines().sorted().toList());
    }
  }

  @Test
  void faultsOfALongTableAreNamed() throws IOException {
    String table =
        "who,arm,plate,assay,npx\ns1,a,p,IL6,1\ns2,a,p,IL6,2\ns3,b,p,IL6,5\ns4,b,p,IL6,7\n";
    String repeated = file("repeated.csv", table + "s2,a,q,IL6,9\n");
    assertRefused(
        "feature \"IL6\" twice for the sample \"s2\", at line 3 and line 6. They differ in"
            + " \"plate\"",
        test(repeated, LONG));
    assertEquals(
        "feature,comparison,n_x,n_y,estimate IL6,b vs a,2,2,4.5",
        first(5, test(repeated, LONG + " --keep plate=p")));
    assertRefused(
        "\"arm\" varies within the sample \"s2\": it is \"a\" at line 3 and \"b\" at line 6",
        test(file("varying.csv", table + "s2,b,p,TNF,9\n"), LONG));
    assertRefused(
        "line 6, column \"npx\"", test(file("word.csv", table + "s2,a,p,TNF,low\n"), LONG));
    assertRefused("needs --id", test(repeated, "--names-from assay --values-from npx --group arm"));
    assertRefused("needs --values-from", test(repeated, "--names-from assay --group arm"));
  }

  @Test
  void aPatientsVisitsAreSamplesAndAnExcludedFeatureMayHoldWords() throws IOException {
    String visits =
        file(
            "visits.csv",
            "who,arm,assay,npx\np,a,IL6,1\np,b,IL6,3\nq,b,IL6,14\nq,a,IL6,10\np,a,culture,none\n");
    assertEquals(
        "feature,comparison,n_x,n_y,estimate IL6,b vs a,2,2,3",
        first(5, test(visits, LONG + " --pair who --exclude culture")));
  }

  @Test
  void aLongTableThatWouldBeMostlyGapsIsRefusedAtOnce() throws IOException {
    String rows =
        IntStream.range(0, 50_000)
            .mapToObj(i -> i + ",a," + i + ",1\n")
            .collect(Collectors.joining());
    assertRefused("2,500,000,000 cells", test(file("d.csv", "who,arm,assay,npx\n" + rows), LONG));
  }

  @Test
  void columnsOfTheDataDescribeTheFeaturesAndAreNoSamples() throws IOException {
    String data = file("genes.csv", GENES);
    assertEquals(
        "feature,symbol,mass,code,comparison,n_x g2,NA,20,007,x,4 g3,\"'=ACTB\",NA,3,x,4",
        first(
            6,
            test(
                data,
                "--one-sample --features-in rows --exclude g1 --annotations symbol,mass,code")));
    assertRefused("\"symbol\"", test(data, "--annotations symbl --samples", sheet()));
    assertRefused("--features-in rows", test(data, "--one-sample --annotations symbol"));
  }

  @Test
  void aTableIsMatchedByWhicheverColumnHasTheNames() throws IOException {
    String data = file("genes.csv", GENES);
    String table = file("about.csv", "name,probe,place\nB,g3,2\nA,g1,1\nC,g3,2\nZ,g9,9\n");
    Run run = test(data, "--samples", sheet(), "--annotations", table);
    assertEquals("feature,name,place g1,A,1 g2,NA,NA g3,\"B; C\",2", first(3, run));
    assertTrue(run.err().contains("describes 1 feature: \"g2\""), run.err());
    assertEquals(
        "feature,place,symbol,comparison g1,1,TP53,b vs a",
        first(
            4,
            test(
                data,
                "--exclude g2,g3 --samples",
                sheet(),
                "--annotations",
                table + ",place,symbol")));
    assertRefused("No column of", test(data, "--samples", sheet(), "--annotations", sheet()));
    assertEquals(2, test(data, "--samples", sheet(), "--annotations", table, "-o", table).code());
  }

  @Test
  void sizeFactorsComeFromAColumnOfTheSheet() throws IOException {
    String counts = file("counts.csv", "gene,a1,a2,b1,b2\ng,1,0.5,7,14\n");
    assertEquals(
        "feature,comparison,n_x,n_y,estimate g,b vs a,2,2,2",
        first(5, test(counts, "--transform log-counts --size-factors depth --samples", sheet())));
  }

  @Test
  void aFeatureTypeChoosesRowsOfA10xFolder() throws IOException {
    file(
        "features.tsv",
        "E1\tCD4\tGene Expression\nP1\tCD4\tAntibody Capture\nE2\tB2M\tGene Expression\n");
    file("barcodes.tsv", "c1\nc2\n");
    String matrix =
        file(
            "matrix.mtx",
            "%%MatrixMarket matrix coordinate integer general\n3 2 3\n1 1 1\n2 2 8\n3 1 3\n");
    assertEquals(
        "feature,gene_id CD4,E1 B2M,E2",
        first(
            2,
            test(matrix, "--one-sample --annotations gene_id --feature-type", "Gene Expression")));
    assertRefused("\"Antibody Capture\"", test(matrix, "--one-sample --feature-type Peaks"));
    assertRefused("10x", test(file("genes.csv", GENES), "--one-sample --feature-type Peaks"));
    assertRefused("has no layers", test(matrix, "--one-sample --layer counts"));
  }

  private static String shared(String path) {
    String root = System.getenv("HLSCAN_DATA");
    assumeTrue(root != null && !root.isEmpty(), "HLSCAN_DATA is not set");
    return Path.of(root, path).toString();
  }

  @Test
  void metabolitesGetTheirNamesFromTheSecondWorksheet() {
    Run run =
        test(
            shared("xlsx-gastric/GastricCancer_NMR.xlsx"),
            "--sheet Data --group Class --exclude Idx,QC --annotations-sheet Peak --annotations"
                + " Label");
    assertTrue(first(2, run).startsWith("feature,Label M1,1_3-Dimethylurate"), run.out());
    assertFalse(run.err().contains("No row"), run.err());
  }

  @Test
  void anOldH5adFileGivesTheRanksOfItsTextExport() {
    Run binary =
        test(
            shared("pbmc700/10x_pbmc68k_reduced.h5ad"),
            "--layer raw --group bulk_labels --reference Dendritic --method rank");
    Run text =
        test(
            shared("pbmc700/lognorm.tsv"),
            "--reference Dendritic --method rank --samples",
            shared("pbmc700/samples.csv"));
    assertEquals(aucs(text), aucs(binary));
    assertEquals(1 + 9 * 765, aucs(binary).size());
  }

  private static List<String> aucs(Run run) {
    return run.out()
        .lines()
        .map(line -> line.split(",", -1))
        .map(cells -> cells[0] + cells[1] + cells[11])
        .sorted()
        .toList();
  }
}
