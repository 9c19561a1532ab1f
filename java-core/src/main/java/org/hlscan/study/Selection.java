package org.hlscan.study;

import java.util.List;
import org.hlscan.Features;
import org.hlscan.support.Limits;

/** Chosen rows and columns of a frame, read as features where they lie. */
final class Selection implements Features {
  private final Block[] blocks;
  private final int[] indices;
  private final int[] rows;
  private final Axis featuresIn;

  private Selection(Block[] blocks, int[] indices, int[] rows, Axis featuresIn) {
    this.blocks = blocks;
    this.indices = indices;
    this.rows = rows;
    this.featuresIn = featuresIn;
    Limits.checkSize(featureCount(), sampleCount());
  }

  /** Returns a view of at least one numeric column, in the given rows. */
  static Features of(List<Column> columns, int[] rows, Axis featuresIn) {
    Block[] blocks = new Block[columns.size()];
    int[] indices = new int[blocks.length];
    boolean oneBlock = true;
    for (int j = 0; j < blocks.length; j++) {
      blocks[j] = columns.get(j).block();
      indices[j] = columns.get(j).index();
      oneBlock &= blocks[j] == blocks[0];
    }
    return oneBlock && blocks[0] instanceof SparseBlock sparse
        ? sparse.features(rows, indices, featuresIn)
        : new Selection(blocks, indices, rows, featuresIn);
  }

  @Override
  public int featureCount() {
    return featuresIn == Axis.ROWS ? rows.length : indices.length;
  }

  @Override
  public int sampleCount() {
    return featuresIn == Axis.ROWS ? indices.length : rows.length;
  }

  @Override
  public void read(int feature, double[] values) {
    if (featuresIn == Axis.ROWS) {
      int row = rows[feature];
      for (int sample = 0; sample < indices.length; sample++) {
        values[sample] = blocks[sample].get(row, indices[sample]);
      }
    } else {
      Block block = blocks[feature];
      int index = indices[feature];
      for (int sample = 0; sample < rows.length; sample++) {
        values[sample] = block.get(rows[sample], index);
      }
    }
  }

  @Override
  public void readBlock(int first, int count, double[][] block) {
    if (blocks[0].layout() == featuresIn) {
      Features.super.readBlock(first, count, block);
      return;
    }
    // A sample's values lie together, so take them together rather than miss the cache on each.
    for (int sample = 0, samples = sampleCount(); sample < samples; sample++) {
      for (int i = 0; i < count; i++) {
        block[i][sample] =
            featuresIn == Axis.ROWS
                ? blocks[sample].get(rows[first + i], indices[sample])
                : blocks[first + i].get(rows[sample], indices[first + i]);
      }
    }
  }
}
