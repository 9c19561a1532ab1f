package org.hlscan.simulate.calibrate;

import static org.hlscan.simulate.calibrate.Assay.OUTLIERS;
import static org.hlscan.simulate.calibrate.Noise.CAUCHY;
import static org.hlscan.simulate.calibrate.Noise.LOGNORMAL;
import static org.hlscan.simulate.calibrate.Noise.NORMAL;
import static org.hlscan.simulate.calibrate.Noise.T3;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.hlscan.Method;
import org.hlscan.support.Messages;

/**
 * The false discovery rate and the power of the plain call in small groups, beside other methods.
 */
final class SmallGroupStudy implements CalibrationStudy {
  private static final String WIDER = "3x as wide";
  private static final int QUICK_FEATURES = 200;

  /** The mean of two exponentials has the median 0.83917, so this has a pseudo-median of 0. */
  private static final Noise SKEWED =
      new Noise("exponential", random -> random.nextExponential() - 0.83917);

  private record Run(Discoveries plain, Discoveries rank, Discoveries bootstrap) {}

  private static List<Assay> assays() {
    return List.of(
        Assay.of(NORMAL, 3, 3, 4),
        Assay.of(OUTLIERS, 3, 3, 5),
        Assay.of(OUTLIERS, 5, 5, 3.5),
        Assay.of(NORMAL, 10, 10, 1.8),
        Assay.of(T3, 10, 10, 2.4),
        Assay.of(T3, 20, 20, 1.5),
        Assay.of(LOGNORMAL, 10, 30, 1.5),
        Assay.of(NORMAL, 10, 10, 4).firstWider(3, WIDER),
        Assay.of(NORMAL, 5, 30, 6).firstWider(3, WIDER),
        Assay.of(NORMAL, 40, 8, 2.4).firstWider(3, WIDER),
        Assay.of(T3, 5, 30, 8).firstWider(3, WIDER),
        Assay.of(CAUCHY, 6, 6, 6),
        Assay.of(NORMAL, 2, 2, 6),
        Assay.of(T3, 5, 0, 4),
        Assay.of(NORMAL, 3, 3, 5).with("paired", Twists::paired),
        Assay.of(NORMAL, 3, 3, 5).with("a batch", Twists::batch),
        Assay.of(T3, 6, 6, 3.5).with("a batch", Twists::batch),
        Assay.of(T3, 8, 8, 3).with("a hidden factor", Twists::hidden),
        Assay.of(T3, 6, 6, 4).with("missing values", Twists::missing),
        Assay.of(NORMAL, 5, 5, 4).with("correlated blocks", Twists::correlated),
        Assay.of(NORMAL, 3, 3, 6).with("counts to 100,000", Twists::counts),
        Assay.of(T3, 4, 4, 4).with("half shifted", Assay.Twist.NONE).sized(5000, 0.5),
        Assay.of(NORMAL, 3, 3, 5).with("200 features", Assay.Twist.NONE).sized(200, 0.1),
        Assay.of(NORMAL, 4, 4, 5).with("20 features", Assay.Twist.NONE).sized(20, 0.1),
        Assay.of(NORMAL, 3, 3, 4).with("one sample 10x as noisy", Twists::noisySample),
        Assay.of(NORMAL, 3, 3, 4.5).with("a few 4x as wide in x", Twists.fewWider(3)),
        Assay.of(NORMAL, 5, 30, 2.7).with("a few 4x as wide in x", Twists.fewWider(5)),
        Assay.of(SKEWED, 11, 0, 1.3),
        Assay.of(SKEWED, 18, 0, 1));
  }

  @Override
  public String name() {
    return "small-groups";
  }

  @Override
  public String description() {
    return "False discovery rate and power of the plain call, from two values a group";
  }

  @Override
  public List<MeasureTable> run(Trials trials) {
    MeasureTable table =
        new MeasureTable(
            "False discovery rate at a nominal 0.05, and power. Unless stated, there are "
                + Messages.count(trials.size(5000, QUICK_FEATURES))
                + " features of unlike levels and spreads, and a tenth have shifted. Bound for"
                + " the plain call: 0.06.",
            "Noise",
            "Sizes",
            "Shift",
            "Runs",
            "plain: FDR",
            "power",
            "rank: FDR",
            "power",
            "bootstrap: FDR",
            "power");
    List<Assay> all = assays();
    for (int i = 0; i < all.size(); i += trials.size(1, 4)) {
      Assay full = all.get(i);
      Assay assay = trials.quick() ? full.sized(QUICK_FEATURES, full.shifted()) : full;
      int count = trials.size(assay.features() < 1000 ? 100 : 10, 4);
      Setting setting = assay.setting();
      List<Run> runs = trials.repeat(setting.label(), count, random -> run(assay, random));
      List<String> cells =
          new ArrayList<>(
              List.of(setting.name(), setting.sizes(), Messages.number(assay.shift()), "" + count));
      for (Function<Run, Discoveries> method :
          List.<Function<Run, Discoveries>>of(Run::plain, Run::rank, Run::bootstrap)) {
        cells.add(Measure.mean(runs, run -> method.apply(run).falseShare()).format(3));
        cells.add(Measure.mean(runs, run -> method.apply(run).power()).format(2));
      }
      table.add(cells, Measure.mean(runs, run -> run.plain().falseShare()).atMost(0.06, "FDR"));
    }
    return List.of(table);
  }

  private static Run run(Assay assay, SplittableRandom random) {
    Assay.Drawn drawn = assay.draw(random);
    Function<Method, Discoveries> by =
        method -> Discoveries.of(drawn.test(Trials.OPTIONS.withMethod(method)), assay.signals());
    return new Run(by.apply(Method.AUTO), by.apply(Method.RANK), by.apply(Method.BOOTSTRAP));
  }
}
