package org.hlscan;

/** The bootstrap weights of {@link Method#PAPER}. */
public enum Weights {
  /** A draw keeps each sample with probability 1/2. */
  BERNOULLI("bernoulli"),

  /** A draw gives each sample a standard exponential weight. */
  EXPONENTIAL("exponential");

  private final String spelling;

  Weights(String spelling) {
    this.spelling = spelling;
  }

  /** Returns the spelling that results, R, Python and the command line use. */
  @Override
  public String toString() {
    return spelling;
  }
}
