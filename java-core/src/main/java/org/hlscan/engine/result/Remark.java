package org.hlscan.engine.result;

/** Something about a row that the table does not show and a note may count. */
public enum Remark {
  /** One group has values, and the other has only missing ones. */
  ONLY_IN_ONE_GROUP,

  /** Has an infinite value, so that its mean says nothing. */
  INFINITE_MEAN,

  /** Ties or infinities pin the estimate, so that draws barely move it. */
  PINNED,

  /** Has too few values for the bootstrap of the largest shift. */
  FEW_FOR_MAXIMUM,

  /** Missing values leave too few for the paper's bootstrap, in groups that have enough. */
  FEW_FOR_PAPER,

  /** A series that has no steady level. */
  WANDERS,

  /** More values are missing in one group than chance gives once in a thousand times. */
  MISSING_MAY_FOLLOW_GROUP,

  /** The same, beyond any chance. */
  MISSING_FOLLOWS_GROUP,

  /** Many pairs tie at 0, and hardly any lie between 0 and the margin that is tested. */
  MARGIN_UNDER_STEP,

  /** Is heavily tied, and its mean moved the other way than its ranks. */
  MEAN_DISAGREES;

  @SuppressWarnings("EnumOrdinal") // The bits are never stored.
  int bit() {
    return 1 << ordinal();
  }
}
