package org.hlscan.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.hlscan.Features;
import org.hlscan.engine.matrix.DenseFeatures;
import org.hlscan.engine.matrix.FeaturesView;
import org.hlscan.support.Letters;

/**
 * Applies {@code missing} to what no reader has seen: a program's tables and labels, and the zeros
 * that a sparse matrix leaves out. As in a file, 0 stays a label.
 */
public final class MissingCodes {
  /** No spelling, but the user's word that whatever else looks like a code is a measurement. */
  public static final String NONE = "none";

  private final Set<String> words;
  final double[] numbers;
  final boolean isComplete;

  MissingCodes(List<String> given) {
    isComplete = given.contains(NONE);
    List<String> spellings = given.stream().filter(word -> !word.equals(NONE)).toList();
    words = spellings.stream().map(Letters::fold).collect(Collectors.toSet());
    numbers =
        spellings.stream().mapToDouble(Content::parse).filter(x -> !Double.isNaN(x)).toArray();
  }

  boolean isEmpty() {
    return words.isEmpty();
  }

  private boolean isCode(double value) {
    for (double code : numbers) {
      if (code == value) {
        return true;
      }
    }
    return false;
  }

  private boolean isCode(String text) {
    return text != null && words.contains(Letters.fold(text)) && Content.parse(text) != 0;
  }

  /** Returns a table in which text that is only numbers and codes has become numbers. */
  Frame inText(Frame frame) {
    if (words.isEmpty()) {
      return frame;
    }
    List<Column> columns = new ArrayList<>(frame.columns());
    columns.replaceAll(column -> column.kind() == Column.Kind.TEXT ? inLabels(column) : column);
    return frame.with(columns, frame.rowNames());
  }

  /** Returns labels or covariates without the codes. */
  Column inLabels(Column column) {
    if (words.isEmpty() || column.isFromFile()) {
      return column;
    }
    List<String> cells = column.names();
    if (column.kind() == Column.Kind.NUMBERS) {
      double[] values = new double[cells.size()];
      Arrays.setAll(values, column::number);
      Arrays.setAll(
          values, row -> values[row] != 0 && isCode(values[row]) ? Double.NaN : values[row]);
      return Column.durations(column.name(), values, column.daysPerUnit());
    }
    if (cells.stream().noneMatch(this::isCode)) {
      return column;
    }
    cells.replaceAll(cell -> isCode(cell) ? null : cell);
    if (column.kind() == Column.Kind.FACTOR) {
      List<String> levels = column.levels().stream().filter(level -> !isCode(level)).toList();
      int[] codes =
          cells.stream().mapToInt(cell -> cell == null ? -1 : levels.indexOf(cell)).toArray();
      return Column.factor(column.name(), codes, levels);
    }
    return cells.stream().allMatch(cell -> cell == null || !Double.isNaN(Content.parse(cell)))
        ? Column.numbers(column.name(), cells.stream().mapToDouble(Content::parse).toArray())
        : Column.text(column.name(), cells.toArray(new String[0]));
  }

  /** Returns measurements without the codes. */
  Features inValues(Features features) {
    return numbers.length == 0 ? features : new View(features);
  }

  private final class View extends FeaturesView {
    View(Features features) {
      super(features);
    }

    private void clear(double[] values, int count) {
      for (int i = 0; i < count; i++) {
        values[i] = isCode(values[i]) ? Double.NaN : values[i];
      }
    }

    @Override
    public void read(int feature, double[] values) {
      source.read(feature, values);
      clear(values, sampleCount());
    }

    @Override
    public void readBlock(int first, int count, double[][] block) {
      source.readBlock(first, count, block);
      for (int i = 0; i < count; i++) {
        clear(block[i], sampleCount());
      }
    }

    @Override
    public boolean isSparse() {
      return source.isSparse() && !isCode(0);
    }

    @Override
    public int readNonZeros(int feature, int[] samples, double[] values) {
      if (isCode(0)) {
        read(feature, values);
        return DenseFeatures.dropZeros(values, sampleCount(), samples);
      }
      int count = source.readNonZeros(feature, samples, values);
      clear(values, count);
      return count;
    }
  }
}
