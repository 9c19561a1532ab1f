package org.hlscan.io.write;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import de.siegmar.fastcsv.reader.CsvReader;
import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.hlscan.InvalidInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FormatTest {
  private static final double[] VALUES = {0.5, Double.NaN, Double.NEGATIVE_INFINITY};
  private static final Table TABLE =
      new Table(
          3,
          List.of(
              new Table.Texts("name", row -> row == 1 ? null : "β" + row),
              new Table.Integers("n", row -> row),
              new Table.Numbers("value", row -> VALUES[row]),
              new Table.Flags("first", row -> row == 0)));

  @Test
  void delimitedTextSpellsValuesAsR() throws IOException {
    String csv = "name,n,value,first\nβ0,0,0.5,TRUE\nNA,1,NA,FALSE\nβ2,2,-Inf,FALSE\n";
    assertEquals(csv, written(Format.CSV, TABLE));
    assertEquals(csv.replace(',', '\t'), written(Format.TSV, TABLE));
  }

  @Test
  void jsonHasNullForMissingAndWordsForInfinity() throws IOException {
    assertEquals(
        """
        {
        "format_version": 1,
        "kind": "test",
        "table": [
        {"name":"\\u03B20","n":0,"value":0.5,"first":true},
        {"name":null,"n":1,"value":null,"first":false},
        {"name":"\\u03B22","n":2,"value":"-Inf","first":false}
        ]
        }
        """,
        written(Format.JSON, TABLE));
  }

  // The digits are those of Python's repr. 2e23 is one that Java 17's Double.toString gets wrong.
  @ParameterizedTest
  @CsvSource({
    "3.0, 3",
    "-0.0, 0",
    "0.1, 0.1",
    "1e-5, 1e-5",
    "-1.25e-7, -1.25e-7",
    "2e23, 2e23",
    "12345678, 12345678",
    "0.30000000000000004, 0.30000000000000004",
    "Infinity, Inf"
  })
  void numbersHaveTheFewestDigits(double value, String expected) {
    assertEquals(expected, NumberText.of(value));
  }

  @Test
  void everyNumberReadsBackTheSame() {
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 20_000; i++) {
      double value =
          i % 2 == 0 ? Double.longBitsToDouble(random.nextLong()) : random.nextInt() / 8.0;
      if (Double.isFinite(value)) {
        assertEquals(value, Double.parseDouble(NumberText.of(value)));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"=A1", "+SUM(1,2)", "-2+3", "@cmd", "\t=A1", " =A1", "-1 vs 1"})
  void aFormulaStaysTextAsCellAndAsHeading(String name) throws IOException {
    for (Format format : List.of(Format.CSV, Format.TSV)) {
      assertEquals(List.of("'" + name, "'" + name), readBack(format, name));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"-1.5", "+2", "-1e-3", "a=b", "1,3-diol", "5'UTR", "a\"b", "a\nb", "a\tb", " a "})
  void anyOtherNameReadsBackAsGiven(String name) throws IOException {
    for (Format format : List.of(Format.CSV, Format.TSV)) {
      assertEquals(List.of(name, name), readBack(format, name));
    }
  }

  @Test
  void aSemicolonCannotStartACellInASpreadsheetThatSplitsThere() throws IOException {
    assertEquals("\"a;=1\"\n\"a;=1\"\n", written(Format.CSV, named("a;=1")));
  }

  @Test
  void aCarriageReturnCannotStartARow() throws IOException {
    assertEquals("\"'\r=1\"\n\"'\r=1\"\n", written(Format.CSV, named("\r=1")));
  }

  @Test
  void theExtensionChoosesTheFormat() {
    assertEquals(Format.TSV, Format.of("a.csv.TSV"));
    String message =
        assertThrows(InvalidInputException.class, () -> Format.of("a.xlsx")).getMessage();
    assertTrue(message.contains(".tsv.gz or .json"), message);
  }

  private static Table named(String name) {
    return new Table(1, List.of(new Table.Texts(name, row -> name)));
  }

  private static List<String> readBack(Format format, String name) throws IOException {
    List<String> cells = new ArrayList<>();
    try (var reader =
        CsvReader.builder()
            .fieldSeparator(format == Format.CSV ? ',' : '\t')
            .ofCsvRecord(written(format, named(name)))) {
      reader.forEach(record -> cells.addAll(record.getFields()));
    }
    return cells;
  }

  private static String written(Format format, Table table) throws IOException {
    StringWriter out = new StringWriter();
    format.write(new Document("test", Map.of(), table), out);
    return out.toString();
  }
}
