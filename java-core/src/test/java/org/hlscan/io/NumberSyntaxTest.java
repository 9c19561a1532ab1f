package org.hlscan.io;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Random;
import org.hlscan.io.NumberSyntax.Form;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NumberSyntaxTest {
  private final NumberSyntax syntax = new NumberSyntax(List.of());

  private Form read(String cell) {
    Row row = new Row();
    row.add(cell.toCharArray(), 0, cell.length());
    return syntax.read(row, 0);
  }

  private void assertReadsAsTheJdk(String cell) {
    read(cell);
    assertEquals(Double.parseDouble(cell), syntax.value, cell);
    read(cell.replace('.', ',').replaceFirst("^(-?\\d+,\\d{3})$", "$10"));
    assertEquals(Double.parseDouble(cell), syntax.value, cell);
  }

  @Test
  void everyDoubleIsRoundedAsTheJdkRoundsIt() {
    Random random = new Random(1);
    for (int i = 0; i < 20_000; i++) {
      double any = Double.longBitsToDouble(random.nextLong());
      assertReadsAsTheJdk(Double.toString(Double.isFinite(any) ? any : 0));
      long digits = random.nextLong() >> random.nextInt(64);
      assertReadsAsTheJdk(BigDecimal.valueOf(digits, random.nextInt(25)).toPlainString());
    }
  }

  @Test
  void decimalsAtOrNextToTheMiddleOfTwoDoublesAreRoundedRight() {
    Random random = new Random(2);
    for (int i = 0; i < 20_000; i++) {
      double low = Math.scalb(1 + random.nextDouble(), random.nextInt(75) - 15);
      BigDecimal middle = new BigDecimal(low).add(new BigDecimal(Math.ulp(low) / 2));
      RoundingMode way = random.nextBoolean() ? RoundingMode.UP : RoundingMode.DOWN;
      assertReadsAsTheJdk(
          middle.round(new MathContext(16 + random.nextInt(4), way)).toPlainString());
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          12             | 12        | PLAIN
          +8.5e+003      | 8500      | POINT
          -.5            | -0.5      | POINT
          0.123          | 0.123     | POINT
          1234.567       | 1234.567  | POINT
          1.234          | 1.234     | POINT_OR_THOUSANDS
          \u22121.234    | -1.234    | POINT_OR_THOUSANDS
          1,234          | 1234      | THOUSANDS_OR_COMMA
          1,234e3        | 1234      | COMMA
          0,123          | 0.123     | COMMA
          1,23           | 1.23      | COMMA
          1,234.5        | 1234.5    | POINT
          1,234,567      | 1234567   | POINT
          1,23,456       | 123456    | POINT
          1.234,5        | 1234.5    | COMMA
          1.234.567      | 1234567   | COMMA
          1 234 567      | 1234567   | PLAIN
          1\u00a0234,567 | 1234.567  | COMMA
          1'234.567      | 1234.567  | POINT
          -Inf           | -Infinity | PLAIN
          "#N/A"         | NaN       | MISSING
          """)
  void aNumbersSpellingTellsItsDecimalMark(String cell, double value, Form form) {
    assertEquals(form, read(cell));
    assertEquals(value, syntax.value);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1,2O4",
        "1d",
        "2f",
        "0x1p3",
        "1e",
        "e5",
        "-",
        ".",
        ",",
        "1.2.3",
        "1,2,3",
        "1,234,5",
        "1 2",
        "1 23",
        "12,34.5",
        "1.234.5",
        "1234,567.8",
        "01.02.2024",
        "1e999",
        "1_000",
        "5%",
        "None",
        "Na",
        "--1",
        "1-2"
      })
  void whatIsNoNumberIsAWord(String cell) {
    assertEquals(Form.WORD, read(cell));
    assertEquals(Double.NaN, syntax.value);
  }
}
