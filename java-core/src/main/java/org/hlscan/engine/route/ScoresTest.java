package org.hlscan.engine.route;

import java.util.HashMap;
import java.util.Map;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import org.hlscan.Status;
import org.hlscan.engine.design.Hypothesis;
import org.hlscan.engine.prepare.FeatureFit;
import org.hlscan.engine.result.Outcome;
import org.hlscan.kernel.Side;
import org.hlscan.kernel.fit.Studentised;
import org.hlscan.kernel.pairs.Pairs;
import org.hlscan.kernel.pairs.Split;
import org.hlscan.kernel.pairs.Ties;
import org.hlscan.kernel.shift.Inference;

/**
 * Tests a term by the feature's ranks, for values too tied to have slopes. A shift between groups
 * gets the estimate and interval of Hodges and Lehmann: the pairs at which the test turns.
 */
final class ScoresTest {
  /** How far beside a pair the test is taken, as a share of the values' spread. */
  private static final double BESIDE = 1e-6;

  private final FeatureFit reading;
  private final Pairs pairs;

  private final Map<Double, Studentised> tests = new HashMap<>();

  private ScoresTest(FeatureFit reading, Pairs pairs) {
    this.reading = reading;
    this.pairs = pairs;
  }

  /**
   * Sets the outcome's direction, and returns the test; or null if the other terms fit the ranks.
   *
   * @param pairs the raw pairs of a shift, or null for another term
   */
  static Function<Hypothesis, Inference> of(
      FeatureFit reading, Pairs pairs, double nullValue, Outcome outcome) {
    ScoresTest scores = new ScoresTest(reading, pairs);
    Studentised atNull = scores.at(nullValue);
    if (atNull.pooled() < 1e-6) {
      outcome.giveUp(Status.CONSTANT);
      return null;
    }
    if (reading.term().isSingle()) {
      // Between two groups the mean ranks differ by n (auc - 1/2).
      outcome.direction = atNull.pooledShift().estimate() / reading.term().size();
    }
    return scores::test;
  }

  private Studentised at(double effect) {
    return tests.computeIfAbsent(effect, reading::ranks);
  }

  /** Tests that the ranks have no effect left, once this one is taken out. */
  private Inference rest(double effect, Hypothesis h) {
    Hypothesis none = new Hypothesis(0, h.alternative(), h.confLevel(), 0);
    return SandwichTest.of(at(effect), none, false, true);
  }

  private Inference test(Hypothesis h) {
    Inference test = rest(h.nullValue(), h);
    if (!reading.term().isSingle()) {
      return test;
    }
    Inference estimated;
    if (pairs != null) {
      double estimate =
          Ties.average(turn(t -> at(t).parts()[0] < 1e-6), turn(t -> at(t).parts()[0] < -1e-6));
      double low =
          h.side() == Side.LESS ? Double.NEGATIVE_INFINITY : turn(t -> rest(t, h).low() <= 0);
      double high =
          h.side() == Side.GREATER ? Double.POSITIVE_INFINITY : turn(t -> rest(t, h).high() < 0);
      estimated = new Inference(estimate, low, high, 0, 0, null).around(estimate);
    } else {
      estimated =
          reading.ties().isMostlyTied() ? Inference.unsigned(0) : SandwichTest.robust(reading, h);
    }

    return estimated.agreeingWith(test, h.nullValue(), h.confLevel());
  }

  /** Returns the pair at which a condition starts to hold as the shift rises, or an infinity. */
  private double turn(DoublePredicate holds) {
    double step = BESIDE * reading.response().bulk();
    long from = 0;
    long to = pairs.count();
    double found = Double.POSITIVE_INFINITY;
    while (from < to) {
      long middle = (from + to) / 2;
      double pair = pairs.select(middle);
      Split split = pairs.split(pair);
      double finite = Math.max(-1e12 * step, Math.min(1e12 * step, pair));
      if (!holds.test(finite + step)) {
        from = Math.max(middle + 1, split.below() + split.tied());
      } else if (!holds.test(finite - step)) {
        return pair;
      } else {
        to = Math.min(middle, split.below());
        found = to == 0 ? Double.NEGATIVE_INFINITY : pair;
      }
    }
    return found;
  }
}
