package org.hlscan.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Made-up files in the shapes that pipelines write. In a command, _ between spaces is the sheet.
 */
class PipelinesTest {
  private static final Path FOLDER = Path.of("src/test/resources/pipelines");
  @TempDir Path folder;

  private Run run(String command, String... more) {
    List<String> args = new ArrayList<>();
    for (String word : command.replaceAll(" _( |$)", " --samples sheet.csv$1").split(" +", -1)) {
      args.add(
          Files.exists(folder.resolve(word))
              ? folder.resolve(word).toString()
              : Files.exists(FOLDER.resolve(word)) ? FOLDER.resolve(word).toString() : word);
    }
    args.addAll(List.of(more));
    args.addAll(command.startsWith("inspect") ? List.of() : List.of("--output", "-"));
    return Run.of(args.toArray(new String[0]));
  }

  private void write(String name, String lines) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    Files.writeString(folder.resolve(name), lines.replace('|', '\n') + "\n");
  }

  private static String cell(Run run, String feature, String column) {
    assertEquals(0, run.code(), run.err());
    List<String> names = List.of(run.out().lines().findFirst().orElseThrow().split(",", -1));
    return run.out()
        .lines()
        .filter(line -> line.startsWith(feature + ","))
        .findFirst()
        .orElseThrow(() -> new AssertionError(run))
        .split(",", -1)[names.indexOf(column)];
  }

  private static double estimate(Run run, String feature) {
    return Double.parseDouble(cell(run, feature, "estimate"));
  }

  private static void assertRefused(Run run, String words) {
    assertEquals(2, run.code(), run.err());
    assertTrue(run.err().contains(words), run.err());
  }

  /** Each estimate is the median of the differences between the cells that count. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          means_below.csv --group diet                             | weight    | 8.7   | 2
          elapsed.xlsx --group after --reference 6 --keep after=6,48 | signal  | 7.2   | 1
          per_sample _                                             | gA        | 80    | 3
          plate_first.adat.gz --group Arm --id SampleId            | 501-1     | 93    | 3000
          label_block.xlsx --group Dose                            | X - 101   | -54.5 | 3
          label_block.xlsx --group Dose --header-line 3            | serine    | 105   | 3
          control_in_sheet.csv --samples control_sheet.csv         | IL-a      | 99.5  | 3
          end_marker.txt _                                         | cortisone | 69.5  | 3
          long_two_keys.csv --id Run --names-from Peptide,Charge --values-from Intensity --group Condition | AGLTEK_2 | -70.6 | 4
          """)
  void isRead(String command, String feature, double estimate, int features) {
    Run run = run("estimate " + command);
    assertEquals(estimate, estimate(run, feature), 1e-9);
    assertEquals(features + 1, run.out().lines().count());
  }

  @Test
  void trueAndFalseAreAnOutcomeInColumnsAndAnAnnotationInRows() throws IOException {
    assertEquals(
        -0.099,
        estimate(
            run("test true_false.csv.gz --group arm --reference old --method mean"), "returned"),
        0.001);
    write("first.csv", "won,arm|TRUE,a|FALSE,a|,a|1,b|true,b|FALSE,b|TRUE,b");
    assertEquals(0.25, estimate(run("test first.csv --group arm --method mean"), "won"), 1e-12);
    write("rows.csv", "gene,known,s1,s2|g1,TRUE,1,3|g2,FALSE,2,4");
    assertEquals("2", cell(run("estimate rows.csv --one-sample --features-in rows"), "g1", "n_x"));
    write("yes.csv", "arm,cured,x|a,yes,1|a,no,2|b,Yes,3|b,no,5");
    assertTrue(run("estimate yes.csv --group arm").err().contains("Warning: Left out"));
  }

  @Test
  void markupIsNamed() {
    assertRefused(run("estimate table.biom _"), "is JSON");
    assertRefused(run("estimate columns.pzfx --one-sample"), "is XML");
  }

  @Test
  void summariesUnderAnEmptyRowAreNoSamplesButLaterDataAre() throws IOException {
    write("named.csv", "id,x|a,1|b,2|c,6|,|Mean,3|SD,2.6");
    assertEquals("3", cell(run("estimate named.csv --one-sample"), "x", "n_x"));
    write("panel.csv", "test,a,b|Urea,1,2|Iron,2,3|,,|Total protein,4,6");
    assertEquals(
        5, estimate(run("estimate panel.csv --one-sample --features-in rows"), "Total protein"));
    write("blocks.csv", "id,x|a,1|b,2|,|,6|d,3");
    assertEquals("4", cell(run("estimate blocks.csv --one-sample"), "x", "n_x"));
  }

  @Test
  void aLastLineOfOneCellEndsTheTableButNoEarlierOne() throws IOException {
    write("last.csv", "id,x,y|a,1,2|b,2,3|c,4,5|finished");
    assertEquals("3", cell(run("estimate last.csv --one-sample"), "x", "n_x"));
    write("middle.csv", "id,x,y|a,1,2|b,2,3|c|d,4,5");
    assertRefused(run("estimate middle.csv --one-sample"), "line 4");
  }

  @Test
  void aNameRepeatsOnlyAmongSamplesThatTakeNoPart() throws IOException {
    write("x.csv", "id,group,x|a,c,1|QC,,9|b,c,2|c,t,5|d,t,6|QC,,8");
    assertEquals(4, estimate(run("estimate x.csv --group group"), "x"));
    assertRefused(run("estimate x.csv --one-sample"), "\"QC\" twice");
  }

  @Test
  void aFoldersFilesAreMatchedByNameAndTheirColumnIsChosen() throws IOException {
    write("star/a_ReadsPerGene.out.tab", "N_unmapped\t9\t9\t9|g1\t10\t1\t9|g2\t5\t0\t5");
    write("star/b_ReadsPerGene.out.tab", "N_unmapped\t9\t9\t9|g2\t7\t0\t7|g1\t20\t1\t19");
    write("star/Log.final.out", "done");
    write("two.csv", "sample,group|b,t|a,c");
    assertRefused(
        run("estimate star --samples two.csv"), "2, 3 and 4. Choose one with --values-from");
    assertEquals(14, estimate(run("estimate star --one-sample --values-from 4"), "g1"));

    write(
        "salmon/a/quant.sf",
        "Name\tLength\tEffectiveLength\tTPM\tNumReads|t1\t9\t8\t1.5\t4|t2\t9\t8\t1.5\t1");
    write("salmon/b/quant.sf", "Name\tLength\tEffectiveLength\tTPM\tNumReads|t1\t9\t8\t2.5\t8");
    Run salmon = run("estimate salmon --samples two.csv --one-sample --values-from NumReads");
    assertEquals(6, estimate(salmon, "t1"));
    assertTrue(salmon.err().contains("missing, not 0"), salmon.err());

    String header = "# Program:featureCounts|Geneid\tChr\tStart\tEnd\tStrand\tLength\tin.bam|";
    write("counts/a.txt", header + "g1\t1\t5\t9\t+\t4\t30");
    write("counts/b.txt", header + "g1\t1\t5\t9\t+\t4\t50");
    write("counts/a.txt.summary", "Status\tin.bam|Assigned\t30");
    assertEquals(40, estimate(run("estimate counts --one-sample --transform none"), "g1"));
  }

  /** The expected values are those of least squares, which a rank fit comes near. */
  @Test
  void aDateIsANumberOfDays() {
    assertEquals(
        0.0098, estimate(run("model dates_all_differ.csv --formula ~drawn+arm"), "lipid1"), 0.001);
    Run adjusted = run("model dates_mostly_single.csv --formula ~arm+drawn --test arm");
    assertEquals(0.58, estimate(adjusted, "lipid1"), 0.1);
    assertEquals("20", cell(adjusted, "lipid1", "n"));
    assertEquals(
        0.58,
        estimate(run("estimate dates_mostly_single.csv --group arm --covariates drawn"), "lipid1"),
        0.1);
  }

  @Test
  void aLevelWithASignIsNamedAndTheAdviceWorks() {
    String command = "model combined_level.csv --formula ~stimulus --contrast";
    assertRefused(run(command, "stimulus: LPS+IFN - medium"), "\"`LPS+IFN`\"");
    assertRefused(run(command, "stimulus: LPS + IFN - medium"), "\"`LPS+IFN`\"");
    assertEquals(4.05, estimate(run(command, "stimulus: `LPS+IFN` - medium"), "cyt1"), 0.15);
  }

  @Test
  void aContrastIsSaidToHoldAtABaselineOnlyIfItDoes() {
    String command =
        "model nested_note.csv --formula ~strain+strain:animal+strain:phase --contrast";
    Run change = run(command, "strain:phase: (NOD:run - NOD:rest) - (B6:run - B6:rest)");
    assertEquals(1.61, estimate(change, "q1"), 0.15);
    assertFalse(change.err().contains("is the effect where"), change.err());
    assertTrue(run(command, "strain:phase: NOD:run - B6:run").err().contains("\"animal\" is"));
  }

  @Test
  void inspectShowsTheExtentTheAxesTheRolesAndTheFirstValues() {
    Run run = run("inspect label_block.xlsx --group Dose");
    assertEquals(0, run.code(), run.err());
    for (String part :
        List.of(
            "headings on row 1;",
            "to 13",
            "in rows, 3: \"serine\", \"urate\" and \"X - 101\"",
            "Samples 8: \"LAB-410\"",
            "names, 1: \"BIOCHEMICAL\"",
            "Left out about the features, 2: \"ORDER\" and \"HMDB\"",
            "serine 317 297 297 280")) {
      assertTrue(run.out().replaceAll(" +", " ").contains(part), part + " is not in " + run.out());
    }
  }

  @Test
  void inspectShowsTheLayoutOfATableWhoseCellsAreRefused() throws IOException {
    write("x.csv", "id,x|a,1|b,2O|c,3|d,4");
    Run run = run("inspect x.csv");
    assertRefused(run, "\"2O\" is not a number");
    assertTrue(run.out().contains("data from line 2 to 5"), run.out());
  }

  @Test
  void lastLineOverridesTheEndEitherWay() {
    assertEquals(
        "4", cell(run("estimate means_below.csv --group diet --last-line 10"), "weight", "n_x"));
    assertEquals(
        "2", cell(run("estimate means_below.csv --group diet --last-line 6"), "weight", "n_x"));
  }

  /**
   * Each refusal is followed to the letter, with the options from the given one on. x is 10 higher
   * in t.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          id,group,x|a,c,1|b,c,2|c,t,11|d,t,12|k,1,2,3,4|l,1,2,3,4|id,group,x|e,t,5 @ UTF-8 @ --last-line
          id,group,x|a,c,1|b,c,2|c,t,11|d,t,12|id,group,x|e,t,5                    @ UTF-8 @ --last-line
          id,group,x,Größe|a,c,1,1|b,c,2,1|c,t,11,1|d,t,12,1                      @ windows-1252 @ --encoding
          id,group,x|a,c,1|b,c,2|c,t,11|d,t,12                                     @ UTF-16LE @ --encoding
          id,group,x|a,c,1|b,c,2|c,t,11|d,t,12                                     @ UTF-16BE @ --encoding
          id;group;x|a;c;1,001|b;c;2,001|c;t;11,001|d;t;12,001                     @ UTF-8 @ --decimal ,
          id,group,x|a,c,1|b,c,2|c,t,11|d,t,12|e,t,-999|f,t,-999                   @ UTF-8 @ --missing
          id,group,gene,v|a,c,x,1|b,c,x,2|c,t,x,11|d,t,x,12|a,c,y,1|b,c,y,1|c,t,y,1|d,t,y,1 @ UTF-8 @ --names-from
          """)
  void aRefusalsAdviceGivesTheRightAnswer(String lines, String encoding, String first)
      throws IOException {
    Files.writeString(
        folder.resolve("x.csv"), lines.replace('|', '\n') + "\n", Charset.forName(encoding));
    String command = "estimate x.csv --group group";
    Run refused = run(command);
    assertRefused(refused, first);
    String advice =
        refused
            .err()
            .substring(
                refused
                    .err()
                    .lastIndexOf(first.equals("--missing") ? "give " + first + " -" : first))
            .split("\\.\\s|\\), ", -1)[0];
    String[] options =
        Pattern.compile("--[a-z-]+ (,|[\\w-]+)")
            .matcher(advice)
            .results()
            .flatMap(found -> Stream.of(found.group().split(" ", -1)))
            .toArray(String[]::new);
    assertEquals(10, estimate(run(command, options), "x"), 1e-9);
  }

  @ParameterizedTest
  @CsvSource({"windows-1252", "UTF-8", "UTF-16", "X-UTF-32LE-BOM"})
  void theUsualEncodingsNeedNoOption(String encoding) throws IOException {
    String text = "id,group,µg\r\n" + ",Contrôle,1\r\n".repeat(6) + ",Traité,3\r\n".repeat(6);
    Files.writeString(folder.resolve("x.csv"), text, Charset.forName(encoding));
    assertEquals(
        "Traité vs Contrôle",
        cell(run("estimate x.csv --group group --exclude id"), "µg", "comparison"));
  }

  @Test
  void aBadFirstLineInAFolderIsNotTakenForHeadings() throws IOException {
    write("f/a.tsv", "g1\t#DIV/0!|g2\t4");
    write("f/b.tsv", "Counts of b|g1\t3|g2\t6");
    write("f/c.tsv", "g1\t|g2\t5");
    assertRefused(run("estimate f --one-sample"), "a.tsv ends in a word");
    assertEquals(5, estimate(run("estimate f --one-sample --missing #DIV/0!"), "g2"));
  }

  @Test
  void meansWithoutANameAreLeftOutOrNamedWhereverTheyStand() throws IOException {
    write("second.csv", "diet,mouse,w|a,m1,1|a,m2,2|b,m4,9|b,m5,8|,,|a,,1.5|b,,8.5");
    write("between.csv", "mouse,diet,w|m1,a,1|m2,a,2|,,|,a,1.5|,,|m4,b,9|m5,b,8|,,|,b,8.5");
    for (String file : List.of("second.csv", "between.csv")) {
      Run run = run("estimate " + file + " --group diet");
      assertEquals("2 2", cell(run, "w", "n_x") + " " + cell(run, "w", "n_y"));
    }
    write("close.csv", "mouse,diet,w|m1,a,1|m2,a,2|m4,b,9|m5,b,8|,b,8.5");
    assertTrue(run("estimate close.csv --group diet").err().contains("as samples: \"line 6\""));
    assertEquals("2", cell(run("estimate close.csv --group diet --exclude", "line 6"), "w", "n_x"));
  }
}
