package org.hlscan.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.hlscan.study.ExampleStudies.assertNote;
import static org.hlscan.study.ExampleStudies.assertRefused;
import static org.hlscan.study.ExampleStudies.byGroup;
import static org.hlscan.study.ExampleStudies.features;
import static org.hlscan.study.ExampleStudies.groups;
import static org.hlscan.study.ExampleStudies.samples;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import org.hlscan.study.Labels;
import org.hlscan.study.Study;
import org.hlscan.study.StudyOptions;
import org.junit.jupiter.api.Test;

/** Workbooks, GCT with CLS, and Matrix Market. */
class FormatsTest extends FileTestBase {
  static final String GCT =
      "#1.2\n2\t3\nNAME\tDescription\ta\tb\tc\ng1\t11\t1.5\t0\t\ng2\t12\t0\t4\t5\n";
  static final String GCT_13 =
      """
      #1.3
      2\t3\t1\t2
      id\tsize\ta\tb\tc
      tissue\tna\tgut\tgut\tskin
      age\tna\t30\t41.5\t52
      g1\t11\t1.5\t0\tNA
      g2\t12\t0\t4\t5
      """;
  static final String MATRIX =
      """
      %%MatrixMarket matrix coordinate real general
      % a comment
      2 3 4
      2 3 5
      1 1 1.5
      2 2 4e0
      1 3 nan
      """;
  static final String SHEET = "Study 12\n\n|gene|a|b|c\n|g1|1.5|0\n|g2|0|4|5\n\n";

  private static final List<String> CLEAN = List.of("g1: 1.5 0 NaN", "g2: 0 4 5");

  @Test
  void aWorkbookIsReadLikeText() {
    assertEquals(CLEAN, features(study(Xlsx.of("Data", SHEET), inRows())));
    assertEquals(CLEAN, features(study(gzip(Xlsx.of("Data", SHEET)), inRows())));
  }

  @Test
  void aWorkbooksCellsAreWhatItsUserSees() {
    String sheet =
        """
        day|group|a|b
        [s='1'><v>45306</v>|[s='2'><v>7</v>|[s='3'><v>1.234</v>|[><f>C2*2</f><v>2.468</v>
        [s='1'><v>45307.5</v>|[t='b'><v>1</v>|[t='e'><v>#N/A</v>|[t='str'><f>D9</f><v> 3 </v>
        70.033640000000005|2|1E-3|[t='str'><f>IF(D9,1,"")</f><v></v>
        """;
    Study study = study(Xlsx.of("Data", sheet), byGroup());
    assertEquals(List.of("2024-01-15", "2024-01-16T12:00", "70.03364"), samples(study));
    assertEquals(List.of("007", "TRUE", "2"), groups(study));
    assertEquals(List.of("a: 1.234 NaN 0.001", "b: 2.468 3 NaN"), features(study));
  }

  @Test
  void errorsAndUncalculatedFormulasAreNotMissingValues() {
    for (String cell : List.of("[t='e'><v>#DIV/0!</v>", "[><f>B2+1</f>", "[><f>B2+1</f><v/>")) {
      byte[] book = Xlsx.of("Data", "gene|a\ng1|1\ng2|" + cell + "\ng3|3");
      assertRefused(() -> study(book, inRows()), "data, row 3, column \"a\"", "not a number");
    }
  }

  @Test
  void theWorksheetIsTheOneThatFitsOrTheOneNamed() {
    String labels = "sample|group|age\na|A|30\nb|A|40\nc|B|50";
    byte[] book = Xlsx.of("Read me", "About this file", "Counts", SHEET, "Other", "x|y\n1|2\n3|4");
    Study study = study(book, sheet(labels.replace('|', ',')));
    assertEquals(CLEAN, features(study));
    assertNote(study, false, "\"Counts\" was read");
    assertRefused(() -> study(book, inRows()), "\"Counts\" and \"Other\"", "`sheet`");
    for (String name : List.of("counts", "2")) {
      reading = new ReadOptions(name, null, null, null, 0, 0, null, null);
      assertEquals(CLEAN, features(study(book, inRows())));
    }
    reading = new ReadOptions("Count", null, null, null, 0, 0, null, null);
    assertRefused(() -> study(book, inRows()), "Did you mean \"Counts\"?");
    assertRefused(() -> rows("gene,a\ng,1\n"), "not a workbook");
  }

  @Test
  void oneWorkbookCanHoldTheDataAndTheSampleSheet() {
    byte[] book = Xlsx.of("Samples", "sample|group|age\na|A|30\nb|A|40\nc|B|50", "Counts", SHEET);
    StudyOptions options = new StudyOptions();
    options.samples(TableFiles.readSheet(file("data", book), reading));
    assertEquals(CLEAN, features(study(book, options)));
  }

  @Test
  void otherArchivesAndDamagedWorkbooksAreRefused() {
    assertRefused(() -> study(Xlsx.zip(Map.of("a.csv", "a\n1")), inRows()), "zip archive");
    Map<String, String> parts = Xlsx.parts("Data", SHEET);
    parts.put("xl/s0.xml", parts.get("xl/s0.xml").substring(0, 400));
    assertRefused(() -> study(Xlsx.zip(parts), inRows()), "damaged");
  }

  @Test
  void gctTakesItsGroupsFromClsByPosition() {
    for (String labels : List.of("T T N", "0 0 1", "1\t1\t2", "x x y")) {
      Study study = study(GCT, sheet("3 2 1\r\n# T N\r\n" + labels + "\r\n"));
      assertEquals(CLEAN, features(study));
      assertEquals(List.of("T", "T", "N"), groups(study));
    }
    assertEquals(List.of("N", "T", "T"), groups(study(GCT, sheet("3 2 1\n#T N\nN T T\n"))));
  }

  @Test
  void aClsFileThatCouldBeReadInTwoWaysIsRefused() {
    assertRefused(() -> sheet("3 2 1\n# T N\n1 0 0\n"), "line 2", "unclear which is which");
    assertRefused(() -> sheet("4 2 1\n# T N\nT T N\n"), "declares 4 samples");
    assertRefused(() -> study(GCT, sheet("2 2 1\n# T N\nT N\n")), "2 rows", "3 samples");
  }

  @Test
  void gctDescribesItsOwnSamplesFromVersion13() {
    StudyOptions options = new StudyOptions().group(Labels.column("tissue"));
    Study study = study(GCT_13, options.covariate(Labels.column("age")));
    assertEquals(CLEAN, features(study));
    assertEquals(List.of("gut", "gut", "skin"), groups(study));
    assertEquals(41.5, study.design().covariates().get(0).values()[1]);
  }

  @Test
  void gctSurvivesASpreadsheetButNotALostRow() {
    String padded = GCT.replace("#1.2\n2\t3", "#1.2\t\t\t\t\n2\t3\t\t\t");
    assertEquals(CLEAN, features(study(padded, new StudyOptions())));
    assertRefused(() -> rows(GCT.replace("2\t3\n", "3\t3\n")), "line 2 declares 3 features");
  }

  @Test
  void matrixMarketFindsItsNamesAndStaysSparse() {
    file("GSM1_matrix.mtx.gz", gzip(MATRIX.getBytes(UTF_8)));
    file("GSM1_features.tsv.gz", gzip("E1\tg1\tGene\nE2\tg2\tGene\n".getBytes(UTF_8)));
    file("GSM1_barcodes.tsv", "a\nb\nc\n");
    StudyOptions options = sheet("barcode,group\nc,B\na,A\nb,A\n");
    Study study = inFolder(options);
    assertEquals(CLEAN, features(study));
    assertEquals(List.of("A", "A", "B"), groups(study));
    assertTrue(study.features().isSparse());
    assertEquals("E2", inFolder(options.id("gene_id")).features().featureName(1));
    file("GSM1_barcodes.tsv", "a\nb\n");
    assertRefused(() -> inFolder(options), "GSM1_barcodes.tsv has 2 lines", "3 columns");
  }

  private Study inFolder(StudyOptions options) {
    return Study.of(TableFiles.readData(folder.toString(), reading, options), null, options);
  }

  @Test
  void matrixMarketMayHaveCellsInRowsOrBeDenseOrSymmetric() {
    String banner = "%%MatrixMarket matrix ";
    assertEquals(
        List.of("1: 0 1", "2: 1 1"),
        rows(banner + "coordinate pattern symmetric\n2 2 2\n2 1\n2 2"));
    file("matrix.mtx", banner + "array real general\n3 2\n1.5\n0\nNaN\n0\n4\n5\n");
    file("genes.tsv", "g1\ng2\n");
    file("barcodes.tsv", "a\nb\nc\n");
    assertEquals(CLEAN, features(inFolder(new StudyOptions())));
  }

  @Test
  void aFalseMatrixIsRefused() {
    assertRefused(() -> rows(MATRIX.replace("2 3 4", "2 3 2000000000")), "but the file has 4");
    assertRefused(() -> rows(MATRIX.replace("2 3 4", "2 2000000000 4")), "limit");
    assertRefused(() -> rows(MATRIX.replace("2 2 4e0", "0 2 4")), "line 6", "not a row");

    assertRefused(() -> rows(MATRIX.replace("real", "complex")), "real and general");
  }

  @Test
  void entriesForOneCellAddUp() {
    String matrix =
        "%%MatrixMarket matrix coordinate real general\n2 2 4\n1 2 1\n2 1 5\n1 1 7\n1 2 2.5\n";
    assertEquals(List.of("1: 7 3.5", "2: 5 0"), rows(matrix));
  }
}
