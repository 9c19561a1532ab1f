package org.hlscan.support;

/** The version that results carry. */
public final class Version {
  /** A test keeps this equal to the version in the POM. */
  public static final String CURRENT = "0.1.0";

  private Version() {}
}
