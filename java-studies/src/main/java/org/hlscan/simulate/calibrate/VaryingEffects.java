package org.hlscan.simulate.calibrate;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import org.hlscan.Design;
import org.hlscan.Features;
import org.hlscan.support.Messages;

/** Whether hidden factors spare an effect whose strength varies between the treated samples. */
final class VaryingEffects {
  private static final int EACH = 30;

  /** The strength has mean 1. The confounder is {@code apart} higher in x, or NaN if absent. */
  private record Case(String name, ToDoubleFunction<SplittableRandom> strength, double apart) {}

  private static double varying(SplittableRandom random) {
    return random.nextDouble(0.2, 1.8);
  }

  private static final List<Case> CASES =
      List.of(
          new Case("0.2 to 1.8", VaryingEffects::varying, Double.NaN),
          new Case("exponential", SplittableRandom::nextExponential, Double.NaN),
          new Case("half respond", random -> 2 * random.nextInt(2), Double.NaN),
          new Case("0.2 to 1.8", VaryingEffects::varying, 1),
          new Case("constant", random -> 1, 2));

  private record Run(Discoveries auto, Discoveries plain) {}

  private VaryingEffects() {}

  static MeasureTable table(Trials trials) {
    int runs = trials.size(20, 2);
    int features = trials.size(1000, 300);
    MeasureTable table =
        new MeasureTable(
            ("A fifth of %s normal features shift by 1 to 3 times each sample's own strength, at %d"
                    + " v %d, in %d runs. A confounder has loadings on -2 to 2. Bounds for auto: FDR"
                    + " 0.08, and 90%% of the power without hidden factors.")
                .formatted(Messages.count(features), EACH, EACH, runs),
            "Strength",
            "Confounder's gap",
            "FDR",
            "Power",
            "Unadjusted: FDR",
            "Unadjusted: power");
    for (Case one : CASES) {
      String gap = Double.isNaN(one.apart) ? "none" : Messages.number(one.apart);
      List<Run> results =
          trials.repeat("strength " + one.name + ", " + gap, runs, r -> run(one, features, r));
      Measure fdr = Measure.mean(results, run -> run.auto.falseShare());
      table.add(
          List.of(
              one.name,
              gap,
              fdr.format(3),
              Measure.mean(results, run -> run.auto.power()).format(2),
              Measure.mean(results, run -> run.plain.falseShare()).format(3),
              Measure.mean(results, run -> run.plain.power()).format(2)),
          fdr.atMost(0.08, "FDR"),
          Measure.mean(results, run -> run.auto.power() - 0.9 * run.plain.power())
              .atLeast(0, "power"));
    }
    return table;
  }

  private static Run run(Case one, int features, SplittableRandom random) {
    double[] strength = new double[2 * EACH];
    double[] driver = new double[2 * EACH];
    Arrays.setAll(strength, i -> i < EACH ? one.strength.applyAsDouble(random) : 0);
    if (!Double.isNaN(one.apart)) {
      Arrays.setAll(driver, i -> random.nextGaussian() + (i < EACH ? one.apart : 0));
    }
    int signals = features / 5;
    double[][] rows = new double[features][2 * EACH];
    for (int f = 0; f < features; f++) {
      double shift = f < signals ? random.nextDouble(1, 3) * (random.nextBoolean() ? 1 : -1) : 0;
      double loading = random.nextDouble(-2, 2);
      Arrays.setAll(
          rows[f], i -> shift * strength[i] + loading * driver[i] + random.nextGaussian());
    }
    Design design = Design.twoSamples(EACH, EACH);
    Features data = Features.inRows(rows);
    return new Run(
        Discoveries.of(Trials.OPTIONS.test(data, design.withAutoHiddenFactors()), signals),
        Discoveries.of(Trials.OPTIONS.test(data, design), signals));
  }
}
