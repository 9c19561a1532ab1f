package org.hlscan.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Small made-up files in the shapes that instruments and pipelines export. In a command, S and S8
 * stand for the sample sheets of 12 and 8 samples, and ~ for a space.
 */
class ExportsTest {
  private static final Path FOLDER = Path.of("src/test/resources/exports");

  private static Run estimate(String command) {
    List<String> args = new ArrayList<>(List.of("estimate", "--output", "-"));
    String whole = command.replaceAll(" S(8?)( |$)", " --samples sheet$1.csv --reference ctl$2");
    for (String word : whole.split(" +", -1)) {
      Path file = FOLDER.resolve(word);
      args.add(Files.exists(file) ? file.toString() : word.replace('~', ' '));
    }
    return Run.of(args.toArray(new String[0]));
  }

  private static void assertSays(Run run, String parts) {
    String said = run.err().replaceAll("\\s+", " ");
    for (String part : parts.split(" \\.\\.\\. ", -1)) {
      assertTrue(said.contains(part), () -> part + " is not in: " + said);
    }
  }

  /** Each estimate is the median of the differences or pairwise means in the cells that count. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          missing_code.csv --one-sample --missing -99.99         | Elm      | 0.67
          one_column_decimal_comma.csv --one-sample --decimal ,  | change   | 2.875
          ids_data.csv --samples ids_sheet.csv                   | f1       | 3
          ok.gct --samples case.cls --reference Normal           | g1       | 1.0175
          labelrow.tsv --group grp --missing 0                   | g        | -4
          blank_names.tsv S                                      | line 2   | 0.15
          stacked_header.xlsx S --exclude LOD                    | BBB      | -0.395
          stacked_header.xlsx S --exclude LOD --header-line 4    | K02      | -0.395
          tenx_renamed/GSE1_counts.mtx.gz --one-sample           | CD4      | 5
          dates_1904.xlsx --one-sample --features-in rows        | 2020-03-01 | 10.4985
          dates_iso.xlsx --one-sample --features-in rows --exclude when | g0 | 3.5
          id_as_sample.tsv --one-sample --features-in rows       | AAA      | -0.8325
          class_names_features.csv S8 --id Name                  | AAA      | 22
          renamed.tsv --samples renamed_sheet.csv                | g1       | -6
          repeated_control.csv S --exclude POOL                  | AAA      | 1
          label_null.csv --group group --reference null          | f        | 10
          class_first.tsv --group class                          | taxon0   | 0.255
          two_label_rows.tsv --group group                       | taxon0   | -0.195
          two_label_rows.tsv --group group --exclude sex         | taxon0   | -0.195
          dataset.soft S                                         | p0_at    | 1.205
          geo_quote.txt --samples geo_sheet.csv                  | 7892501  | 1.088
          units_row.csv --group group                            | alanine  | 1.11
          typed_rows.txt S8 --id Gene --exclude Peptides         | AAA      | 1.905
          corner_header.txt --group Class --id Metabolite~name   | CCC      | -27.65
          corner_header.txt S8 --exclude Average~Rt(min)         | 0        | 41.8
          sections.adat --group Arm --reference ctl              | 901-1    | 48.75
          sections.adat --group Arm --header-line 21             | CCC      | -24
          two_blocks.csv S8 --exclude Raw~abundance,m/z          | AAA      | 33.4
          plain.csv --samples lanes_sheet.csv --reference ctl    | AAA      | 21.9
          path_names.tsv S8                                      | CCC      | -12.15
          """)
  void isReadWithoutAWarning(String command, String feature, double estimate) {
    Run run = estimate(command);
    assertEstimate(run, feature, estimate);
    assertFalse(run.err().contains("Warning"), run.err());
  }

  private static void assertEstimate(Run run, String feature, double estimate) {
    assertEquals(0, run.code(), run.err());
    String row = run.out().lines().filter(line -> line.startsWith(feature + ",")).findFirst().get();
    assertEquals(estimate, Double.parseDouble(row.split(",", -1)[4]), 1e-9);
  }

  /** The estimates are those of the first column as scipy.io.mmread gives it. */
  @ParameterizedTest
  @CsvSource({"uint.mtx, 1, 302.5", "arr_sym.mtx, 1, 6", "arr_sym.mtx, 3, 5.75"})
  void matricesAreReadAsSciPyWritesThem(String file, String feature, double estimate) {
    assertEstimate(estimate(file + " --one-sample"), feature, estimate);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          v13.gct --group grp --covariates dose         | 1 sample without "dose": "s3"
          summary_below.csv --group group               | Warning: Nothing was read ... line 9 on
          mean_sd_columns.csv --one-sample --features-in rows | Warning ... "Mean" and "SD"
          commented_row.csv --group group               | Warning ... "#s3"
          unmapped.tsv S                                | "UNCLASSIFIED", "UNMAPPED" and "UNKNOWN"
          protein_groups.txt S --exclude Intensity      | "REV__Q00003" and "CON__Q00004" ... --missing 0
          one_column_decimal_comma.csv --one-sample     | Warning ... --decimal ,
          formula_if.xlsx --one-sample --features-in rows   | 2 formulas that may never have been
          formula_zero.xlsx --one-sample --features-in rows | 8 formulas that may never have been
          dates_east_asian.xlsx --group group           | without numbers ("X")
          class_names_features.csv S8                   | Warning ... --id Name
          repeated_control.csv S                        | Left out ... "POOL"
          """)
  void whatIsDoubtfulOrLeftOutIsNamed(String command, String parts) {
    Run run = estimate(command);
    assertEquals(0, run.code(), run.err());
    assertSays(run, parts);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          long_numbered.csv --group Arm                    | --names-from Assay, --values-from Level
          long_numbered.csv --group Arm --subject SampleID | is a long table
          missing_code.csv --one-sample                    | -99.99 recurs ... --missing -99.99 ... --missing none
          cut_member.csv.gz --group group                  | cut short
          protein_groups.txt S                             | "Intensity s1" and "LFQ intensity s1"
          two_blocks.csv S8                                | twice, in 2 blocks ... --exclude ("Raw abundance"
          plain.csv S8 --header-line 9                     | nothing from line 9 on
          plain.csv S8 --header-line 0                     | counts from 1
          """)
  void aRefusalNamesTheCure(String command, String parts) {
    Run run = estimate(command);
    assertEquals(2, run.code(), run.err());
    assertSays(run, parts);
  }
}
