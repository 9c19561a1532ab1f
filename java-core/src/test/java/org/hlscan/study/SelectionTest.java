package org.hlscan.study;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.hlscan.Features;
import org.junit.jupiter.api.Test;

/** Every way of holding a matrix gives the same features, by every way of reading them. */
class SelectionTest {
  private final Random random = new Random(6);

  @Test
  void layoutOrientationAndSparsityChangeNothing() {
    for (int run = 0; run < 300; run++) {
      int featureCount = 2 + random.nextInt(5);
      double[][] x = values(featureCount);
      double[][] y = values(featureCount);
      boolean sparse = random.nextBoolean();
      boolean two = random.nextBoolean();
      int firstFeature = random.nextInt(2);
      int firstSample = random.nextInt(2);
      StudyOptions options = new StudyOptions();
      options.exclude(firstFeature == 0 ? List.of() : List.of("f0"));
      options.exclude(firstSample == 0 ? List.of() : List.of("x0"));
      Frame second = two ? frame("y", y, sparse) : null;
      Features features = Study.of(frame("x", x, sparse), second, options).features();

      double[][] expected = new double[featureCount - firstFeature][];
      for (int f = 0; f < expected.length; f++) {
        double[] ofX = x[f + firstFeature];
        double[] ofY = y[f + firstFeature];
        expected[f] =
            IntStream.range(firstSample, ofX.length + (two ? ofY.length : 0))
                .mapToDouble(s -> s < ofX.length ? ofX[s] : ofY[s - ofX.length])
                .toArray();
      }
      assertEquals(sparse, features.isSparse());
      assertReads(expected, features);
    }
  }

  private static void assertReads(double[][] expected, Features features) {
    int samples = features.sampleCount();
    double[][] block = new double[features.featureCount()][samples];
    features.readBlock(0, block.length, block);
    assertArrayEquals(expected, block);
    for (int f = 0; f < block.length; f++) {
      double[] values = new double[samples];
      features.read(f, values);
      assertArrayEquals(expected[f], values);
      int[] positions = new int[samples];
      double[] spread = new double[samples];
      for (int k = features.readNonZeros(f, positions, values) - 1; k >= 0; k--) {
        spread[positions[k]] = values[k];
      }
      assertArrayEquals(expected[f], spread);
    }
  }

  private double[][] values(int features) {
    int samples = 2 + random.nextInt(5);
    double[][] values = new double[features][];
    for (int f = 0; f < features; f++) {
      values[f] = random.doubles(samples).map(u -> u < 0.5 ? 0 : u).toArray();
    }
    return values;
  }

  private Frame frame(String name, double[][] values, boolean sparse) {
    Axis featuresIn = random.nextBoolean() ? Axis.ROWS : Axis.COLUMNS;
    Axis layout = random.nextBoolean() ? Axis.ROWS : Axis.COLUMNS;
    List<String> features = IntStream.range(0, values.length).mapToObj(f -> "f" + f).toList();
    List<String> samples = IntStream.range(0, values[0].length).mapToObj(s -> name + s).toList();
    List<String> rows = featuresIn == Axis.ROWS ? features : samples;
    List<String> columns = featuresIn == Axis.ROWS ? samples : features;
    int lines = (layout == Axis.ROWS ? rows : columns).size();
    int across = (layout == Axis.ROWS ? columns : rows).size();
    int[] starts = new int[lines + 1];
    List<Integer> indices = new ArrayList<>();
    List<Double> stored = new ArrayList<>();
    for (int line = 0; line < lines; line++) {
      for (int i = 0; i < across; i++) {
        double value = layout == featuresIn ? values[line][i] : values[i][line];
        if (!sparse || value != 0) {
          indices.add(i);
          stored.add(value);
        }
      }
      starts[line + 1] = stored.size();
    }
    double[] flat = stored.stream().mapToDouble(Double::doubleValue).toArray();
    int[] at = indices.stream().mapToInt(Integer::intValue).toArray();
    Block block =
        sparse
            ? Block.sparse(starts, at, flat, rows.size(), columns.size(), layout)
            : Block.dense(flat, rows.size(), columns.size(), layout);
    return Frame.builder(name, rows.size())
        .add(block, columns)
        .rowNames(Column.text("", rows.toArray(new String[0])))
        .featuresIn(featuresIn)
        .build();
  }
}
