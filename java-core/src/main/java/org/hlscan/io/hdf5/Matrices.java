package org.hlscan.io.hdf5;

import io.jhdf.api.Dataset;
import io.jhdf.api.Node;
import io.jhdf.api.dataset.ChunkedDataset;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.ObjIntConsumer;
import org.hlscan.Features;
import org.hlscan.engine.matrix.Transposer;
import org.hlscan.study.Axis;
import org.hlscan.study.Block;
import org.hlscan.study.SparseRepeats;

/** Reads matrices a slab at a time, since the library cannot hold over 2 GB at once. */
final class Matrices {
  private static final int SLAB_VALUES = 1 << 22;

  private Matrices() {}

  static Block dense(Dataset data) {
    List<double[]> slabs = new ArrayList<>();
    forEachSlab(data, (values, start) -> slabs.add(values));
    return Block.stacked(slabs, data.getDimensions()[1]);
  }

  /**
   * Reads a group's indptr, indices and data. Entries for one cell add up.
   *
   * @param layout whether the file has it compressed by row or by column
   */
  static Block sparse(Node group, int[] shape, Axis layout, Axis featuresIn) {
    Dataset data = Nodes.dataset(group, "data");
    int[] starts = integers(Nodes.dataset(group, "indptr"));
    int[] indices = integers(Nodes.dataset(group, "indices"));
    int across = shape[layout == Axis.ROWS ? 1 : 0];
    Nodes.require(
        starts.length - 1 == shape[layout == Axis.ROWS ? 0 : 1]
            && data.getSize() == indices.length
            && starts[starts.length - 1] <= indices.length,
        "the parts of its sparse matrix do not fit together");
    boolean repeats = SparseRepeats.exist(starts, indices, across);
    if (layout == featuresIn || repeats) {
      double[] values = new double[indices.length];
      forEachSlab(data, (slab, start) -> System.arraycopy(slab, 0, values, start, slab.length));
      if (repeats) {
        SparseRepeats.addUp(starts, indices, values, across);
      }
      Features.sparseByFeature(starts, indices, values, across); // Checks the indices.
      return Block.sparse(starts, indices, values, shape[0], shape[1], layout);
    }
    // Turning it while reading saves a copy of the values.
    Transposer turned = new Transposer(starts, indices.length, across);
    turned.count(indices);
    forEachSlab(data, (slab, start) -> turned.place(indices, start, slab));
    return Block.sparse(
        turned.starts, turned.samples, turned.values, shape[0], shape[1], featuresIn);
  }

  private static int[] integers(Dataset data) {
    int[] all = new int[(int) data.getSize()];
    forEachSlab(
        data,
        (slab, start) -> {
          for (int i = 0; i < slab.length; i++) {
            all[start + i] = (int) slab[i];
          }
        });
    return all;
  }

  /** Hands over whole rows, one under another, with the position of their first value. */
  private static void forEachSlab(Dataset data, ObjIntConsumer<double[]> taker) {
    if (data.getSize() <= SLAB_VALUES) {
      taker.accept(doubles(data.getDataFlat()), 0);
      return;
    }
    int[] size = data.getDimensions();
    int width = (int) (data.getSize() / size[0]);
    // A slab ends where chunks do, so that none is unpacked twice.
    int chunk = data instanceof ChunkedDataset chunked ? chunked.getChunkDimensions()[0] : 1;
    int step = Math.max(1, SLAB_VALUES / width / chunk) * chunk;
    for (long row = 0; row < size[0]; row += step) {
      if (Thread.currentThread().isInterrupted()) {
        throw new CancellationException("Reading was interrupted.");
      }
      long[] corner = new long[size.length];
      int[] extent = size.clone();
      corner[0] = row;
      extent[0] = (int) Math.min(step, size[0] - row);
      Object slab = data.getData(corner, extent);
      taker.accept(
          size.length == 1
              ? doubles(slab)
              : Arrays.stream((Object[]) slab)
                  .map(Matrices::doubles)
                  .flatMapToDouble(Arrays::stream)
                  .toArray(),
          (int) (row * width));
    }
  }

  /** Returns an array of any of HDF5's numbers, or of truth values, as doubles. */
  static double[] doubles(Object array) {
    if (array instanceof double[] values) {
      return values;
    }
    double[] values = new double[Array.getLength(array)];
    if (array instanceof float[] floats) {
      Arrays.setAll(values, i -> floats[i]);
    } else if (array instanceof int[] integers) {
      Arrays.setAll(values, i -> integers[i]);
    } else if (array instanceof long[] longs) {
      Arrays.setAll(values, i -> (double) longs[i]);
    } else {
      Arrays.setAll(values, i -> number(Array.get(array, i)));
    }
    return values;
  }

  private static double number(Object cell) {
    if (cell instanceof Number number) {
      return number.doubleValue();
    }
    Nodes.require("TRUE".equals(cell) || "FALSE".equals(cell), "it has text where numbers belong");
    return "TRUE".equals(cell) ? 1 : 0;
  }
}
