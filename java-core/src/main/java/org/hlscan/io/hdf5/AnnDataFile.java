package org.hlscan.io.hdf5;

import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.hlscan.InvalidInputException;
import org.hlscan.study.Axis;
import org.hlscan.study.Block;
import org.hlscan.study.Frame;
import org.hlscan.support.Messages;

/** Reads an .h5ad file: one matrix of cells by genes, with obs and var. */
final class AnnDataFile {
  private static final String RAW = "raw";

  private AnnDataFile() {}

  static boolean recognises(Group root) {
    return Nodes.find(root, "obs") != null && Nodes.find(root, "var") != null;
  }

  static Frame read(Group root, String name, String layer) {
    Node matrix = layer == null ? Nodes.find(root, "X") : layers(root).get(layer);
    Node var = Nodes.find(root, "var");
    if (matrix == null && RAW.equals(layer)) {
      matrix = raw(root, "X");
      var = raw(root, "var");
    }
    if (matrix == null) {
      throw noMatrix(root, name, layer);
    }
    int[] shape =
        Nodes.shape(
            matrix instanceof Dataset dense
                ? dense.getDimensionsAsLong()
                : either(matrix, "shape", "h5sparse_shape"));
    if (shape[0] == 0 || shape[1] == 0) {
      throw new InvalidInputException(name + " is empty.");
    }
    Frame cells = AnnDataTable.read(root, Nodes.find(root, "obs"), "the obs of " + name, shape[0]);
    Frame genes = AnnDataTable.read(root, var, "the var of " + name, shape[1]);
    return Frame.builder(name, shape[0])
        .add(block(matrix, shape), genes.rowNames().names())
        .rowNames(cells.rowNames())
        .featuresIn(Axis.COLUMNS)
        .sampleData(cells)
        .featureData(genes)
        .build();
  }

  private static Map<String, Node> layers(Group root) {
    return Nodes.members(Nodes.find(root, "layers"), "keys", "item_");
  }

  private static Block block(Node matrix, int[] shape) {
    if (matrix instanceof Dataset) {
      return Matrices.dense(Nodes.dataset(matrix));
    }
    String format = String.valueOf(either(matrix, "encoding-type", "h5sparse_format"));
    Nodes.require(
        format.startsWith("csr") || format.startsWith("csc"), "its matrix is of no known kind");
    return Matrices.sparse(
        matrix, shape, format.startsWith("csr") ? Axis.ROWS : Axis.COLUMNS, Axis.COLUMNS);
  }

  private static Object either(Node node, String attribute, String olderName) {
    return Nodes.attribute(node, node.getAttribute(attribute) != null ? attribute : olderName);
  }

  /** Before version 0.7, raw/X was called raw.X. */
  private static Node raw(Group root, String part) {
    Node node = Nodes.find(root, RAW, part);
    return node != null ? node : Nodes.find(root, RAW + "." + part);
  }

  private static InvalidInputException noMatrix(Group root, String name, String layer) {
    Set<String> layers = new TreeSet<>(layers(root).keySet());
    if (raw(root, "X") != null) {
      layers.add(RAW);
    }
    return new InvalidInputException(
        name
            + (layer == null ? " has no X." : " has no layer " + Messages.quote(layer) + ".")
            + (layers.isEmpty()
                ? " It has no layers."
                : " Set `layer` to one of " + Messages.names(layers) + ".")
            + (layer == null ? "" : " For X, leave `layer` out."));
  }
}
