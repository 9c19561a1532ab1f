package org.hlscan.request;

import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.hlscan.engine.result.Columns;
import org.hlscan.io.write.Documents;

/** The functions that front ends offer, with the options and the columns of each. */
public enum Verb {
  TEST,
  GLOBAL_TEST,
  ESTIMATE,
  SIMULATE,
  EXAMPLE,
  REPORT,
  PLOT;

  /** Returns the name in Python and R, without its prefix. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Returns the options, in the order in which they are declared. */
  public Set<Option> options() {
    return switch (this) {
      case TEST -> EnumSet.range(Option.X, Option.THREADS);
      case GLOBAL_TEST -> without(TEST.options(), Option.ALPHA, Option.ADJUST);
      case ESTIMATE ->
          without(
              EnumSet.range(Option.X, Option.PERMUTATIONS),
              Option.METHOD,
              Option.ALTERNATIVE,
              Option.NULL_VALUE,
              Option.CONF_LEVEL,
              Option.ALPHA,
              Option.ADJUST,
              Option.DRAWS,
              Option.WEIGHTS);
      case SIMULATE -> {
        Set<Option> options = EnumSet.range(Option.CASE, Option.SIGNALS);
        options.add(Option.SEED);
        yield options;
      }
      case EXAMPLE -> EnumSet.noneOf(Option.class);
      case REPORT -> EnumSet.of(Option.RESULT, Option.ABOUT, Option.PATH);
      case PLOT -> EnumSet.of(Option.RESULT, Option.ABOUT, Option.KIND);
    };
  }

  /** Returns the columns of the result, or none if they are not fixed. */
  public List<String> columns() {
    return switch (this) {
      case TEST -> Documents.testTable(new Columns(0)).names();
      case GLOBAL_TEST -> Documents.intervalTable(List.of()).names();
      case ESTIMATE -> Documents.estimateTable(List.of()).names();
      default -> List.of();
    };
  }

  private static Set<Option> without(Set<Option> options, Option... dropped) {
    List.of(dropped).forEach(options::remove);
    return options;
  }
}
