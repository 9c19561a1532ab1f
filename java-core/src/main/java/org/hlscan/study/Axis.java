package org.hlscan.study;

/** A direction in a table: where its features lie, or how its numbers are laid out. */
public enum Axis {
  /** One after another down the table. */
  ROWS,
  /** Side by side. */
  COLUMNS
}
