package org.hlscan.io.hdf5;

import io.jhdf.api.Group;
import io.jhdf.api.Node;
import java.util.Arrays;
import java.util.List;
import org.hlscan.InvalidInputException;
import org.hlscan.study.Axis;
import org.hlscan.study.Column;
import org.hlscan.study.Frame;
import org.hlscan.support.Messages;

/**
 * Reads 10x's matrix of features by barcodes. Since Cell Ranger 3 it is called "matrix"; before,
 * there was one for each genome.
 */
final class CellRangerFile {
  private CellRangerFile() {}

  static boolean recognises(Group root) {
    return !matrices(root).isEmpty();
  }

  private static List<String> matrices(Group root) {
    return root.getChildren().keySet().stream()
        .filter(name -> Nodes.find(root, name, "barcodes") != null)
        .sorted()
        .toList();
  }

  static Frame read(Group root, String name, String layer) {
    List<String> matrices = matrices(root);
    if (layer == null ? matrices.size() > 1 : !matrices.contains(layer)) {
      throw new InvalidInputException(
          name
              + (matrices.size() > 1
                  ? " has a matrix for each genome. Set `layer` to one of "
                      + Messages.names(matrices)
                      + "."
                  : " has only one matrix. Leave out `layer`."));
    }
    Node matrix = Nodes.find(root, layer == null ? matrices.get(0) : layer);
    int[] shape = Nodes.shape(Nodes.dataset(matrix, "shape").getDataFlat());
    Node features = Nodes.find(matrix, "features");
    int rows = shape[0];
    String[] ids = features == null ? texts(matrix, "genes", rows) : texts(features, "id", rows);
    String[] symbols =
        features == null ? texts(matrix, "gene_names", rows) : texts(features, "name", rows);
    Frame.Builder about = Frame.builder("the features of " + name, rows);
    for (String column : List.of("feature_type", "genome")) {
      if (Nodes.find(features, column) != null) {
        about.add(Column.text(column, texts(features, column, rows)));
      }
    }
    List<String> barcodes = Arrays.asList(texts(matrix, "barcodes", shape[1]));
    return Frame.builder(name, rows)
        .rowNames(Column.text("", symbols))
        .add(Column.text("gene_id", ids).asAnnotation())
        .add(Matrices.sparse(matrix, shape, Axis.COLUMNS, Axis.ROWS), barcodes)
        .featuresIn(Axis.ROWS)
        .featureData(about.build())
        .build();
  }

  private static String[] texts(Node group, String name, int count) {
    String[] texts = (String[]) Nodes.cells(group, name);
    Nodes.require(texts.length == count, name + " does not fit its matrix");
    return texts;
  }
}
