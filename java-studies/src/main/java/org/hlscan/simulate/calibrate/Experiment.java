package org.hlscan.simulate.calibrate;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hlscan.Covariate;
import org.hlscan.Design;
import org.hlscan.FeatureTest;
import org.hlscan.Features;
import org.hlscan.ModelTest;
import org.hlscan.TestResult;

/**
 * A design for a model. Its patterns give a number for each sample.
 *
 * @param effect the pattern of the term that is tested
 * @param nuisance that of the other terms
 */
record Experiment(
    String name,
    int samples,
    ModelTest model,
    List<Covariate> variables,
    IntToDoubleFunction effect,
    IntToDoubleFunction nuisance,
    Spread spread) {
  /** The scale of the noise in a feature and a sample. */
  interface Spread {
    Spread EVEN = (feature, sample) -> 1;

    double of(int feature, int sample);
  }

  private static final int PRIOR_DEGREES = 6;

  /** Two groups, crossed with two batches. */
  static Experiment batches(int n) {
    return new Experiment(
        "two groups and a batch",
        n,
        ModelTest.of("~ group + batch"),
        List.of(factor("group", n, i -> i % 2), factor("batch", n, i -> 2 * i / n)),
        i -> i % 2,
        i -> 2 * i < n ? 0 : 1,
        Spread.EVEN);
  }

  /** Two groups of unlike sizes, crossed with two batches. */
  static Experiment lopsided(int few, int many) {
    int n = few + many;
    return new Experiment(
        "%d v %d and a batch".formatted(few, many),
        n,
        ModelTest.of("~ group + batch"),
        List.of(factor("group", n, i -> i < few ? 0 : 1), factor("batch", n, i -> i % 2)),
        i -> i < few ? 0 : 1,
        i -> i % 2,
        Spread.EVEN);
  }

  /** Two treatments in each of some subjects. */
  static Experiment pairs(int subjects) {
    int n = 2 * subjects;
    return new Experiment(
        "pairs",
        n,
        ModelTest.of("~ treatment + subject"),
        List.of(factor("treatment", n, i -> i % 2), factor("subject", n, i -> i / 2)),
        i -> i % 2,
        i -> Math.sin(i - i % 2),
        Spread.EVEN);
  }

  /** The interaction of two factors, given the sizes of its four cells. */
  static Experiment factorial(int... sizes) {
    int[] cell = groupOf(sizes);
    int n = cell.length;
    return new Experiment(
        "2 x 2 interaction",
        n,
        ModelTest.of("~ a * b").withTests("a:b"),
        List.of(factor("a", n, i -> cell[i] % 2), factor("b", n, i -> cell[i] / 2)),
        i -> cell[i] == 3 ? 1 : 0,
        i -> cell[i] / 3.0,
        Spread.EVEN);
  }

  /** Any difference among groups of these sizes, of which the last is shifted. */
  static Experiment groups(int... sizes) {
    int[] group = groupOf(sizes);
    return new Experiment(
        "groups of " + Arrays.toString(sizes).replaceAll("[\\[\\]]", ""),
        group.length,
        ModelTest.of("~ group"),
        List.of(factor("group", group.length, i -> group[i])),
        i -> group[i] == sizes.length - 1 ? 1 : 0,
        i -> 0,
        Spread.EVEN);
  }

  /** A slope on evenly spaced values from 0 to 1, beside a covariate that goes with them. */
  static Experiment slope(int n) {
    IntToDoubleFunction x = i -> i / (n - 1.0);
    IntToDoubleFunction other = i -> x.applyAsDouble(i) / 2 + i % 5 / 5.0;
    return new Experiment(
        "slope",
        n,
        ModelTest.of("~ x + other"),
        List.of(numbers("x", n, x), numbers("other", n, other)),
        x,
        other,
        Spread.EVEN);
  }

  /** Returns this experiment with unequal noise. */
  Experiment withSpread(String how, Spread scale) {
    return new Experiment(name + ", " + how, samples, model, variables, effect, nuisance, scale);
  }

  /** Draws features whose variances are inverse chi-square. Effects are in each one's own scale. */
  double[][] draw(
      Noise noise,
      int count,
      int signals,
      double shift,
      double nuisanceSize,
      SplittableRandom random) {
    double[][] rows = new double[count][samples];
    for (int f = 0; f < count; f++) {
      double squares = 0;
      for (int k = 0; k < PRIOR_DEGREES / 2; k++) {
        squares += 2 * random.nextExponential();
      }
      double scale = Math.sqrt(PRIOR_DEGREES / squares);
      double own = f < signals ? (f % 2 == 0 ? shift : -shift) : 0;
      double other = nuisanceSize * random.nextGaussian();
      int feature = f;
      Arrays.setAll(
          rows[f],
          i ->
              scale
                  * (spread.of(feature, i) * noise.draw(random)
                      + own * effect.applyAsDouble(i)
                      + other * nuisance.applyAsDouble(i)));
    }
    return rows;
  }

  TestResult test(double[][] rows, long seed) {
    return test(rows, Trials.OPTIONS.withSeed(seed));
  }

  TestResult test(double[][] rows, FeatureTest options) {
    return model.withOptions(options).test(Features.inRows(rows), Design.ofVariables(variables));
  }

  private static int[] groupOf(int[] sizes) {
    return IntStream.range(0, sizes.length)
        .flatMap(g -> IntStream.range(0, sizes[g]).map(i -> g))
        .toArray();
  }

  private static Covariate factor(String name, int n, IntFunction<Integer> level) {
    return Covariate.categorical(
        name, IntStream.range(0, n).mapToObj(i -> level.apply(i).toString()).toList());
  }

  private static Covariate numbers(String name, int n, IntToDoubleFunction value) {
    return Covariate.numeric(name, IntStream.range(0, n).mapToDouble(value).toArray());
  }
}
