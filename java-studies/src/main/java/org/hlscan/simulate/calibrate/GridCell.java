package org.hlscan.simulate.calibrate;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import org.hlscan.Features;
import org.hlscan.Method;
import org.hlscan.TestResult;

/** One design of the plain call's grid. A tenth of its features shift, or at least one. */
record GridCell(Setting setting, int features, boolean isTied) {
  /** Normal values, which are shifted and then rounded to a scale of five points. */
  static final Noise TIED = new Noise("five-point", random -> 0.8 * random.nextGaussian());

  /** Under this many features, the FDR is measured where it is highest: with no shift at all. */
  static final int FEW = 20;

  /** A pilot's shifts run from {@link #clearShift} over this factor to it times this factor. */
  private static final double REACH = 6;

  /** What the plain call and a peer find in the same data. */
  record Run(Discoveries plain, Discoveries peer) {}

  /** Returns a cell whose first group is {@code width} times as wide as the second. */
  static GridCell of(Noise noise, int nX, int nY, double width, int features) {
    Assay even = Assay.of(noise, nX, nY, 0);
    Assay assay =
        width == 1 ? even : even.firstWider(width, width > 1 ? "3x as wide" : "a third as wide");
    return new GridCell(assay.setting(), features, noise.equals(TIED));
  }

  /** Returns six standard errors of a difference of means, were the noise standard normal. */
  private double clearShift() {
    return 6 * Math.sqrt(1.0 / setting.nX() + 1.0 / setting.nY());
  }

  /**
   * Returns the shift at which a method finds about half. A pilot spreads shifts evenly on the log
   * scale, so the share that it misses says how far up that scale the power passes a half.
   */
  double halfShift(Method method, Trials trials) {
    int signals = signals();
    int runs = Math.max(1, (features < FEW ? trials.size(400, 50) : trials.size(40, 10)) / signals);
    List<Discoveries> found =
        trials.repeat(
            setting.label() + ", pilot of " + features,
            runs,
            random -> {
              double start = random.nextDouble();
              Features data = draw(f -> rung((f + start) / signals), random);
              return Discoveries.of(test(data, method), signals);
            });
    return rung(1 - Measure.mean(found, Discoveries::power).value());
  }

  private double rung(double share) {
    return clearShift() * Math.pow(REACH, 2 * share - 1);
  }

  /** Makes the runs, and makes them once more at a better shift if the peer is far from half. */
  List<Run> runsNearHalf(Method peer, double shift, Trials trials) {
    List<Run> runs = runs(peer, shift, trials);
    double gap = 0.5 - Measure.mean(runs, run -> run.peer.power()).value();
    return Math.abs(gap) <= 0.25 ? runs : runs(peer, shift * Math.exp(gap), trials);
  }

  private List<Run> runs(Method peer, double shift, Trials trials) {
    int runs =
        features < FEW
            ? trials.size(1000, 100)
            : Math.max(3, Math.min(trials.size(40, 8), trials.size(4000, 600) / features));
    return trials.repeat(
        setting.label() + ", " + features,
        runs,
        random -> {
          Run shifted = judge(draw(f -> shift, random), peer, signals());
          if (features >= FEW) {
            return shifted;
          }
          Run nulls = judge(draw(f -> 0, random), peer, 0);
          return new Run(
              new Discoveries(nulls.plain.falseShare(), shifted.plain.power()),
              new Discoveries(nulls.peer.falseShare(), shifted.peer.power()));
        });
  }

  /** Where the plain call took the peer's route for every feature, the peer need not run. */
  private Run judge(Features data, Method peer, int signals) {
    TestResult plain = test(data, Method.AUTO);
    boolean isPeer =
        peer == Method.AUTO
            || plain.rows().stream().allMatch(row -> peer.toString().equals(row.route()));
    return new Run(
        Discoveries.of(plain, signals), Discoveries.of(isPeer ? plain : test(data, peer), signals));
  }

  private int signals() {
    return Math.max(1, features / 10);
  }

  private TestResult test(Features data, Method method) {
    return Trials.OPTIONS.withMethod(method).test(data, setting.design());
  }

  /** Features that are not tied have the unlike levels and spreads of an {@link Assay}. */
  private Features draw(IntToDoubleFunction shifts, SplittableRandom random) {
    double[][] rows = setting.draw(features, random);
    for (int f = 0; f < features; f++) {
      double[] row = rows[f];
      double shift = f < signals() ? shifts.applyAsDouble(f) * (random.nextBoolean() ? 1 : -1) : 0;
      Arrays.setAll(row, i -> row[i] + (i < setting.nX() ? shift : 0));
      double scale = Assay.scale(random);
      double level = 5 * random.nextGaussian();
      Arrays.setAll(
          row,
          i -> isTied ? Math.max(1, Math.min(5, Math.rint(3 + row[i]))) : level + scale * row[i]);
    }
    return Features.inRows(rows);
  }
}
