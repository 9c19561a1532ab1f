package org.hlscan.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.hlscan.TestResult;
import org.hlscan.io.write.Json;
import org.hlscan.io.write.JsonObject;
import org.hlscan.io.write.StoredResult;
import org.hlscan.support.Version;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class MainTest {
  private static final String DATA =
      """
      id,arm,site,u,"v,w",=A1
      s1,ctl,A,1,0,5
      s2,ctl,A,2,0,6
      s3,drug,A,4,6,7
      s4,drug,A,8,0,9
      s5,drug,B,100,100,100
      """;

  @TempDir Path folder;

  @BeforeEach
  void writeData() throws IOException {
    Files.writeString(folder.resolve("data.csv"), DATA);
  }

  @Test
  void theDemoFindsTheKnownGenesAndItsFilesAgree() throws IOException {
    Run demo = run("demo --output ~/demo.json --report ~/demo.html --data ~/golub.csv");
    assertEquals(new Run(0, "", demo.err()), demo);
    TestResult result = StoredResult.read(folder + "/demo.json");
    TestResult.Row gene =
        result.rows().stream()
            .filter(row -> row.feature().equals("M27891_at"))
            .findFirst()
            .orElseThrow();
    // In R: median(outer(golub[829, 28:38], golub[829, 1:27], "-")).
    assertEquals(2.79483, gene.estimate(), 1e-12);
    assertEquals("AML vs ALL", gene.comparison());
    run("test ~/golub.csv --group group --method bootstrap -o ~/bootstrap.json");
    // The ideal bootstrap, by exact recursion, finds 532. Borrowing finds more.
    int found = StoredResult.read(folder + "/bootstrap.json").significant().size();
    assertTrue(found >= 515 && found <= 550, "found " + found);
    assertTrue(result.significant().size() > found);

    assertEquals(0, run("report ~/demo.json --output ~/again.html").code());
    assertEquals(read("demo.html"), read("again.html"));
    assertEquals(0, run("test ~/golub.csv --group group --reference ALL -o ~/file.json").code());
    assertEquals(result.rows(), StoredResult.read(folder + "/file.json").rows());
  }

  @Test
  void withoutOutputComeASummaryAndTheTopTen() {
    run("simulate --case 6 --n-x 8 --n-features 30 --signals 1 --shift 50 -o ~/sim.csv");
    Run run = run("test ~/sim.csv --group group");
    List<String> lines = run.out().lines().toList();
    assertTrue(lines.get(0).contains(" of 30 features"), run.out());
    assertEquals("Tested by borrowing strength across features.", lines.get(1));
    assertTrue(
        lines.get(3).matches("feature +estimate +conf_low +conf_high +p_value .*"), run.out());
    assertTrue(lines.get(4).startsWith("f1 "), run.out());
    assertTrue(lines.get(15).startsWith("The top 10 of 30 rows"), run.out());
    assertEquals("", run.err());
    String noted = run("test ~/sim.csv --group group --draws 9").err();
    assertEquals("Note: --draws has no effect here: --method auto takes none.", noted.strip());
  }

  @Test
  void standardOutputHoldsOnlyTheTable() throws IOException {
    String call = "estimate ~/data.csv --group arm --reference ctl --keep site=A --exclude v\\,w";
    // The medians of 4 and 8 minus 1 and 2, and of 7 and 9 minus 5 and 6.
    String expected =
        """
        feature,comparison,n_x,n_y,estimate
        u,drug vs ctl,2,2,4.5
        "'=A1",drug vs ctl,2,2,2.5
        """;
    assertEquals(expected, run(call + " --output -").out());
    assertEquals("", run(call + " --output ~/out.tsv").out());
    assertEquals(expected.replace(',', '\t'), read("out.tsv"));
  }

  @Test
  void theGlobalTestsNumbersAreAtTheTopOfItsJsonAndInItsSummary() throws IOException {
    run("simulate --case 8 --n-x 30 --n-features 20 --shift 9 -o ~/sim.csv --truth ~/truth.csv");
    assertTrue(read("truth.csv").startsWith("feature,shift\nf1,9\n"));
    Run run = run("global ~/sim.csv --group group --draws 199 -o ~/global.json");
    JsonObject json = Json.parse(read("global.json"));
    assertTrue(json.number("statistic") > json.number("critical_value"));
    assertEquals(20, json.list("table").size());
    assertTrue(run.err().contains("p-value = "), run.err());
    assertTrue(run("global ~/sim.csv --group group").out().contains("The top 10 of 20"));
    Run report = run("report ~/global.json");
    assertEquals(2, report.code());
    assertTrue(report.err().contains("hlscan test DATA --output"), report.err());
  }

  @Test
  void aSeedKeepsAllItsDigits() {
    String call = "simulate --n-x 2 --n-features 1 --seed 900719925474099";
    assertEquals(run(call + "3").out(), run(call + "3").out());
    assertFalse(run(call + "3").out().equals(run(call + "2").out()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          tset ~/data.csv                              | Did you mean "hlscan test"?
          ~/data.csv                                   | as in: hlscan test DATA
          test                                         | Name the file to read
          test ~/none.csv --group arm                  | none.csv
          test ~/data.csv                              | --one-sample
          test ~/data.csv --group amr                  | Did you mean "arm"?
          test ~/data.csv --group arm --reference x    | --reference "x"
          test ~/data.csv --group arm --conf_level 0.9 | Did you mean --conf-level?
          test ~/data.csv --group arm --fdr=0.1        | Did you mean --alpha?
          test ~/data.csv --group arm --paired         | Give --pair
          test ~/data.csv --group arm --conf-level 95  | --conf-level must be above 0.5
          test ~/data.csv --group arm --alpha 5%       | --alpha must be one number, but it is "5%".
          test ~/data.csv --group arm --draws 1e999999999 | --draws is out of range
          test ~/data.csv --group arm --method welch   | --method must be one of
          test ~/data.csv --group arm --keep site      | --keep must be a column and its values
          test ~/data.csv --group arm --exclude u site | "site" belongs to no option
          test ~/data.csv --group arm --group site     | --group is given twice
          test ~/data.csv --group arm --alpha          | --alpha needs a value
          test - --samples -                           | cannot both come from standard input
          test ~/data.csv --group arm --report ~/data.csv | uses that file for something else
          test ~/data.csv --group arm --report ~/out.csv  | uses that file for something else
          test ~/data.csv --group arm --report ~/no/a.html | there is no folder
          global ~/data.csv --group arm --alpha 0.1    | --alpha plays no part here
          global ~/data.csv --group arm --report a.html | make it with "hlscan test"
          test ~/data.csv ~/out.csv                    | Give a sample sheet as --samples
          simulate --case 9                            | --case must be from 1 to 8
          simulate --truth ~/truth.txt                 | End it in .csv, .tsv,
          report ~/data.csv                            | line 1: this is not JSON
          """)
  void aBadCallGetsOneLineAndChangesNoFile(String call, String message) throws IOException {
    Files.writeString(folder.resolve("out.csv"), "old");
    Run run = run(call.replaceFirst("(?= )|$", " --output ~/out.csv"));
    assertEquals(new Run(2, "", run.err()), run);
    assertEquals(1, run.err().lines().count(), run.err());
    assertTrue(run.err().startsWith("hlscan: ") && run.err().contains(message), run.err());
    assertEquals("old", read("out.csv"));
    assertEquals(DATA, read("data.csv"));
  }

  @ParameterizedTest
  @EnumSource(Subcommand.class)
  void everyCommandHasHelpWithExamples(Subcommand command) {
    Run help = run(command + " --help");
    assertEquals(new Run(0, help.out(), ""), help);
    assertEquals(help, run("help " + command));
    assertTrue(
        help.out().contains("Examples:") && help.out().contains("  hlscan " + command), help.out());
    SurfaceTest.flags(command)
        .forEach(flag -> assertTrue(help.out().contains(flag.longestName()), flag.longestName()));
    assertTrue(run("--help").out().contains("\n  " + command + " "));
  }

  @Test
  void theVersionGoesToStandardOutputAndNoCommandIsABadCall() {
    assertEquals("hlscan " + Version.CURRENT, run("--version").out().strip());
    assertEquals(new Run(2, "", run("--help").out()), Run.of());
  }

  /** Runs a call in which ~ stands for the test's folder. */
  private Run run(String call) {
    return Run.of(
        Arrays.stream(call.split(" "))
            .map(word -> word.replace("~", folder.toString()))
            .toArray(String[]::new));
  }

  private String read(String name) throws IOException {
    return Files.readString(folder.resolve(name));
  }
}
