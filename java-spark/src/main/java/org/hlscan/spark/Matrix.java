package org.hlscan.spark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.not;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructField;
import org.hlscan.InvalidInputException;
import org.hlscan.engine.design.LevelOrder;
import org.hlscan.support.Limits;
import org.hlscan.support.Messages;

/** A DataFrame whose schema has been checked, read as features. Its values stay in the cluster. */
final class Matrix {
  private static final String SHAPES =
      "Give the columns \"feature\" and \"values\" (an array in the order of the samples), or"
          + " \"feature\", \"sample\" and \"value\".";

  private final Dataset<Row> data;
  private final boolean wide;

  private Matrix(Dataset<Row> data, boolean wide) {
    this.data = data;
    this.wide = wide;
  }

  static Matrix of(Dataset<Row> input) {
    if (input.isStreaming()) {
      throw new InvalidInputException("The data are a stream. Give a DataFrame that has an end.");
    }
    boolean wide = !fields(input, "values").isEmpty();
    boolean isLong = !fields(input, "sample").isEmpty() && !fields(input, "value").isEmpty();
    if (wide && isLong) {
      throw new InvalidInputException(
          "The data have both \"values\" and \"sample\" with \"value\". Drop one or the other.");
    }
    if (!wide && fields(input, "sample").isEmpty()) {
      throw absent(input, "values");
    }
    Column feature = names(input, "feature");
    Dataset<Row> data =
        wide
            ? input.select(
                feature,
                column(input, "values", "arrays of numbers", Matrix::isArrayOfNumbers)
                    .cast("array<double>"))
            : input.select(
                feature,
                names(input, "sample"),
                column(input, "value", "numbers", NumericType.class::isInstance).cast("double"));
    return new Matrix(data, wide);
  }

  /** Leaves out features by name. A name that is not there is a mistake. */
  Matrix without(List<String> features) {
    if (features.isEmpty()) {
      return this;
    }
    Column listed = col("feature").isInCollection(features);
    List<String> unknown = new ArrayList<>(features);
    unknown.removeAll(
        data.select("feature").where(listed).distinct().as(Encoders.STRING()).collectAsList());
    if (!unknown.isEmpty()) {
      throw new InvalidInputException(
          "`exclude` lists " + Messages.names(unknown) + ", which the column \"feature\" lacks.");
    }
    return new Matrix(data.where(col("feature").isNull().or(not(listed))), wide);
  }

  boolean isWide() {
    return wide;
  }

  /** Returns the length of the first array of wide data. */
  int firstLength() {
    List<Row> first = data.takeAsList(1);
    if (first.isEmpty()) {
      throw noFeatures();
    }
    return WideReader.values(first.get(0)).size();
  }

  /** Returns the samples of long data: those in the sheet in its order, and then the others. */
  List<String> sampleNames(List<String> sheet) {
    Set<String> found = new HashSet<>();
    for (Row row : data.select("sample").distinct().collectAsList()) {
      found.add(name(row, 0, "sample"));
    }
    if (found.isEmpty()) {
      throw noFeatures();
    }
    Limits.checkSize(1, found.size());
    List<String> names = new ArrayList<>();
    for (String name : sheet) {
      if (found.remove(name)) {
        names.add(name);
      }
    }
    names.addAll(LevelOrder.sort(found, List.of()));
    return names;
  }

  /** Reads wide data whose arrays have this length, and keeps the samples at these positions. */
  JavaRDD<Feature> features(int length, int[] kept) {
    return data.javaRDD().mapPartitions(rows -> new WideReader(rows, length, kept));
  }

  /** Reads long data that has no samples but these, and keeps those at these positions. */
  JavaRDD<Feature> features(List<String> samples, int[] kept) {
    String[] names = samples.toArray(String[]::new);
    // A sort can spill to disk, which collecting each feature's cells in a list could not.
    return data.repartition(col("feature"))
        .sortWithinPartitions("feature")
        .javaRDD()
        .mapPartitions(rows -> new LongReader(rows, names, kept));
  }

  static InvalidInputException noFeatures() {
    return new InvalidInputException("The data have no features.");
  }

  /** Returns a cell that must hold a name. */
  static String name(Row row, int position, String column) {
    if (row.isNullAt(position)) {
      throw new InvalidInputException(
          "The column \"" + column + "\" has a null. Name it, or filter out its rows.");
    }
    return row.getString(position);
  }

  private static Column names(Dataset<Row> input, String name) {
    List<DataType> whole =
        List.of(DataTypes.ByteType, DataTypes.ShortType, DataTypes.IntegerType, DataTypes.LongType);
    return column(
            input, name, "text or whole numbers", t -> t instanceof StringType || whole.contains(t))
        .cast("string")
        .as(name);
  }

  private static Column column(
      Dataset<Row> input, String name, String wanted, Predicate<DataType> fits) {
    List<StructField> fields = fields(input, name);
    if (fields.isEmpty()) {
      throw absent(input, name);
    }
    if (fields.size() > 1) {
      throw new InvalidInputException(
          "The data have " + fields.size() + " columns named \"" + name + "\". Keep one.");
    }
    DataType type = fields.get(0).dataType();
    if (!fits.test(type)) {
      throw new InvalidInputException(
          "The column \""
              + name
              + "\" must hold "
              + wanted
              + ", but its type is "
              + type.simpleString()
              + ". Convert it first.");
    }
    return col(fields.get(0).name());
  }

  private static List<StructField> fields(Dataset<Row> input, String name) {
    return Arrays.stream(input.schema().fields())
        .filter(field -> field.name().equalsIgnoreCase(name))
        .toList();
  }

  private static InvalidInputException absent(Dataset<Row> input, String name) {
    return new InvalidInputException(
        "The data have no column \""
            + name
            + "\", only "
            + Messages.names(List.of(input.columns()))
            + ". "
            + SHAPES);
  }

  private static boolean isArrayOfNumbers(DataType type) {
    return type instanceof ArrayType array && array.elementType() instanceof NumericType;
  }
}
