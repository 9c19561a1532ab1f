package org.hlscan.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.hlscan.study.ExampleStudies.assertNoWarning;
import static org.hlscan.study.ExampleStudies.assertNote;
import static org.hlscan.study.ExampleStudies.assertRefused;
import static org.hlscan.study.ExampleStudies.byGroup;
import static org.hlscan.study.ExampleStudies.features;
import static org.hlscan.study.ExampleStudies.groups;
import static org.hlscan.study.ExampleStudies.samples;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.Arrays;
import java.util.List;
import org.hlscan.study.Labels;
import org.hlscan.study.Study;
import org.hlscan.study.StudyOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Particular habits of delimited text, and the readings that would be silently wrong. */
class DelimitedTextTest extends FileTestBase {
  private static final List<String> CLEAN = List.of("g1: 1.5 2", "g2: 3 4");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "gene,a,b\ng1,1.5,2,\ng2,3,4,\n",
        "gene,a,b,\ng1,1.5,2\ng2,3,4\n",
        ",,\n,gene,a,b\n,g1,1.5,2\n,g2,3,4\n",
        "sep=;\ngene;a;b\ng1;1,5;2\ng2;3;4\n",
        "gene   a    b\n  g1   1.5\t2\n  g2   3    4  \n",
        "gene\t\ta\tb\ng1\t\t\t1.5\t2\ng2\t3\t\t\t\t4\n",
        "gene a b\ng1 1,5 2,0\ng2 3,0 4,0\n",
        "# Constructed from biom file\n#OTU ID\ta\tb\ng1\t1.5\t2\ng2\t3\t4\n",
        "Run:,17\nOperator:,Ann\n\ngene,a,b\ng1,1.5,2\ng2,3,4\n",
        "gene,a,b\ng1,1.5,2\n# checked, fine\ng2,3,4\n\nSource: our lab\n",
        "gene,a,b\ng1\0\0,1.5,2\ng2,3,4\n\u001a",
        """
      !Series_title\t"x"
      !Sample_title\t"p"\t"q"
      !series_matrix_table_begin
      "ID_REF"\t"a"\t"b"
      "g1"\t1.5\t2
      "g2"\t3\t4
      !series_matrix_table_end
      """
      })
  void theseAreAllOneTable(String text) {
    Study study = study(text, inRows());
    assertEquals(CLEAN, features(study));
    assertEquals(List.of("a", "b"), samples(study));
  }

  @Test
  void namesStayAsWritten() {
    assertEquals(
        List.of("007: 1", "70.033640: 2", "2310009E13: 3", "nan: 4", "#5: 5", "1e3: 6"),
        rows(",a\n007,1\n70.033640,2\n2310009E13,3\nnan,4\n#5,5\n1e3,6\n"));
    StudyOptions options = byGroup().subject(Labels.column("who"));
    Study study = study("m,group,who\n1,01,1.1\n2,02,1.10\n", options);
    assertEquals(List.of("01", "02"), groups(study));
    assertEquals(List.of("1.1", "1.10"), study.design().subjectLabels().orElseThrow().values());
  }

  @Test
  void numberedFeaturesAndSamplesAreMatchedAsNames() {
    Study study = study("entrez,3,1,2\n1,7,8,9\n2,1,2,3\n", sheet("sample,group\n1,A\n2,A\n3,B"));
    assertEquals(List.of("1: 7 8 9", "2: 1 2 3"), features(study));
    assertEquals(List.of("B", "A", "A"), groups(study));
  }

  @Test
  void aFileOfNumbersAloneLosesNoRow() {
    assertEquals(List.of("1: 5 2.5", "2: 3 4"), rows("5 2.5\n3 4\n"));
    assertEquals(List.of("1: 1.5 2.25"), features(study("1.5\n2.25\n", new StudyOptions())));
    assertEquals(
        List.of("0: 7 4", "1: 8 5", "2: 9 6"),
        features(study("0,1,2\n7,8,9\n4,5,6\n", new StudyOptions())));
    assertNote(
        study("g1,5,2\ng2,3,4\ng3,1,1\n", inRows()), true, "line 1 was read as the headings");
  }

  @Test
  void aShortHeaderOverAnEmptyLastColumnIsRefusedUnlessSomethingSettlesIt() {
    String text = "a,b\ng1,1,\ng2,2,\n";
    assertRefused(() -> rows(text), "line 1", "Does \"a\" head the first column", "`id`");
    assertRefused(() -> sheet("batch,group,note\na,1,A,\nb,2,B,\n"), "\"batch\" head");
    StudyOptions both = sheet("sample,group\na,A\nb,B");
    assertRefused(() -> study("a,b\n101,1,\n102,2,\n", both), "\"a\" head");

    List<String> asR = List.of("g1: 1 NaN", "g2: 2 NaN");
    assertEquals(asR, features(study(text, both)));
    assertEquals(asR, rows("," + text));
    List<String> asTrailing = List.of("g1: 1", "g2: 2");
    assertEquals(asTrailing, features(study(text, inRows().id("a"))));
    assertEquals(asTrailing, rows(text.replace("a,b", "a,b,")));
    assertEquals(List.of("m: 1 2"), features(study("m,group\n1,A,\n2,B,\n", byGroup())));
    assertNote(study("lipid,a,b\ng1,1,2,\ng2,2,3,\n", both), true, "end in an empty cell");
  }

  @Test
  void aLastColumnWithoutAHeadingIsNotTakenForRowNames() {
    String body = "g1,1,2,1.5\ng2,3,4,3.5\n";
    StudyOptions both = sheet("sample,group\na,A\nb,B");
    assertRefused(() -> study("Gene,a,b\n" + body, both), "line 1", "last column has no heading");
    assertNote(study("lipid,a,b\n" + body, both), true, "last column has no heading");
    assertNote(study("id,a,b\n" + body, inRows()), true, "last column has no heading");
    // R's write.table, of a data frame with numbered rows and of one with named rows.
    assertEquals(CLEAN, features(study("gene,a,b\n1,g1,1.5,2\n2,g2,3,4\n", inRows().id("gene"))));
    assertNoWarning(study("c,a,b\n" + body, inRows()));
  }

  @Test
  void aRepeatedHeaderIsNoFeature() {
    assertRefused(() -> rows("gene,1,2\ng1,5,6\ngene,1,2\ng2,7,8\n"), "line 3 repeats");
    assertEquals(
        List.of("0: 0 4", "1: 1 5", "2: 2 6"),
        features(study("0,1,2\n0,1,2\n4,5,6\n", new StudyOptions())));
  }

  @Test
  void twoSpacesCanEncloseAnEmptyCell() {
    assertEquals(List.of("g1: NaN 2 3", "g2: 4 5 6"), rows("gene a b c\ng1  2 3\ng2 4 5 6\n"));
  }

  @Test
  void oneColumnWithDecimalCommasIsNotRowNamesAndAColumn() {
    StudyOptions none = new StudyOptions();
    assertEquals(List.of("x: 3.5 7.25"), features(study("x\n3,5\n7,25\n", none)));
    assertEquals(List.of("x: 5 25"), features(study("x\n1,5\n2,25\n", none)));
  }

  @Test
  void anAmbiguousCommaIsRefusedUntilTheOptionSettlesIt() {
    String text = "gene\ta\tb\ng1\t1,234\t20,500\n";
    assertRefused(
        () -> rows(text), "line 2, column \"a\"", "1234 (`decimal=.`)", "1.234 (`decimal=,`)");
    reading = new ReadOptions(null, null, null, ",", 0, 0, null, null);
    assertEquals(List.of("g1: 1.234 20.5"), rows(text));
    reading = new ReadOptions(null, null, null, ".", 0, 0, null, null);
    assertEquals(List.of("g1: 1234 20500"), rows(text));
  }

  @Test
  void aLateNumberSettlesTheEarlyOnes() {
    assertEquals(List.of("g1: 1234", "g2: 0.5"), rows("gene;a\ng1;1.234\ng2;0,5\n"));
    assertEquals(List.of("g1: 1.234", "g2: 0.5"), rows("gene;a\ng1;1,234\ng2;0,5\n"));
    assertEquals(List.of("g1: 1234", "g2: 0.5"), rows("gene;a\ng1;1,234\ng2;0.5\n"));
  }

  @Test
  void threeDecimalsAreOrdinaryUnlessTheyMayBeThousands() {
    assertEquals(List.of("g1: 1.234", "g2: 0"), rows("gene\ta\ng1\t1.234\ng2\t0\n"));
    assertEquals(List.of("g1: 1234", "g2: 56"), rows("gene,a\ng1,\"1,234\"\ng2,56\n"));
    assertRefused(() -> rows("gene\ta\ng1\t1.234\ng2\t56\n"), "`decimal=,`");
    assertRefused(() -> rows("gene;a\ng1;1.234\ng2;5.678\n"), "`decimal=,`");
  }

  @Test
  void oneTypoDoesNotRescaleAWholeFile() {
    for (String cell : List.of("1,234", "1.234")) {
      String text = "gene\ta\n" + ("g\t" + cell + "\n").repeat(200) + "h\t1,23\n";
      assertRefused(() -> rows(text), "`decimal=,`");
    }
    assertRefused(() -> rows("gene\ta\ng\t1.5\nh\t2,5\ni\t3.5\n"), "line 3, column \"a\": \"2,5\"");
  }

  @Test
  void anAmbiguousColumnThatIsNotUsedDoesNoHarm() {
    StudyOptions options = sheet("sample;group;reads\na;A;1,234\nb;B;5,678\n");
    assertEquals(CLEAN, features(study("gene,a,b\ng1,1.5,2\ng2,3,4", options)));
  }

  @Test
  void aTypoIsAnErrorWithItsPlaceEvenInTheFirstColumn() {
    assertRefused(
        () -> study("a,group\n1,A\n\n\"1,2O4\",B\n3,B\n", byGroup()),
        "data, line 4, column \"a\": \"1,2O4\" is not a number. Correct it");
    assertRefused(() -> study("group,a,b\nA,1,5%\nB,2,6%\n", byGroup()), "\"5%\"", "without signs");
    assertRefused(() -> rows("gene,a\ng,1e999\nh,1\n"), "\"1e999\" is not a number. Correct it");
    assertRefused(() -> study("gene,a,b\ng,x,1\nh,y,2", sheet("sample,group\na,A\nb,B")), "\"x\"");
  }

  @Test
  void otherSpellingsOfMissingMustBeDeclared() {
    String text = "group,a,b\n0,n.d.,-999.0\n0,n.d.,0\n1,N.D.,3\n1,4,5\n";
    assertRefused(() -> study(text, byGroup()), "\"n.d.\"", "`missing`");
    reading = new ReadOptions(null, null, List.of("n.d.", "-999", "0"), null, 0, 0, null, null);
    Study study = study(text, byGroup());
    assertEquals(List.of("a: NaN NaN NaN 4", "b: NaN NaN 3 5"), features(study));
    assertEquals(List.of("0", "0", "1", "1"), groups(study));
  }

  @Test
  void groupsThatDifferInCaseAreRefusedUnlessKeepListsBoth() {
    String text = "group,a\nControl,1\ncontrol,2\n";
    assertRefused(() -> study(text, byGroup()), "\"Control\" (line 2)", "\"control\" (line 3)");
    StudyOptions both = byGroup().keep("group", List.of("Control", "control"));
    assertEquals(List.of("Control", "control"), groups(study(text, both)));
    assertRefused(() -> study(text, byGroup().keep("group", List.of("Control"))), "the same?");
  }

  @Test
  void spacesAndSeparateAccentsDoNotSplitAGroup() {
    Study study = study(" GROUP ,a\nTraite\u0301,1\n\u00a0Trait\u00e9 ,2\nNA,3\n", byGroup());
    assertEquals(Arrays.asList("Trait\u00e9", "Trait\u00e9", null), groups(study));
  }

  @Test
  void aGenesLengthIsNeverASample() {
    String counts = "Geneid\tChr\tStart\tEnd\tStrand\tLength\ta\tb\n";
    counts += "g1\t1\t10\t20\t+\t11\t1.5\t2\ng2\t1;1\t5;9\t7;12\t-;-\t7\t3\t4\n";
    Study study = study("# Program:featureCounts \"-o\"\n" + counts, new StudyOptions());
    assertEquals(CLEAN, features(study));
    assertEquals(List.of(), study.notes());
    assertEquals(CLEAN, rows("gene,length,a,b\ng1,900,1.5,2\ng2,800,3,4\n"));
  }

  @Test
  void bookkeepingAmongTheNumbersGetsAWarning() {
    assertNote(study("Idx,group,m\n1,A,5\n2,B,6\n", byGroup()), true, "\"Idx\"");
  }

  @Test
  void aFlagAmongFractionsGetsAWarningButNotAmongCounts() {
    String head = "group,smoker,a,b,c\n";
    String counts = "A,0,3,4,5\nB,1,6,7,8\n".repeat(4);
    String fractions = "A,0,3.5,4.5,5.5\nB,1,6,7,8\n".repeat(4);
    assertNote(study(head + fractions, byGroup()), true, "\"smoker\"");
    assertNoWarning(study(head + counts, byGroup()));
    assertNoWarning(study(head + fractions, byGroup().exclude(List.of("smoker"))));
  }

  @Test
  void rowsOfSummariesGetAWarningUntilTheyAreExcluded() {
    String total = "gene,a\ng1,1\ng2,2\nTotal,3\n";
    assertNote(study(total, inRows()), true, "\"Total\"");
    assertNoWarning(study(total, inRows().exclude(List.of("Total"))));
    assertNote(study("gene,a\n__no_feature,90\ng1,1\n", inRows()), true, "\"__no_feature\"");
    assertNote(study("id,group,m\na,A,1\nMean,A,1\nb,B,2\n", byGroup()), true, "\"Mean\"");
    assertNoWarning(study("stat,a\nmean,1\nskew,2\n", inRows()));
  }

  @Test
  void groupsMayStandInARowUnderTheSampleNames() {
    Study study = study("name,a,b\ngroup,WT,KO\ng1,1.5,2\ng2,3,4\n", byGroup());
    assertEquals(CLEAN, features(study));
    assertEquals(List.of("WT", "KO"), groups(study));
    assertNoWarning(study);
    assertNote(study("name,a,b\ngroup,WT,KO\nbatch,1,2\ng1,3,4\n", byGroup()), true, "\"batch\"");
    assertEquals(CLEAN, features(study(",a,b\ngroup,WT,KO\ng1,1.5,2\ng2,3,4\n", byGroup())));
  }

  @Test
  void lineEndsInsideQuotesMergeNoRows() {
    assertEquals(
        List.of("a\nb: 1", "c\nd: 2", "e: 3"), rows("g,s\n\"a\rb\",1\n\"c\r\nd\",2\ne,3\n"));
  }

  @Test
  void aStrayQuoteSwallowsNoRows() {
    assertRefused(() -> rows("g\ta\tb\n\"g1\t1\t2\ng2\t3\t4\ng3\"\t5\t6\n"), "line 2", "a quote");
    assertRefused(
        () -> rows("g,a,b\ng0,1,2\ng1,\"1,2\ng2,3,4\n"), "line 3, column \"a\"", "a quote");
    assertRefused(() -> rows("g,a,b\ng0,1,2\n\"g 1 x,1,2\ng2,3,4\n"), "line 3", "a quote");
  }

  @Test
  void aRaggedRowIsAnError() {
    assertRefused(() -> rows("g,a,b\ng1,1,2\ng2,3\ng3,5,6\n"), "line 3 has 2 cells", "\"b\"");
    assertRefused(() -> rows("g,a,b\ng1,1,2\ng2,3,4,5\ng3,5,6\n"), "line 3 has 4 cells");
    assertRefused(() -> rows("g,a,b\ng1,1,2,9\ng2,3,4\ng3,5,6\n"), "line 2 has 4 cells");
    assertRefused(() -> rows("g,a,b\ng1,1,2\ng2,3,4\ng3,5"), "line 4 has 2 cells");
    assertRefused(() -> rows("g,a\ng1,1,2,3,4\ng2,3,4,5,6\ng3,1,1,1,1\n"), "line 2 has 5 cells");
    assertRefused(() -> rows("g,a,b\ng1,1,2\ng2,1,2\n\nlong gene name;3;4\n"), "line 5");
  }

  @Test
  void aFileWithoutATableSaysWhy() {
    assertRefused(() -> rows(""), "data is empty");
    assertRefused(() -> rows(" \n\t\n"), "data is empty");
    assertRefused(() -> rows("# only this\n"), "no table");
    assertRefused(() -> rows("gene,a,b\n"), "no rows");
    assertRefused(() -> rows("gene,a\ng1,x\n"), "no column of numbers", "line 2");
    assertRefused(() -> rows("\u0001\u0002\0\u0003abc"), "not text");
    assertRefused(() -> study("PAR1\u0015".getBytes(ISO_8859_1), inRows()), "Parquet");
    file("counts.csv", "");
    String typo = folder.resolve("count.csv").toString();
    assertRefused(() -> TableFiles.readSheet(typo, reading), "no file", "\"counts.csv\"");
    assertRefused(() -> TableFiles.readSheet(folder.toString(), reading), "is a folder");
  }

  @Test
  void aGzipFileThatWasCutShortIsRefused() {
    byte[] whole = gzip(("gene,a\n" + "g,1\n".repeat(50_000)).getBytes(UTF_8));
    assertRefused(() -> study(Arrays.copyOf(whole, whole.length - 20), inRows()), "cut short");
  }

  @Test
  void everyMemberOfAGzipStreamOnStandardInputIsRead() {
    InputStream before = System.in;
    try {
      // As on a slow pipe, nothing is "available" when the first member ends.
      System.setIn(
          new SequenceInputStream(
              new ByteArrayInputStream(gzip("gene,a,b\ng1,1.5,2\n".getBytes(UTF_8))),
              new ByteArrayInputStream(gzip("g2,3,4\n".getBytes(UTF_8)))));
      assertEquals(
          CLEAN, features(Study.of(TableFiles.readData("-", reading, inRows()), null, inRows())));
    } finally {
      System.setIn(before);
    }
  }

  @Test
  void tablesLongerAndWiderThanEveryBufferAreReadWhole() {
    StringBuilder text = new StringBuilder("gene;a;b\r\n");
    for (int i = 0; i < 40_000; i++) {
      text.append("\u00e9").append(i).append(';').append(i).append(",5;1.000\r\n");
    }
    List<String> rows = rows(text.toString());
    assertEquals(40_000, rows.size());
    for (int i = 0; i < rows.size(); i++) {
      assertEquals("\u00e9" + i + ": " + i + ".5 1000", rows.get(i));
    }
    String wide =
        "A title\n\ngroup" + ",f".repeat(70_000) + ("\nA" + ",7".repeat(70_000)).repeat(6);
    assertEquals("f: 7 7 7 7 7 7", features(study(wide, byGroup())).get(69_999));
  }
}
