package org.hlscan;

/** Which shifts count as evidence against the null. */
public enum Alternative {
  /** A shift in either direction. */
  TWO_SIDED("two-sided"),

  /** A shift below the null value. The interval starts at minus infinity. */
  LESS("less"),

  /** A shift above the null value. The interval ends at infinity. */
  GREATER("greater");

  private final String spelling;

  Alternative(String spelling) {
    this.spelling = spelling;
  }

  /** Returns the spelling that results, R, Python and the command line use. */
  @Override
  public String toString() {
    return spelling;
  }
}
