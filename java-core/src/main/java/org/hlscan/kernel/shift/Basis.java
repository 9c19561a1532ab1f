package org.hlscan.kernel.shift;

/** The distribution that p-values and intervals are read from. */
public enum Basis {
  /** The larger of the bootstrap's tail and the rank tail. */
  BOOTSTRAP,
  /** The rank tail alone. */
  RANK
}
