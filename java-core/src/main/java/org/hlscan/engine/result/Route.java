package org.hlscan.engine.result;

import java.util.Locale;
import org.hlscan.Method;

/** How one row was tested. docs/method.md defines each. */
public enum Route {
  BOOTSTRAP,
  GUARDED,
  RANK,
  MODERATED,
  MODERATED_LOGS,
  STUDENTISED,
  SCORES,
  RATES,
  MEAN,
  PAPER,
  SUBJECTS,
  SERIES;

  private final String spelling = name().toLowerCase(Locale.ROOT);

  /** Returns the route that bears a method's name, and for auto the bootstrap. */
  public static Route named(Method method) {
    return method == Method.AUTO ? BOOTSTRAP : valueOf(method.name());
  }

  /** Returns the spelling in the column route. */
  @Override
  public String toString() {
    return spelling;
  }
}
