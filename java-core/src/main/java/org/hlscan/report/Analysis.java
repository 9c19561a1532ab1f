package org.hlscan.report;

import java.util.List;
import java.util.Map;
import org.hlscan.TestResult;
import org.hlscan.support.Messages;

/** A result's settings, read as what the sentences and the plots need to say. */
final class Analysis {
  private final Map<String, Object> settings;
  private final boolean oneSample;

  Analysis(TestResult result) {
    settings = result.settings();
    oneSample = !has("pair") && result.counts().stream().allMatch(counts -> counts.nY() == 0);
  }

  /** Returns whether an option was in force. */
  boolean has(String option) {
    return !text(option).isEmpty();
  }

  /** Returns an option's value as a user would type it, or "" if it does not apply. */
  String text(String option) {
    return spell(settings.get(option));
  }

  /** Returns a numeric option, or 0 if it does not apply. */
  double number(String option) {
    return settings.get(option) instanceof Number number ? number.doubleValue() : 0;
  }

  /** Returns a proportion such as {@code alpha} as "5%". */
  String percent(String option) {
    return Messages.number(100 * number(option), 12) + "%";
  }

  double nullValue() {
    return number("null_value");
  }

  boolean oneSample() {
    return oneSample;
  }

  /** Returns whether findings are "above" a number, and not "higher" than another group. */
  boolean againstValue() {
    return oneSample || nullValue() != 0;
  }

  /** Returns whether shifts are of medians of pairs, and not of means. */
  boolean hodgesLehmann() {
    return !text("method").equals("mean");
  }

  boolean logged() {
    return text("transform").startsWith("log");
  }

  /** Returns what the sizes of groups count. */
  String unit() {
    return has("pair") ? "pair" : has("subject") ? "subject" : "sample";
  }

  /** Returns the error rate that "significant" stands for, as in "at a 5% false discovery rate". */
  String criterion() {
    return switch (text("adjust")) {
      case "none" -> "at an unadjusted p-value of " + text("alpha") + " or less";
      case "holm", "bonferroni" -> "at a family-wise error rate of " + percent("alpha");
      default -> "at a false discovery rate of " + percent("alpha");
    };
  }

  private static String spell(Object value) {
    if (value instanceof List<?> values) {
      return Messages.and(values.stream().map(Analysis::spell).toList());
    }
    if (value instanceof Double number) {
      return Messages.number(number);
    }
    return value == null ? "" : value.toString();
  }
}
