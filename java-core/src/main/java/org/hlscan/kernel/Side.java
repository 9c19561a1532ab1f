package org.hlscan.kernel;

/** On which side of the null value the alternative lies. */
public enum Side {
  TWO_SIDED,
  LESS,
  GREATER
}
