package org.hlscan;

import org.hlscan.engine.family.Multiplicity;

/**
 * How p-values are adjusted for the number of features. All but {@link #HIERARCHICAL} stay within
 * each comparison.
 */
public enum Adjustment {
  /** Benjamini and Hochberg's false discovery rate. */
  BH("bh"),

  /** Benjamini and Yekutieli's false discovery rate, which holds under any dependence. */
  BY("by"),

  /** Holm's family-wise error rate. */
  HOLM("holm"),

  /** Bonferroni's family-wise error rate. */
  BONFERRONI("bonferroni"),

  /** No adjustment. */
  NONE("none"),

  /** {@link #BH} times the estimated share of nulls, min(1, (1 + #{p &gt; 0.5}) / (m/2)). */
  STOREY("storey"),

  /**
   * Romano and Wolf's family-wise error rate, which gains on {@link #HOLM} where features are
   * correlated. It draws from the data, so on p-values alone it is {@link #HOLM}.
   */
  STEP_DOWN("step-down"),

  /**
   * Benjamini and Bogomolov's false discovery rate, which also allows for the number of
   * comparisons. It is {@link #BH} for one comparison, for each term of a model, and on p-values
   * alone.
   */
  HIERARCHICAL("hierarchical");

  private final String spelling;

  Adjustment(String spelling) {
    this.spelling = spelling;
  }

  /**
   * Adjusts p-values.
   *
   * @param pValues values from 0 to 1, or NaN for a missing one, which is not counted
   * @return a new array in the same order
   * @throws InvalidInputException if a value is no probability
   */
  public double[] apply(double... pValues) {
    return Multiplicity.adjust(this, pValues);
  }

  /** Returns the spelling that results, R, Python and the command line use. */
  @Override
  public String toString() {
    return spelling;
  }
}
