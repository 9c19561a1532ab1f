package org.hlscan.support;

import org.hlscan.InvalidInputException;

/** The largest problems that are accepted. Past them comes a refusal, not a long wait. */
public final class Limits {
  public static final int MAX_SAMPLES = 50_000_000;
  public static final int MAX_FEATURES = 50_000_000;
  public static final int MAX_DRAWS = 10_000_000;
  public static final int MAX_GROUPS = 10_000;

  /** Features times comparisons. */
  public static final int MAX_ROWS = 500_000_000;

  private Limits() {}

  /** Refuses a table with too many features or samples. */
  public static void checkSize(long features, long samples) {
    check(features, MAX_FEATURES, "features", "Test them in parts, or on Spark.");
    check(samples, MAX_SAMPLES, "samples", "Check the table's orientation, or take a subset.");
  }

  /** Refuses {@code count} things if they are more than {@code limit}. */
  public static void check(long count, long limit, String things, String cure) {
    if (count > limit) {
      throw new InvalidInputException(
          "There are "
              + Messages.count(count)
              + " "
              + things
              + ", and the limit is "
              + Messages.count(limit)
              + ". "
              + cure);
    }
  }
}
