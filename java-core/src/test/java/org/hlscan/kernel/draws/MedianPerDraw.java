package org.hlscan.kernel.draws;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hlscan.kernel.Side;

/** The oracle: the bootstrap as the paper writes it, with every pair of every draw sorted. */
public final class MedianPerDraw {
  private record Pair(double value, double weight) {}

  private MedianPerDraw() {}

  /** The estimate of all the data; y is empty for one sample. */
  public static double estimate(double[] x, double[] y) {
    return median(x, y, row -> 1);
  }

  /** Each draw's deviation, or NaN if it keeps no pair. */
  public static double[] deviations(Draws draws, Side side, double[] x, double[] y) {
    double estimate = estimate(x, y);
    return IntStream.range(0, draws.count())
        .mapToDouble(r -> median(x, y, row -> draws.rows().get(row, r)))
        .map(drawn -> drawn == estimate ? 0 : drawn - estimate)
        .map(change -> side == Side.TWO_SIDED ? Math.abs(change) : change)
        .map(change -> side == Side.LESS ? 0.0 - change : change)
        .toArray();
  }

  /** The deviations of the draws that keep a pair, ascending. */
  public static double[] sorted(Draws draws, Side side, double[] x, double[] y) {
    return Arrays.stream(deviations(draws, side, x, y))
        .filter(deviation -> !Double.isNaN(deviation))
        .sorted()
        .toArray();
  }

  /** Draws for x followed by y. */
  public static Draws draws(WeightLaw law, int count, long seed, int sizeX, int sizeY) {
    return Draws.of(
        law,
        count,
        seed,
        IntStream.range(0, sizeX).toArray(),
        IntStream.range(sizeX, sizeX + sizeY).toArray());
  }

  private static double median(double[] x, double[] y, IntToDoubleFunction weight) {
    List<Pair> pairs = new ArrayList<>();
    for (int i = 0; i < x.length; i++) {
      for (int j = 0; j < (y.length == 0 ? i : y.length); j++) {
        double value = y.length == 0 ? mean(x[i], x[j]) : x[i] == y[j] ? 0 : x[i] - y[j];
        double product =
            weight.applyAsDouble(i) * weight.applyAsDouble(y.length == 0 ? j : x.length + j);
        if (product > 0 && !Double.isNaN(value)) {
          pairs.add(new Pair(value, product));
        }
      }
    }
    pairs.sort(Comparator.comparingDouble(Pair::value));
    double half = pairs.stream().mapToDouble(Pair::weight).sum() / 2;
    double walked = 0;
    for (int k = 0; k < pairs.size(); k++) {
      walked += pairs.get(k).weight();
      if (walked >= half) {
        double value = pairs.get(k).value();
        return walked == half ? mean(value, pairs.get(k + 1).value()) : value;
      }
    }
    return Double.NaN;
  }

  private static double mean(double a, double b) {
    return a == -b ? 0 : a / 2 + b / 2;
  }
}
