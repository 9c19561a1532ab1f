package org.hlscan.simulate.calibrate;

import static org.hlscan.simulate.calibrate.Dynamics.GARCH;
import static org.hlscan.simulate.calibrate.Dynamics.INDEPENDENT;
import static org.hlscan.simulate.calibrate.Dynamics.ar;
import static org.hlscan.simulate.calibrate.Dynamics.average;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.hlscan.Design;
import org.hlscan.Features;
import org.hlscan.GlobalTest;
import org.hlscan.TestResult;
import org.hlscan.TestResult.Row;
import org.hlscan.support.Messages;

/** The level and power of tests with {@code time}, on series of t3 shocks. */
final class SeriesStudy implements CalibrationStudy {
  /** The standard deviation of the estimate from one t3 value, in large samples. */
  private static final double ERROR_OF_ONE = 1.257;

  /** In standard errors. Without dependence the plain test then finds about half at 5% FDR. */
  private static final double SHIFT = 3.05;

  private static final int REGIME = 10;
  private static final int SHORT = 120;

  private enum Plan {
    ONE("one sample"),
    BEFORE_AFTER("before, after"),
    REGIMES("regimes of " + REGIME);

    final String label;

    Plan(String label) {
      this.label = label;
    }
  }

  /** One kind of data. A tenth of the features are shifted. */
  private record Case(Dynamics dynamics, int length, Plan plan, int features, double correlation) {
    IntPredicate inX() {
      return switch (plan) {
        case ONE -> t -> true;
        case BEFORE_AFTER -> t -> t >= length / 2;
        case REGIMES -> t -> t / REGIME % 2 == 1;
      };
    }

    Design plain() {
      IntPredicate inX = inX();
      return plan == Plan.ONE
          ? Design.oneSample()
          : Design.groups(
                  IntStream.range(0, length).mapToObj(t -> inX.test(t) ? "x" : "y").toList())
              .withReference("y");
    }

    Design timed() {
      return plain().withTime(IntStream.range(0, length).asDoubleStream().toArray());
    }

    Features draw(int signals, SplittableRandom random) {
      double[][] rows = dynamics.draw(Noise.T3, features, length, correlation, random);
      double shift =
          SHIFT * ERROR_OF_ONE * dynamics.gain() * (plan == Plan.ONE ? 1 : 2) / Math.sqrt(length);
      for (int feature = 0; feature < signals; feature++) {
        double[] row = rows[feature];
        IntStream.range(0, length).filter(inX()).forEach(t -> row[t] += shift);
      }
      return Features.inRows(rows);
    }

    List<String> cells() {
      String others = correlation == 0 ? "" : ", correlated " + correlation;
      return List.of(
          dynamics.name(), Integer.toString(length), plan.label, Messages.count(features) + others);
    }
  }

  /** The shares of nulls at or under 0.05 and 0.001, and the discoveries. */
  private record Run(double usual, double far, Discoveries found) {
    static Run of(TestResult result, int signals) {
      List<Row> nulls = result.rows().subList(signals, result.rows().size());
      return new Run(under(nulls, 0.05), under(nulls, 0.001), Discoveries.of(result, signals));
    }

    private static double under(List<Row> rows, double level) {
      return (double) rows.stream().filter(row -> row.pValue() <= level).count() / rows.size();
    }
  }

  @Override
  public String name() {
    return "time";
  }

  @Override
  public String description() {
    return "Level and power on time series";
  }

  @Override
  public List<MeasureTable> run(Trials trials) {
    return List.of(levels(trials), globalSizes(trials));
  }

  private static List<Case> cases(Trials trials) {
    int many = trials.size(500, 100);
    List<Case> cases = new ArrayList<>();
    for (int length : trials.quick() ? List.of(SHORT) : List.of(SHORT, 600)) {
      for (Dynamics dynamics :
          List.of(INDEPENDENT, ar(0.4), ar(0.7), average(2), average(6), GARCH)) {
        cases.add(new Case(dynamics, length, Plan.ONE, many, 0));
      }
    }
    cases.add(new Case(INDEPENDENT, SHORT, Plan.BEFORE_AFTER, many, 0));
    cases.add(new Case(ar(0.7), SHORT, Plan.BEFORE_AFTER, many, 0));
    cases.add(new Case(ar(0.7), SHORT, Plan.REGIMES, many, 0));
    for (Dynamics dynamics : List.of(INDEPENDENT, ar(0.7))) {
      cases.add(new Case(dynamics, SHORT, Plan.ONE, 10, 0));
      cases.add(new Case(dynamics, SHORT, Plan.ONE, 100, 0.5));
    }
    cases.add(new Case(INDEPENDENT, SHORT, Plan.BEFORE_AFTER, 10, 0));
    cases.add(new Case(average(6), SHORT, Plan.ONE, 10, 0));
    return cases;
  }

  private static MeasureTable levels(Trials trials) {
    int features = trials.size(25_000, 200);
    MeasureTable table =
        new MeasureTable(
            "Tests with time, on "
                + Messages.count(features)
                + " series of t3 shocks a row, or half as many long ones, a tenth of them shifted."
                + " Rejections of nulls are multiples of the nominal rate. Bounds: 1.3 at 0.05 and"
                + " 2 at 0.001; an FDR of 0.07; and on independent data 0.85 of the power without"
                + " time.",
            "Series",
            "Times",
            "Design",
            "Features",
            "At 0.05",
            "At 0.001",
            "FDR",
            "Power",
            "Without: at 0.05",
            "Without: power");
    for (Case each : cases(trials)) {
      int runs = (each.length() > SHORT ? features / 2 : features) / each.features();
      List<Run> timed = runs(trials, each, each.timed(), runs);
      List<Run> plain = runs(trials, each, each.plain(), runs);
      Measure usual = Measure.mean(timed, Run::usual).over(0.05);
      Measure far = Measure.mean(timed, Run::far).over(0.001);
      Measure fdr = Measure.mean(timed, run -> run.found().falseShare());
      Measure power = Measure.mean(timed, run -> run.found().power());
      Measure plainPower = Measure.mean(plain, run -> run.found().power());
      List<String> cells = new ArrayList<>(each.cells());
      cells.addAll(
          List.of(
              usual.format(2),
              far.format(1),
              fdr.format(3),
              power.format(2),
              Measure.mean(plain, Run::usual).over(0.05).format(1),
              plainPower.format(2)));
      List<BoundCheck> checks =
          new ArrayList<>(
              List.of(usual.atMost(1.3, "0.05"), far.atMost(2, "0.001"), fdr.atMost(0.07, "FDR")));
      // Two quick runs say nothing of a ratio of powers.
      if (each.dynamics().equals(INDEPENDENT) && !trials.quick()) {
        checks.add(power.over(plainPower.value()).atLeast(0.85, "power"));
      }
      table.add(cells, checks.toArray(BoundCheck[]::new));
    }
    return table;
  }

  private static List<Run> runs(Trials trials, Case each, Design design, int runs) {
    int signals = each.features() / 10;
    return trials.repeat(
        String.join(", ", each.cells()),
        runs,
        random -> Run.of(Trials.OPTIONS.test(each.draw(signals, random), design), signals));
  }

  private static MeasureTable globalSizes(Trials trials) {
    int runs = trials.size(1000, 4);
    MeasureTable table =
        new MeasureTable(
            "Size of the global test with time at a nominal 0.05, and its power with two features"
                + " shifted, from "
                + runs
                + " runs and a fifth as many. Bound: a size of 0.065.",
            "Series",
            "Times",
            "Design",
            "Features",
            "Size",
            "Power");
    for (Case each :
        List.of(
            new Case(ar(0.4), SHORT, Plan.ONE, 30, 0),
            new Case(ar(0.7), SHORT, Plan.ONE, 30, 0.8),
            new Case(ar(0.4), SHORT, Plan.BEFORE_AFTER, 30, 0.5))) {
      Measure size = rejections(trials, each, 0, runs);
      List<String> cells = new ArrayList<>(each.cells());
      cells.addAll(
          List.of(size.format(3), rejections(trials, each, 2, Math.max(2, runs / 5)).format(2)));
      table.add(cells, size.atMost(0.065, "size"));
    }
    return table;
  }

  private static Measure rejections(Trials trials, Case each, int signals, int runs) {
    List<Double> pValues =
        trials.repeat(
            String.join(", ", each.cells()),
            runs,
            random ->
                GlobalTest.of(Trials.OPTIONS.withSeed(random.nextLong()))
                    .test(each.draw(signals, random), each.timed())
                    .pValue());
    return Measure.share(pValues, p -> p <= 0.05);
  }
}
