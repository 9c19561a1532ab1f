package org.hlscan.engine.route;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.stat.StatUtils;
import org.hlscan.engine.design.Hypothesis;
import org.hlscan.engine.prepare.FeatureFit;
import org.hlscan.engine.prepare.Observations;
import org.hlscan.engine.prepare.Question;
import org.hlscan.kernel.Side;
import org.hlscan.kernel.pairs.Pairs;
import org.hlscan.kernel.pairs.Split;
import org.hlscan.kernel.pool.Moderation;
import org.hlscan.kernel.prior.ModeratedFit;
import org.hlscan.kernel.shift.Inference;

/**
 * The moderated test of a shift between skewed, positive values, taken on their logs. To test a
 * shift of t, that much is added to the lower group first. So the estimate and the interval are in
 * the user's unit, and they invert the test that gave the p-value.
 */
final class LogTest {
  /** The least gain for each value in Box and Cox's log likelihood, as at a spread of a quarter. */
  private static final double LEAST_GAIN = 0.02;

  /** The ends are found to this share of a standard error. */
  private static final double PRECISION = 1e-3;

  private static final int MOST_DOUBLINGS = 12;

  private final Question question;
  private final Moderation moderation;
  private final double[] values;
  private final double offset;
  private final Observations groups;
  private final Map<Double, ModeratedFit> fits = new HashMap<>();

  /** The usual size of the values. The search is over u, for a shift of that times expm1(u). */
  private final double size;

  /** Takes a feature that has {@link #logs}. */
  LogTest(Question question, Moderation moderation, double[] values, Observations groups) {
    this.question = question;
    this.moderation = moderation;
    this.values = values;
    this.groups = groups;
    offset = offset(values);
    size = Math.exp(at(0).response().level());
  }

  /**
   * Tells whether spread grows with the values, so that logs are plainly nearer to normal (Box and
   * Cox 1964). It looks at the values alone, never at the labels.
   */
  static boolean suits(List<double[]> features) {
    double[] gains =
        features.stream()
            .map(LogTest::logs)
            .filter(Objects::nonNull)
            .mapToDouble(LogTest::gain)
            .filter(Double::isFinite)
            .toArray();
    return gains.length >= 0.9 * features.size()
        && gains.length > 1
        && StatUtils.mean(gains)
            > Math.max(LEAST_GAIN, 3 * Math.sqrt(StatUtils.variance(gains) / gains.length));
  }

  private static double gain(double[] all) {
    double[] logs = Arrays.stream(all).filter(Double::isFinite).toArray();
    double mean = StatUtils.mean(logs);
    double[] relative = Arrays.stream(logs).map(log -> Math.exp(log - mean)).toArray();
    return Math.log(StatUtils.variance(relative) / StatUtils.variance(logs)) / 2;
  }

  /** Returns a feature's logs, or null if a value is negative or none is positive. */
  static double[] logs(double[] values) {
    double offset = offset(values);
    return Double.isNaN(offset)
        ? null
        : Arrays.stream(values).map(v -> Math.log(v + offset)).toArray();
  }

  /** Tells whether a feature has {@link #logs}, without taking them. */
  static boolean hasLogs(double[] values) {
    return !Double.isNaN(offset(values));
  }

  /** A feature that has zeros gets half of its least positive value added. */
  private static double offset(double[] values) {
    double least = Double.POSITIVE_INFINITY;
    boolean hasZero = false;
    for (double value : values) {
      least = value != 0 && value < least ? value : least;
      hasZero |= value == 0;
    }
    return least < 0 || Double.isInfinite(least) ? Double.NaN : hasZero ? least / 2 : 0;
  }

  /** Returns the logs once a shift is made up for. */
  private double[] moved(double shift) {
    double[] moved = values.clone();
    for (int sample : (shift > 0 ? question.groups().y() : question.groups().x()).allSamples()) {
      moved[sample] += Math.abs(shift);
    }
    Arrays.setAll(moved, sample -> Math.log(moved[sample] + offset));
    return moved;
  }

  private FeatureFit at(double shift) {
    return question.read(moved(shift), false);
  }

  private ModeratedFit fit(double shift) {
    return fits.computeIfAbsent(
        shift, t -> moderation.fit(at(t).response()).widened(question.widening()));
  }

  private Pairs pairs(double shift) {
    return groups
        .read(question.adjusts() ? at(shift).adjusted(fit(shift).fit()) : moved(shift))
        .pairs();
  }

  Inference test(Hypothesis h) {
    double from = h.nullValue();
    Pairs atNull = pairs(from);
    Split split = atNull.split(0);
    double centre = atNull.median(split, 0);
    // Between two plain groups, the median of the logs' pairs turns where that of the values' does.
    double estimate =
        centre == 0 || (!question.adjusts() && !question.groups().isPaired())
            ? centre == 0 ? from : groups.read(values).pairs().median()
            : root(from, t -> pairs(t).median(), PRECISION * PRECISION);
    Inference logs = moderation.test(fit(from), centre, 0, h.side(), h.tail());
    DoubleFunction<Inference> other =
        t -> moderation.test(fit(t), fit(t).effect(), 0, h.side(), h.tail());
    double low =
        h.side() == Side.LESS ? logs.low() : root(from, t -> other.apply(t).low(), PRECISION);
    double high =
        h.side() == Side.GREATER ? logs.high() : root(from, t -> other.apply(t).high(), PRECISION);
    return new Inference(estimate, low, high, logs.logP(), logs.twoSidedLogP(), split)
        .around(estimate);
  }

  /** Returns the shift at which a log ratio, which falls as the shift rises, is 0. */
  private double root(double from, DoubleUnaryOperator logRatio, double precision) {
    double start = Math.copySign(Math.log1p(Math.abs(from) / size), from);
    DoubleUnaryOperator shift =
        u -> u == start ? from : size * Math.copySign(Math.expm1(Math.abs(u)), u);
    double first = logRatio.applyAsDouble(from);
    double near = start;
    double step = 1.5 * first;
    for (int k = 0; k < MOST_DOUBLINGS && Math.abs(start + step) < 100; k++, step *= 2) {
      double far = start + step;
      if (logRatio.applyAsDouble(shift.applyAsDouble(far)) * first <= 0) {
        return far == near
            ? from
            : shift.applyAsDouble(
                new BrentSolver(precision * fit(from).error())
                    .solve(
                        1000,
                        u -> logRatio.applyAsDouble(shift.applyAsDouble(u)),
                        Math.min(near, far),
                        Math.max(near, far)));
      }
      near = far;
    }
    return first * Double.POSITIVE_INFINITY;
  }
}
