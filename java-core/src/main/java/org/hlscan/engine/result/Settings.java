package org.hlscan.engine.result;

import java.io.Serializable;
import org.hlscan.Adjustment;
import org.hlscan.Alternative;
import org.hlscan.Method;
import org.hlscan.Transform;
import org.hlscan.Weights;
import org.hlscan.engine.design.Hypothesis;
import org.hlscan.engine.design.ModelSpec;
import org.hlscan.kernel.Side;

/**
 * The options of a test, already checked. Threads are not among them: they change no result.
 *
 * @param draws the number asked for, or 0 to leave it to the method
 * @param model the formula and what to test in it, or null
 */
public record Settings(
    Method method,
    Hypothesis hypothesis,
    double alpha,
    Adjustment adjustment,
    Transform transform,
    Weights weights,
    int draws,
    long seed,
    boolean summaries,
    boolean belowLimit,
    boolean falseBound,
    ModelSpec model)
    implements Serializable {
  /** Tells whether it is terms of a formula that are tested, and not groups. */
  public boolean isModel() {
    return model != null;
  }

  /** Tells whether the shift is one of means, and not the median of pairs. */
  public boolean comparesMeans() {
    return method == Method.MEAN;
  }

  /** Tells whether the method lets features learn from each other. */
  public boolean mayBorrow() {
    return method == Method.AUTO || method == Method.MODERATED;
  }

  public Side side() {
    return hypothesis.side();
  }

  public Alternative alternative() {
    return hypothesis.alternative();
  }

  public double nullValue() {
    return hypothesis.nullValue();
  }

  public double minShift() {
    return hypothesis.minShift();
  }

  public double confLevel() {
    return hypothesis.confLevel();
  }

  /** Returns whether anything was asked for that draws all features together. */
  public boolean drawsJointly() {
    return falseBound || adjustment == Adjustment.STEP_DOWN;
  }

  /** Returns the option that does, for messages. */
  public String jointOption() {
    return adjustment == Adjustment.STEP_DOWN ? "`adjust=step-down`" : "`false_bound`";
  }

  /** Returns the draws asked for, or else this many. */
  public int drawsOr(int byDefault) {
    return draws == 0 ? byDefault : draws;
  }

  /** Returns a copy whose intervals have this level. */
  public Settings atLevel(double level) {
    return asking(hypothesis.atLevel(level));
  }

  /** Returns a copy that asks another question. */
  public Settings asking(Hypothesis question) {
    return with(method, question, draws, belowLimit, model);
  }

  /** Returns a copy with another method. */
  public Settings withMethod(Method other) {
    return with(other, hypothesis, draws, belowLimit, model);
  }

  /** Returns a copy with the draws that were in fact taken, which may be none. */
  public Settings withDraws(int taken) {
    return with(method, hypothesis, taken, belowLimit, model);
  }

  /** Returns a copy that takes missing values to lie under a detection limit. */
  public Settings censoring() {
    return with(method, hypothesis, draws, true, model);
  }

  /** Returns a copy that tests this model. */
  public Settings forModel(ModelSpec spec) {
    return with(method, hypothesis, draws, belowLimit, spec);
  }

  /** Returns a copy for this many comparisons. One alone, or a model's terms, need only BH. */
  public Settings forComparisons(int count) {
    if (adjustment != Adjustment.HIERARCHICAL || (count > 1 && !isModel())) {
      return this;
    }
    return new Settings(
        method,
        hypothesis,
        alpha,
        Adjustment.BH,
        transform,
        weights,
        draws,
        seed,
        summaries,
        belowLimit,
        falseBound,
        model);
  }

  private Settings with(Method by, Hypothesis asked, int taken, boolean censors, ModelSpec spec) {
    return new Settings(
        by,
        asked,
        alpha,
        adjustment,
        transform,
        weights,
        taken,
        seed,
        summaries,
        censors,
        falseBound,
        spec);
  }
}
