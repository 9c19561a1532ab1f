package org.hlscan.study;

/** Something known about each sample, given as the name of a column or as the values themselves. */
public sealed interface Labels {
  /** Returns the labels in a named column of the data or of the sample sheet. */
  static Labels column(String name) {
    return new Named(name);
  }

  /**
   * Returns labels given directly, a sample to a row. If both they and the samples have names (here
   * the row names), they are matched by name, and otherwise by position. Only covariates may have
   * more than one column.
   */
  static Labels of(Frame values) {
    return new Given(values);
  }

  /** A column's name. */
  record Named(String name) implements Labels {
    /** Returns "batch" for {@code factor(batch)} or {@code numeric(batch)}; else null. */
    String inner() {
      return (name.startsWith("factor(") || name.startsWith("numeric(")) && name.endsWith(")")
          ? name.substring(name.indexOf('(') + 1, name.length() - 1)
          : null;
    }
  }

  /** The values themselves. */
  record Given(Frame values) implements Labels {}
}
