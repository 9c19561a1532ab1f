package org.hlscan.simulate.calibrate;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/** A simulated figure, with its Monte Carlo standard error. */
public record Measure(double value, double error) {
  /** A bound counts as met unless the figure is past it by more standard errors than this. */
  static final int ERRORS_ALLOWED = 3;

  /** Returns the mean of a figure over independent runs. */
  public static <T> Measure mean(List<T> runs, ToDoubleFunction<T> figure) {
    double[] values = runs.stream().mapToDouble(figure).toArray();
    double mean = Arrays.stream(values).average().orElse(Double.NaN);
    double squares = Arrays.stream(values).map(value -> (value - mean) * (value - mean)).sum();
    return new Measure(mean, Math.sqrt(squares / (values.length - 1) / values.length));
  }

  /** Returns the ratio of two means over the same runs, with the error of the delta method. */
  static <T> Measure ratio(List<T> runs, ToDoubleFunction<T> above, ToDoubleFunction<T> below) {
    double base = mean(runs, below).value;
    double ratio = mean(runs, above).value / base;
    Measure gaps = mean(runs, run -> above.applyAsDouble(run) - ratio * below.applyAsDouble(run));
    return new Measure(ratio, gaps.error / base);
  }

  /** Returns the share of independent runs in which something happened. */
  public static <T> Measure share(List<T> runs, Predicate<T> happened) {
    return share(runs.stream().filter(happened).count(), runs.size());
  }

  /** Returns a binomial share. */
  public static Measure share(long events, long trials) {
    double share = (double) events / trials;
    return new Measure(share, Math.sqrt(share * (1 - share) / trials));
  }

  /** Returns this figure as a multiple of a known number. */
  public Measure over(double nominal) {
    return new Measure(value / nominal, error / nominal);
  }

  /** Judges this figure, which the table calls {@code name}, against an upper bound. */
  public BoundCheck atMost(double bound, String name) {
    return new BoundCheck(name, value - bound, error);
  }

  /** Judges this figure, which the table calls {@code name}, against a lower bound. */
  public BoundCheck atLeast(double bound, String name) {
    return new BoundCheck(name, bound - value, error);
  }

  /** Returns the figure, and its standard error in brackets. */
  public String format(int decimals) {
    String number = "%." + decimals + "f";
    return String.format(Locale.ROOT, number + " (" + number + ")", value, error);
  }
}
