package org.hlscan.support;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MessagesTest {
  @Test
  void optionsAreRespeltAndNamesFromTheDataAreNot() {
    String name = Messages.quote("a \"`alpha`\" $1\\");
    assertEquals(
        "Set --conf_level or --transform log-counts for " + name + " --id",
        Messages.respell(
            "Set `conf_level` or `transform=log-counts` for " + name + " `id`",
            (option, value) -> "--" + option + (value == null ? "" : " " + value)));
  }

  @Test
  void namesCannotFloodOrSteerATerminal() {
    assertEquals("\"a\\x1b[2J\\x0a\"", Messages.quote("a\033[2J\n"));
    assertEquals("\"" + "x".repeat(80) + "...\"", Messages.quote("x".repeat(1000)));
    List<String> many = IntStream.range(0, 1010).mapToObj(i -> "s").toList();
    assertEquals("\"s\", ".repeat(9) + "\"s\" and 1,000 more", Messages.names(many));
  }

  @Test
  void numbersReadAsTyped() {
    assertEquals(
        List.of("0", "95", "0.05", "1e-9", "-Inf", "0.0079", "-123", "1,234,567"),
        List.of(
            Messages.number(0),
            Messages.number(95),
            Messages.number(0.05),
            Messages.number(1e-9),
            Messages.number(Double.NEGATIVE_INFINITY),
            Messages.number(2.0 / 252, 2),
            Messages.count(-123),
            Messages.count(1_234_567)));
  }
}
