package org.hlscan.simulate.calibrate;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import org.hlscan.Method;

/**
 * The two tables of a study of null rates: the bootstrap with its errors, and the other methods.
 */
final class RateTables {
  static final List<String> LEVEL_NAMES = List.of("0.05", "1e-3", "1e-4");

  private static final List<Method> OTHERS = List.of(Method.RANK, Method.PAPER, Method.MEAN);

  private final MeasureTable bootstrap;
  private final MeasureTable others =
      new MeasureTable(
          "The other methods on the same features: actual over nominal rate at 0.05 / 1e-3 / 1e-4."
              + " `paper` has its 300 draws.",
          "Noise",
          "Sizes",
          "rank",
          "paper",
          "mean");

  RateTables(String bounds, Trials trials) {
    bootstrap =
        new MeasureTable(
            "The bootstrap: actual over nominal rate, and the coverage of 95% intervals, from "
                + NullRates.effort(trials)
                + " a row. "
                + bounds,
            "Noise",
            "Sizes",
            "0.05",
            "1e-3",
            "1e-4",
            "Coverage");
  }

  void add(NullRates rates, List<BoundCheck> verdicts) {
    List<String> start = List.of(rates.setting().name(), rates.setting().sizes());
    List<String> cells = new ArrayList<>(start);
    for (int level = 0; level < NullRates.LEVELS.length; level++) {
      cells.add(rates.ratio(Method.BOOTSTRAP, level).format(2));
    }
    cells.add(rates.coverage(Method.BOOTSTRAP).format(3));
    bootstrap.add(cells, verdicts.toArray(BoundCheck[]::new));

    cells = new ArrayList<>(start);
    for (Method method : OTHERS) {
      StringJoiner ratios = new StringJoiner(" / ");
      for (int level = 0; level < NullRates.LEVELS.length; level++) {
        double ratio = rates.ratio(method, level).value();
        ratios.add(String.format(Locale.ROOT, ratio < 9.95 ? "%.1f" : "%.0f", ratio));
      }
      cells.add(ratios.toString());
    }
    others.add(cells);
  }

  /** Judges the bootstrap's ratio at each level against its bound. */
  static List<BoundCheck> judge(NullRates rates, double... bounds) {
    List<BoundCheck> verdicts = new ArrayList<>();
    for (int level = 0; level < bounds.length; level++) {
      verdicts.add(
          rates.ratio(Method.BOOTSTRAP, level).atMost(bounds[level], LEVEL_NAMES.get(level)));
    }
    return verdicts;
  }

  List<MeasureTable> tables() {
    return List.of(bootstrap, others);
  }
}
