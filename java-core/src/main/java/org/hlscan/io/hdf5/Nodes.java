package org.hlscan.io.hdf5;

import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.object.datatype.StringData;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.hlscan.support.Limits;

/** Finds the parts of an HDF5 file, and believes no stated size until it has been checked. */
final class Nodes {
  private static final long MOST_VALUES = 2_000_000_000;

  /** Deflate packs at best 1,032 bytes into one. */
  private static final int BEST_COMPRESSION = 1100;

  /** HDF5's numbers for gzip, shuffle, Fletcher's checksum and lzf. */
  private static final Set<Integer> FILTERS = Set.of(1, 2, 3, Lzf.ID);

  /** The file contradicts itself or its format. The message is a clause. */
  static final class Damage extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Damage(String clause) {
      super(clause);
    }
  }

  /** The file needs a decoder that hlscan does not carry. */
  static final class UnknownCompression extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  /** A part is in an encoding of AnnData's that came after those which are read. */
  static final class NewerEncoding extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  private Nodes() {}

  /** Returns a data set's cells. Text of fixed length is UTF-8, although 10x marks it as ASCII. */
  static Object cells(Node from, String... path) {
    Dataset data = dataset(from, path);
    if (!(data.getDataType() instanceof StringData) || data.isEmpty()) {
      return data.getDataFlat();
    }
    ByteBuffer bytes = ((DatasetBase) data).getDataBuffer();
    byte[] cell = new byte[data.getDataType().getSize()];
    String[] texts = new String[(int) data.getSize()];
    for (int i = 0; i < texts.length; i++) {
      bytes.get(cell);
      texts[i] = new String(cell, StandardCharsets.UTF_8).trim();
    }
    return texts;
  }

  /**
   * Returns a group's members by name. Since AnnData 0.14 they may be numbered, with their names in
   * a list.
   *
   * @param list the name of that list
   * @param prefix what stands before each number
   */
  static Map<String, Node> members(Node group, String list, String prefix) {
    Map<String, Node> members = new LinkedHashMap<>();
    if (find(group, list) instanceof Dataset
        && cells(group, list) instanceof String[] names
        && (names.length == 0 || find(group, prefix + 0) != null)) {
      for (int i = 0; i < names.length; i++) {
        members.put(names[i], find(group, prefix + i));
      }
    } else if (group instanceof Group plain) {
      new TreeSet<>(plain.getChildren().keySet())
          .forEach(name -> members.put(name, find(group, name)));
    }
    return members;
  }

  static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new Damage(otherwise);
    }
  }

  /**
   * Returns the node at a path of names, or null. Links may lead to other files, and are ignored.
   */
  static Node find(Node from, String... path) {
    Node node = from;
    for (String name : path) {
      node = node instanceof Group group ? group.getChildren().get(name) : null;
    }
    return node == null || node.isLink() ? null : node;
  }

  /** Returns a data set that must be there, and whose stated size the file can hold. */
  static Dataset dataset(Node from, String... path) {
    if (!(find(from, path) instanceof Dataset data)) {
      throw new Damage(from.getPath() + String.join("/", path) + " is missing");
    }
    double size =
        Arrays.stream(data.getDimensionsAsLong()).asDoubleStream().reduce(1, (a, b) -> a * b);
    Limits.check(
        (long) size,
        MOST_VALUES,
        "values in " + data.getPath(),
        "Save a part, or a sparse matrix.");
    if (!data.getFilters().stream().allMatch(filter -> FILTERS.contains(filter.getId()))) {
      throw new UnknownCompression();
    }
    long stored = data.isEmpty() ? 0 : data.getStorageInBytes();
    require(
        stored <= data.getHdfFile().size() && data.getSizeInBytes() <= stored * BEST_COMPRESSION,
        data.getPath() + " has fewer values than it states");
    return data;
  }

  /** Returns an attribute's value, or null. */
  static Object attribute(Node node, String name) {
    Attribute attribute = node.getAttribute(name);
    return attribute == null ? null : attribute.getData();
  }

  /** Returns a matrix's rows and columns from an array of the two. */
  static int[] shape(Object sizes) {
    require(sizes != null && Array.getLength(sizes) == 2, "a matrix has no shape");
    long[] shape = new long[2];
    Arrays.setAll(shape, i -> ((Number) Array.get(sizes, i)).longValue());
    require(shape[0] >= 0 && shape[1] >= 0, "a matrix has a negative size");
    Limits.check(
        Math.max(shape[0], shape[1]),
        Math.max(Limits.MAX_FEATURES, Limits.MAX_SAMPLES),
        "rows or columns in its matrix",
        "Save a part of it.");
    return new int[] {(int) shape[0], (int) shape[1]};
  }
}
