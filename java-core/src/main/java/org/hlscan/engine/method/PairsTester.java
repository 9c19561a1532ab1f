package org.hlscan.engine.method;

import org.hlscan.FeatureTest;
import org.hlscan.Method;
import org.hlscan.Status;
import org.hlscan.engine.result.Outcome;
import org.hlscan.kernel.Side;
import org.hlscan.kernel.pairs.Pairs;
import org.hlscan.kernel.shift.Basis;
import org.hlscan.kernel.shift.ShiftTest;

/** The {@code bootstrap} and {@code rank} methods, which need only sorted pairs. One per thread. */
public final class PairsTester {
  private final ShiftTest test;
  private final double nullValue;

  public PairsTester(FeatureTest options) {
    test = new ShiftTest(basis(options), side(options), options.confLevel());
    nullValue = options.nullValue();
  }

  /** Returns whether the options ask for one of the two methods. */
  public static boolean covers(FeatureTest options) {
    return options.method() == Method.BOOTSTRAP || options.method() == Method.RANK;
  }

  /** Returns the kernel's name for the method. */
  public static Basis basis(FeatureTest options) {
    return options.method() == Method.RANK ? Basis.RANK : Basis.BOOTSTRAP;
  }

  /** Returns the kernel's name for the alternative. */
  public static Side side(FeatureTest options) {
    return switch (options.alternative()) {
      case TWO_SIDED -> Side.TWO_SIDED;
      case LESS -> Side.LESS;
      case GREATER -> Side.GREATER;
    };
  }

  /** Completes an outcome that has been started. */
  public void test(Pairs pairs, Outcome outcome) {
    if (outcome.status == Status.TOO_FEW) {
      estimateOnly(pairs, nullValue, outcome);
    } else {
      outcome.set(test.test(pairs, nullValue), nullValue);
    }
  }

  /** One value against others gives no test, but still a shift. */
  static void estimateOnly(Pairs pairs, double nullValue, Outcome outcome) {
    if (pairs.count() > 0) {
      outcome.estimate = pairs.median();
      outcome.auc = pairs.split(nullValue).auc();
    }
  }
}
