package org.hlscan.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.hlscan.study.ExampleStudies.assertNoWarning;
import static org.hlscan.study.ExampleStudies.assertNote;
import static org.hlscan.study.ExampleStudies.assertRefused;
import static org.hlscan.study.ExampleStudies.byGroup;
import static org.hlscan.study.ExampleStudies.features;
import static org.hlscan.study.ExampleStudies.groups;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.hlscan.FeatureTest;
import org.hlscan.HodgesLehmann;
import org.hlscan.InvalidInputException;
import org.hlscan.Transform;
import org.hlscan.study.Labels;
import org.hlscan.study.Study;
import org.hlscan.study.StudyOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The rules for stacked headers, respelled names, and rows or values unlike the others. */
class OddShapesTest extends FileTestBase {
  private static final String BODY = "g1|1|2|3|4\ng2|5|6|7|8.5\n";
  private static final List<String> CLEAN = List.of("g1: 1 2 3 4", "g2: 5 6 7 8.5");
  private static final List<String> GROUPS = List.of("A", "A", "B", "B");

  private StudyOptions sheet() {
    return sheet("sample,group\nw-1,A\nw-2,A\nk-1,B\nk-2,B\n");
  }

  /** Reads a table as text and as a workbook. */
  private List<Study> both(String table, StudyOptions options) {
    return List.of(
        study(table.replace('|', '\t'), options), study(Xlsx.of("Data", table), options));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "gene|w.1|w.2|k.1|k.2",
        "gene|X.run.w.1.bam|X.run.w.2.bam|X.run.k.1.bam|X.run.k.2.bam",
        "gene|Area w-1|Area w-2|Area k-1|Area k-2",
        "gene|F1: w-1.raw|F2: w-2.raw|F3: k-1.raw|F4: k-2.raw",
        "type|Sample|Sample|Sample|Sample\norder|4|2|3|1\ngene|w-1|w-2|k-1|k-2",
        "gene|w-1|w-2|k-1|k-2\nunit|mg/L|mg/L|mg/L|mg/L"
      })
  void theSheetsNamesAreFound(String header) {
    for (Study study : both(header + "\n" + BODY, sheet())) {
      assertEquals(CLEAN, features(study));
      assertEquals(GROUPS, groups(study));
      assertNoWarning(study);
    }
  }

  @Test
  void namesDoNotMatchByAPartOfAWordOrAsRowNumbers() {
    assertRefused(() -> both("gene|ww-1|ww-2|kk-1|kk-2\n" + BODY, sheet()), "No sample name");
    Study study = study("V1,V2\n1.5,2\n3,4\n", sheet("sample,group\n2,A\n1,B\n"));
    assertEquals(List.of("V1: 1.5 3", "V2: 2 4"), features(study));
    study = study("vit_A,vit_B\n1.5,2\n3,4\n", sheet("sample,group\nA,x\nB,y\n"));
    assertEquals(List.of("vit_A: 1.5 3", "vit_B: 2 4"), features(study));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "X", "No", "Unnamed: 0"})
  void aSheetsRowNumbersAreNotTheNumbersInNames(String heading) {
    String data = "gene|s1.bam|s2.bam|s3.bam|s4.bam\ng1|11|12|13|14\n";
    StudyOptions named = sheet(heading + ",name,group\n1,s3,B\n2,s4,B\n3,s1,A\n4,s2,A\n");
    both(data, named).forEach(study -> assertEquals(GROUPS, groups(study)));
    StudyOptions nameless = sheet(heading + ",group\n1,B\n2,B\n3,A\n4,A\n");
    assertRefused(() -> both(data, nameless), "No sample name");
    StudyOptions fromZero = sheet(heading + ",group\n0,A\n1,A\n2,B\n3,B\n");
    assertRefused(() -> both(data.replaceAll("s(\\d).bam", "X$1"), fromZero), "No sample name");
  }

  @Test
  void samplesThatAreCalledByNumbersAreFoundInNames() {
    StudyOptions numbered = sheet("patient,group\n3,B\n4,B\n1,A\n2,A\n");
    both("gene|P1|P2|P3|P4\ng1|11|12|13|14\n", numbered)
        .forEach(study -> assertEquals(GROUPS, groups(study)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "||id|a|b|c|d\n||age|30|41|52|33\n||group|A|A|B|B\ngene|mass|code||||",
        "||id|a|b|c|d\n||age|30|41|52|33\ngene|mass|group|A|A|B|B",
        "||group|A|A|B|B\n||age|30|41|52|33\ngene|mass|code|a|b|c|d"
      })
  void labelsMayStandInACorner(String header) {
    for (Study study : both(header + "\n" + BODY.replaceAll("(g\\d)", "$1|70.1|$1x"), byGroup())) {
      assertEquals(CLEAN, features(study));
      assertEquals(GROUPS, groups(study));
      assertNoWarning(study);
    }
  }

  @Test
  void aFirstFeatureWithoutValuesOrWithoutANameIsStillData() {
    assertEquals(List.of("g0: NaN NaN", "g1: 1 2"), rows(",a,b\ng0,,\ng1,1,2\n"));
    assertEquals(List.of("line 2: 1 2", "g1: 3 4"), rows(",name,a,b\n,x,1,2\ng1,y,3,4\n"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\nType|Count\ngene|w-1|w-2|k-1|k-2\n" + BODY,
        "\n|e|f|g|h\n" + BODY,
        "Saved by|Ann"
      })
  void theTableEndsWhereItsShapeDoes(String after) {
    for (Study study : both("gene|w-1|w-2|k-1|k-2\n" + BODY + after, sheet())) {
      assertEquals(CLEAN, features(study));
      assertNote(study, true, "Nothing was read from");
    }
  }

  @Test
  void aShortRowInsideTheTableDoesNotEndIt() {
    assertRefused(() -> rows("g,a,b\ng1,1,2\n\ng2,3\ng3,5,6\n"), "line 4 has 2 cells");
  }

  @Test
  void theHeaderIsFoundUnderManySettingsOrWhereItIsSaidToBe() {
    String table = ("gene|w-1|w-2|k-1|k-2\n" + BODY).replace('|', ',');
    assertEquals(CLEAN, features(study("key,value\n".repeat(300) + table, sheet())));
    reading = new ReadOptions(null, null, null, null, 4, 0, null, null);
    assertEquals(CLEAN, features(study("a\t\"b\r\n1;2\r\r" + table, sheet())));
    assertRefused(() -> rows("\n\n\n" + table + "g3,x,1,1,1\n"), "line 7");
  }

  @Test
  void whatIsPastALimitAboveOrAlongTheHeaderIsNamed() {
    String comment = "#".repeat(999) + "\n";
    assertRefused(() -> rows(comment.repeat(33_000)), "characters above the header");
    assertRefused(() -> rows("1,".repeat(FileLimits.COLUMNS) + "1\n"), "10,000,000 columns");
  }

  @ParameterizedTest
  @ValueSource(strings = {"0", "-1234.5"})
  void aRecurringFarValueIsNamed(String code) {
    String table = "g,a,b,c,d,e,f,h\n" + "1,?,21.5,22,20.1,23,?,22.2\n".repeat(2);
    StudyOptions options = inRows().id("g");
    assertNote(study(table.replace("?", code), options), true, "`missing=" + code + "`");
    assertNoWarning(study(table.replace("?", "19"), options));
  }

  @Test
  void theSearchForCodesDoesNotDependOnTheOrderOfFeatures() {
    List<String> lines = new ArrayList<>();
    for (int feature = 0; feature < 2500; feature++) {
      lines.add("g" + feature + (feature % 2 == 0 ? ",1" : ",-999") + ",1,2,3,4".repeat(25));
    }
    String header = IntStream.range(0, 101).mapToObj(i -> ",s" + i).collect(joining("", "g", "\n"));
    Executable read = () -> study(header + String.join("\n", lines), inRows());
    String refusal = assertThrows(InvalidInputException.class, read).getMessage();
    Collections.reverse(lines);
    assertEquals(refusal, assertThrows(InvalidInputException.class, read).getMessage());
  }

  @Test
  void ordinaryNamesThatResembleThoseOfSummariesAreLeftAlone() {
    String table = "name,CV_1,CV_2,GF_1\nNO,1,2,4\nUnknown_001,2,3,9\nRev_erb,5,1,2\n";
    assertNoWarning(study(table + "unclassified_Bacteroides,3,1,8\n", inRows()));
    assertNote(study(table + "rev_sp|P1|A,3,1,8\n", inRows()), true, "decoy");
  }

  @Test
  void aBarcodeAndARowOfSubjectsAreNamed() {
    String barcodes = "sample,group,Slide Barcode,m\na,A,2584951,1\nb,B,2584951,2\n";
    assertNote(study(barcodes, byGroup()), true, "\"Slide Barcode\"");
    String table = "gene|w-1|w-2|k-1|k-2\nage|30|41|52|33\nsubject_id|11|12|13|14\n" + BODY;
    both(table, sheet()).forEach(study -> assertNote(study, true, "\"subject_id\""));
  }

  @Test
  void aTreatmentThatCrossesTheSubjectsIsNotRefusedAsALongTable() {
    StringBuilder table = new StringBuilder("sample,group,who,compound,a,b,c,d\n");
    for (int row = 0; row < 8; row++) {
      table.append(
          "s%d,%s,p%d,k%d,%d,5,7,%d\n"
              .formatted(row, GROUPS.get(row % 4), row % 4, row / 4, row, row * row));
    }
    StudyOptions options = byGroup().subject(Labels.column("who"));
    assertNoWarning(study(table.toString(), options));
    String nameless = table.toString().replaceAll("(?m)^s\\w+,", "");
    assertNote(study(nameless, options), true, "may be a long table");
    String genes = table.toString().replace("compound", "gene");
    assertNote(study(genes, options), true, "may be a long table");
  }

  @Test
  void aMeanIsKnownByItsValues() {
    String table = "id,group,a,b,c,d\np,A,1,9,4,2\nq,A,2,3,8,9\nr,A,6,6,3,4\ns,B,7,1,1,7\nt,A,";
    assertNote(study(table + "3,6,5,5\n", byGroup()), true, "\"t\"");
    assertNoWarning(study(table + "3,6,7,1\n", byGroup()));
  }

  @Test
  void identifiersAndFlagsAreNamed() {
    Study study = study("user_id,group,bought,m\n71,A,TRUE,1\n35,B,FALSE,2\n", byGroup());
    assertNote(study, true, "\"user_id\"");
    assertNote(study, false, "as 1 and 0 in \"bought\"");
  }

  @Test
  void aLongShapeIsRefusedWarnedOfOrTakenForRepeatedMeasures() {
    StringBuilder table = new StringBuilder("group,who,?,y\n");
    for (int row = 0; row < 8; row++) {
      table.append("%s,p%d,k%d,%d\n".formatted(GROUPS.get(row % 4), row % 4, row / 4, row));
    }
    StudyOptions options = byGroup().subject(Labels.column("who"));
    assertRefused(() -> study(table.toString().replace("?", "Gene"), options), "`names_from=Gene`");
    assertNote(study(table.toString().replace("?", "what"), options), true, "`names_from=what`");
    assertNoWarning(study(table.toString().replace("?", "visit"), options));
    assertNoWarning(study(table.toString().replace("?", "eye"), options));
  }

  @Test
  void aMemberOfAnArchiveMayNotBeFollowedByAPartOfAnother() {
    byte[] member = gzip("gene,a\ng,1\n".getBytes(UTF_8));
    for (int extra : new int[] {1, 2, 9, 30}) {
      byte[] bytes = Arrays.copyOf(member, member.length + extra);
      System.arraycopy(member, 0, bytes, member.length, Math.min(extra, 12));
      assertRefused(() -> study(bytes, inRows()), "cut short");
    }
  }

  @Test
  void numberedSamplesAreNotSeenInCountsOrInFeaturesNames() {
    StudyOptions numbered = sheet("sample,group\n1,A\n2,B\n");
    List<String> expected = List.of("X1: 2 5", "X2: 2 6", "X3: 7 1");
    assertEquals(expected, features(study(",X1,X2,X3\n1,2,2,7\n2,5,6,1\n", numbered)));
    assertEquals(expected, features(study("id,X1,X2,X3\n1,2,2,7\n2,5,6,1\n", numbered)));
    assertEquals(List.of("71: 1", "35: 2", "90: 4"), rows("ID,a\n71,1\n35,2\n90,4\n"));
  }

  @Test
  void eachTypeOfFeatureHasItsOwnSizeFactors() {
    // The second cell has twice the genes' counts, and ten times the antibodies'.
    file(
        "matrix.mtx",
        "%%MatrixMarket matrix array integer general\n4 2\n1\n3\n2\n5\n2\n6\n20\n50\n");
    file("barcodes.tsv", "a\nb\n");
    file(
        "features.tsv",
        "1\tg\tGene Expression\n2\th\tGene Expression\n3\tp\tAntibody Capture\n4\tq\tAntibody Capture\n");
    StudyOptions options = sheet("sample,group\na,A\nb,B\n");
    Study study = Study.of(TableFiles.readData(folder.toString(), reading, options), null, options);
    FeatureTest test = FeatureTest.withDefaults().withTransform(Transform.LOG_COUNTS);
    List<HodgesLehmann.Row> rows =
        HodgesLehmann.of(test).estimate(study.features(), study.design()).rows();
    assertEquals(4, rows.size());
    rows.forEach(row -> assertEquals(0, row.estimate(), 1e-12));
  }

  @Test
  void classesAreNotSwappedBehindTheirInitials() {
    assertRefused(() -> sheet("3 2 1\n# Tumor Normal\nN N T\n"), "unclear which is which");
  }

  @Test
  void aSkewSymmetricArrayHasNoDiagonal() {
    assertEquals(
        List.of("1: 0 -5", "2: 5 0"),
        rows("%%MatrixMarket matrix array real skew-symmetric\n2 2\n5\n"));
  }
}
