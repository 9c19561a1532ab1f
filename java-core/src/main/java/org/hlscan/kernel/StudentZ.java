package org.hlscan.kernel;

/**
 * Turns Student's t into the normal score with the same tail, by Wallace's approximation. It takes
 * one logarithm, so it can run for every draw. From 7 degrees of freedom the score is within 1%,
 * and with fewer it errs towards zero in the tails.
 */
public final class StudentZ {
  private StudentZ() {}

  /** Returns the size of the score, given the square of t. */
  public static double of(double squaredT, double degrees) {
    return Math.sqrt(degrees * Math.log(1 + squaredT / degrees))
        * ((8 * degrees + 1) / (8 * degrees + 3));
  }
}
