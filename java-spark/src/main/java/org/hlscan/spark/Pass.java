package org.hlscan.spark;

import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.Iterator;
import java.util.Queue;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.hlscan.InvalidInputException;

/**
 * One pass over a partition: the rows of its features, and then a row whose last cell is their
 * {@link Partial}. An accumulator would count the features of a repeated task twice.
 */
abstract class Pass implements Iterator<Row> {
  private final Iterator<Feature> features;
  private final int width;
  private final Queue<Row> ready = new ArrayDeque<>();
  private boolean ended;

  Pass(Iterator<Feature> features, int width) {
    this.features = features;
    this.width = width;
  }

  /** Adds a feature's rows, at least one, each with null in its last cell. */
  abstract void add(Feature feature, Queue<Row> rows);

  abstract Serializable tally();

  @Override
  public boolean hasNext() {
    return !ended || !ready.isEmpty();
  }

  @Override
  public Row next() {
    if (ready.isEmpty() && !ended) {
      try {
        if (features.hasNext()) {
          add(features.next(), ready);
        } else {
          end(Partial.of(tally()));
        }
      } catch (InvalidInputException mistake) {
        end(Partial.failed(mistake));
      }
    }
    return ready.remove();
  }

  private void end(byte[] partial) {
    Object[] cells = new Object[width];
    cells[width - 1] = partial;
    ready.add(RowFactory.create(cells));
    ended = true;
  }
}
