package org.hlscan.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Columns of numbers that may stand for categories, as covariates and as groups. */
class WholeNumbersTest {
  @TempDir static Path folder;

  @BeforeAll
  static void write() throws IOException {
    Map<String, IntFunction<Object>> columns = new LinkedHashMap<>();
    columns.put("id", i -> "s" + i);
    columns.put("g", i -> i % 2 == 0 ? "a" : "b");
    columns.put("three", i -> 1 + i / 3 % 3);
    columns.put("centred", i -> i / 3 % 3 - 1);
    columns.put("eight", i -> Math.min(7, i / 3));
    columns.put("nine", i -> Math.min(8, i / 3));
    columns.put("rare", i -> i < 2 ? 9 : i % 3);
    columns.put("gappy", i -> i == 0 ? "" : 20240101 + i % 3);
    columns.put("halves", i -> i % 3 / 2.0);
    columns.put("flag", i -> i / 4 % 2);
    columns.put("nested", i -> i % 4);
    columns.put("pair", i -> i / 2);
    columns.put("donor", i -> "d" + i % 8);
    columns.put("donorAge", i -> 30 + i % 8 * (i % 8) % 29);
    columns.put("site", i -> 1 + i % 12 / 4);
    columns.put("mouse", i -> "m" + i % 12);
    columns.put("age", i -> 20 + i * i % 47 + i / 40);
    columns.put("hour", i -> 4 * (i / 3));
    columns.put("cluster", i -> (int) Math.sqrt(4 * i + 1) - 1);
    StringBuilder sheet = new StringBuilder(String.join(",", columns.keySet()));
    StringBuilder data = new StringBuilder("id,u,v");
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 48; i++) {
      int sample = i;
      sheet
          .append('\n')
          .append(
              columns.values().stream()
                  .map(column -> "" + column.apply(sample))
                  .collect(Collectors.joining(",")));
      data.append("\ns%d,%s,%s".formatted(i, random.nextInt(9000), random.nextInt(9000)));
    }
    Files.writeString(folder.resolve("sheet.csv"), sheet);
    Files.writeString(folder.resolve("data.csv"), data);
  }

  /** Runs a call in which @ stands for this variable. */
  private static Run run(String call, String variable) {
    return Run.of(
        Stream.concat(
                Stream.of(call.replace("@", variable).split(" ")),
                Stream.of(folder + "/data.csv", "--samples", folder + "/sheet.csv", "-o", "-"))
            .toArray(String[]::new));
  }

  private static String table(String call, String variable) {
    Run run = run(call, variable);
    assertEquals(0, run.code(), run.err());
    return run.out();
  }

  @ParameterizedTest
  @CsvSource({
    "test --group g --covariates @, three",
    "test --group g --covariates @, eight",
    "test --group g --covariates @, gappy",
    "test --group g --subject mouse --combine sum --covariates @, site",
    "global --group g --covariates @, three",
    "model --formula ~g+@, three",
    "model --formula ~@+g --contrast g:b-a, eight",
    "model --formula ~g*@ --test g, three"
  })
  void aFewWellFilledValuesAreCategoriesUnlessNumeric(String call, String name) {
    assertEquals(table(call, "factor(" + name + ")"), table(call, name));
    assertNotEquals(table(call, "numeric(" + name + ")"), table(call, name));
    String said = run(call, name).err();
    assertTrue(
        said.contains("numeric(" + name + ")") && !said.contains("fitted as a number"), said);
  }

  @ParameterizedTest
  @CsvSource({
    "test --group g --covariates @, nine, Warning",
    "test --group g --covariates @, rare, Warning",
    "test --group g --covariates @, halves,",
    "test --group g --subject donor --covariates @, donorAge,",
    "test --group g --subject donor --combine sum --covariates @, donorAge,",
    "test --one-sample --covariates @, flag,",
    "model --formula ~g+@, pair, Warning",
    "model --formula ~@+g, three, Note",
    "model --formula ~g*@ --test g:@, three, Note"
  })
  void othersKeepTheirSlope(String call, String name, String doubt) {
    String forced = "numeric(" + name + ")";
    assertEquals(table(call, forced).replace(forced, name), table(call, name));
    String said = run(call, name).err();
    String words = "\"" + name + "\" was fitted as a number";
    assertTrue(doubt == null ? !said.contains(words) : said.contains(doubt + ": " + words), said);
    assertFalse(run(call, forced).err().contains("fitted as a number"));
  }

  @Test
  void anEffectInAnInteractionStaysTheOneAtZero() {
    assertEquals(
        table("model --formula ~g*@ --test g --reference 0", "factor(centred)"),
        table("model --formula ~g*@ --test g", "centred"));
  }

  @ParameterizedTest
  @CsvSource({
    "test --one-sample --covariates @, three, numeric",
    "test --one-sample --covariates @, three, factor",
    "test --group g --covariates @, nested, numeric",
    "model --formula ~g+@, nested, numeric",
    "model --formula ~@ --contrast three:2-1, three, factor",
    "test --group @, age, factor"
  })
  void aRefusalNamesACureThatWorks(String call, String name, String function) {
    String cure = function + "(" + name + ")";
    Run run = run(call, name);
    assertEquals(2, run.code());
    assertTrue(run.err().contains(cure), run.err());
    table(call, cure);
  }

  @Test
  void aMeasurementIsNoGroupButPlannedTimesAndClustersAre() {
    assertTrue(run("test --group @", "age").err().contains("with the formula \"~ age\""));
    table("model --formula ~@", "age");
    table("test --group @", "hour");
    table("test --group @", "cluster");
  }

  @ParameterizedTest
  @CsvSource({"test --group g --covariates @", "model --formula ~g+@"})
  void textCannotBeNumeric(String call) {
    Run run = run(call, "numeric(donor)");
    assertEquals(2, run.code());
    assertTrue(run.err().contains("number") && run.err().contains("donor"), run.err());
  }
}
