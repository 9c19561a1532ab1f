package org.hlscan.io.hdf5;

import static org.hlscan.io.hdf5.Nodes.cells;

import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hlscan.study.Column;
import org.hlscan.study.Frame;

/** Reads obs or var, in each of the ways in which AnnData has stored a data frame. */
final class AnnDataTable {
  private static final double LARGEST_EXACT = 0x1p53;

  private AnnDataTable() {}

  /**
   * Returns the table, with its index as row names. Columns that hold no plain cells are skipped.
   */
  static Frame read(Node root, Node table, String source, int rows) {
    Nodes.require(table != null, "it lacks the names of its cells or genes");
    List<Column> columns = table instanceof Group group ? ofGroup(group) : ofRecords(root, table);
    Nodes.require(
        columns.stream().allMatch(column -> column != null && column.names().size() == rows),
        table.getPath() + " does not fit its matrix");
    Frame.Builder frame = Frame.builder(source, rows).rowNames(columns.get(0));
    columns.subList(1, columns.size()).forEach(frame::add);
    return frame.build();
  }

  /** Before version 0.7: one array of records, whose categories lie in uns. */
  private static List<Column> ofRecords(Node root, Node table) {
    List<Column> columns = new ArrayList<>();
    for (var field : ((Map<?, ?>) Nodes.dataset(table).getData()).entrySet()) {
      String name = field.getKey().toString();
      Object cells = field.getValue();
      if (!cells.getClass().getComponentType().isArray()) {
        columns.add(coded(name, cells, Nodes.find(root, "uns", name + "_categories")));
      }
    }
    return columns;
  }

  private static List<Column> ofGroup(Group table) {
    if (Nodes.attribute(table, "encoding-version") instanceof String version
        && !version.matches("0\\.[1-3]\\..*")) {
      throw new Nodes.NewerEncoding();
    }
    Map<String, Node> members = Nodes.members(table, "columns", "column_");
    String index =
        Nodes.attribute(table, "df:index") instanceof Number position
            ? List.copyOf(members.keySet()).get(position.intValue())
            : String.valueOf(Nodes.attribute(table, "_index"));
    List<Column> columns = new ArrayList<>();
    columns.add(column(table, index, members.remove(index)));
    members.forEach(
        (name, node) -> Optional.ofNullable(column(table, name, node)).ifPresent(columns::add));
    return columns;
  }

  private static Column column(Group table, String name, Node node) {
    if (node instanceof Dataset data) {
      // Version 0.7 keeps the categories beside the columns.
      return data.isCompound() || data.getDimensions().length != 1
          ? null
          : coded(name, cells(data), Nodes.find(table, "__categories", name));
    }
    if (Nodes.find(node, "codes") != null) {
      return coded(name, cells(node, "codes"), Nodes.find(node, "categories"));
    }
    return Nodes.find(node, "mask") == null ? null : nullable(name, node);
  }

  private static Column coded(String name, Object cells, Node categories) {
    if (categories == null || cells instanceof String[]) {
      return plain(name, cells);
    }
    List<String> levels =
        (categories instanceof Group ? nullable(name, categories) : plain(name, cells(categories)))
            .names();
    int[] codes = Arrays.stream(Matrices.doubles(cells)).mapToInt(code -> (int) code).toArray();
    return Column.factor(name, codes, levels);
  }

  private static Column nullable(String name, Node node) {
    Object cells = cells(node, "values");
    double[] mask = Matrices.doubles(cells(node, "mask"));
    Column all = plain(name, cells);
    if (isText(cells)) {
      String[] texts = all.names().toArray(String[]::new);
      Arrays.setAll(texts, row -> mask[row] == 0 ? texts[row] : null);
      return Column.text(name, texts);
    }
    Arrays.setAll(mask, row -> mask[row] == 0 ? all.number(row) : Double.NaN);
    return Column.numbers(name, mask);
  }

  private static Column plain(String name, Object cells) {
    if (!isText(cells)) {
      return Column.numbers(name, Matrices.doubles(cells));
    }
    String[] texts = new String[Array.getLength(cells)];
    Arrays.setAll(texts, row -> Array.get(cells, row).toString());
    return Column.text(name, texts);
  }

  /** Identifiers of many digits would run together as doubles. */
  private static boolean isText(Object cells) {
    return cells instanceof String[]
        || (cells instanceof long[] longs
            && Arrays.stream(longs).anyMatch(id -> Math.abs((double) id) >= LARGEST_EXACT));
  }
}
