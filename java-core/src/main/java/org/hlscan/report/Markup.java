package org.hlscan.report;

import static java.util.stream.Collectors.joining;

import java.util.stream.Stream;

/** The pieces of HTML that the report is made of. No data go into attributes. */
final class Markup {
  private Markup() {}

  static String escape(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }

  static String row(Stream<String> cells) {
    return cells.collect(joining("", "<tr>", "</tr>"));
  }

  static String cell(String tag, boolean numeric, String text) {
    return "<" + tag + (numeric ? ">" : " class=\"text\">") + escape(text) + "</" + tag + ">";
  }

  static String definition(String term, String meaning) {
    return "<dt>" + escape(term) + "</dt><dd>" + escape(meaning) + "</dd>";
  }
}
