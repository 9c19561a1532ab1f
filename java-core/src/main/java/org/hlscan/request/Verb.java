package org.hlscan.request;

import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.hlscan.engine.result.ResultColumn;
import org.hlscan.io.write.Documents;

/** The functions that front ends offer. Each {@link Option} says which of them take it. */
public enum Verb {
  TEST,
  MODEL,
  GLOBAL_TEST,
  ESTIMATE,
  SIMULATE,
  EXAMPLE,
  REPORT,
  PLOT,
  DEMO,
  CALIBRATE;

  /** Returns those that Python and R have. The others are only commands. */
  public static Set<Verb> inWrappers() {
    return EnumSet.complementOf(EnumSet.of(DEMO, CALIBRATE));
  }

  /** Returns the name in Python and R, without its prefix. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Returns the options, in the order in which they are declared. */
  public Set<Option> options() {
    Set<Option> options = EnumSet.allOf(Option.class);
    options.removeIf(option -> !option.isTakenBy(this));
    return options;
  }

  /** Returns the columns that the result always has, or none if they are not fixed. */
  public List<String> columns() {
    return switch (this) {
      case TEST, DEMO -> ResultColumn.standard().stream().map(ResultColumn::key).toList();
      case MODEL ->
          ResultColumn.standardAnd(true, column -> false).stream().map(ResultColumn::key).toList();
      case GLOBAL_TEST -> Documents.intervalTable(List.of()).names();
      case ESTIMATE -> Documents.estimateTable(List.of()).names();
      case SIMULATE, EXAMPLE, REPORT, PLOT, CALIBRATE -> List.of();
    };
  }
}
