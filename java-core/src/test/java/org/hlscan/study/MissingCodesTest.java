package org.hlscan.study;

import static org.hlscan.study.ExampleStudies.byGroup;
import static org.hlscan.study.ExampleStudies.features;
import static org.hlscan.study.ExampleStudies.groups;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.hlscan.InvalidInputException;
import org.hlscan.Note;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Codes for a missing value, in data that come from no file. */
class MissingCodesTest {
  @Test
  void aProgramsTableIsReadAsAFileIs() {
    Frame frame =
        Frame.builder("x", 3)
            .add(Column.numbers("group", new double[] {0, 1, -9}))
            .add(Column.numbers("a", new double[] {0, -9, 3}))
            .add(Column.text("b", new String[] {"1.5", "N.D.", "2"}))
            .build();
    Study study = Study.of(frame, null, byGroup().missing(List.of("0", "-9", "n.d.")));
    assertEquals(List.of("a: NaN NaN 3", "b: 1.5 NaN 2"), features(study));
    assertEquals(Arrays.asList("0", "1", null), groups(study));
  }

  @Test
  void theZerosThatASparseMatrixLeavesOutCanBeMissing() {
    Block block =
        Block.sparse(new int[] {0, 1}, new int[] {1}, new double[] {4}, 2, 1, Axis.COLUMNS);
    Frame frame = Frame.builder("x", 2).add(block, List.of("a")).build();
    Study study = Study.of(frame, null, new StudyOptions().missing(List.of("0")));
    assertEquals(List.of("a: NaN 4"), features(study));
    assertEquals(2, study.features().readNonZeros(0, new int[2], new double[2]));
  }

  private static Study study(double[] values, int rows, String... missing) {
    Frame frame =
        Frame.builder("x", rows)
            .add(Block.dense(values, rows, values.length / rows, Axis.COLUMNS), null)
            .build();
    return Study.of(frame, null, new StudyOptions().missing(List.of(missing)));
  }

  private static double[] noiseWith(double... codes) {
    Random random = new Random(1);
    return DoubleStream.generate(
            () ->
                random.nextInt(8) == 0
                    ? codes[random.nextInt(codes.length)]
                    : 50 + 5 * random.nextGaussian())
        .limit(60 * 20)
        .toArray();
  }

  @ParameterizedTest
  @ValueSource(doubles = {-999, 9999, -9, -1, 99, 888, -99.99, -99.99f, 9998, 65535, 1e30})
  void aCodeIsRefusedUntilMissingSettlesIt(double code) {
    double[] values = noiseWith(code);
    String message =
        assertThrows(InvalidInputException.class, () -> study(values, 60)).getMessage();
    String advised = message.split("`missing=|`", -1)[1];
    double[] read = new double[60];
    study(values, 60, advised).features().read(0, read);
    assertArrayEquals(
        Arrays.stream(values, 0, 60).map(v -> v == code ? Double.NaN : v).toArray(), read);
    Study measured = study(values, 60, "none");
    measured.features().read(0, read);
    assertArrayEquals(Arrays.copyOf(values, 60), read);
    assertTrue(measured.notes().stream().noneMatch(Note::needsAttention));
  }

  @Test
  void everyCodeMustBeSettled() {
    double[] values = noiseWith(-999, -888);
    assertTrue(
        assertThrows(InvalidInputException.class, () -> study(values, 60))
            .getMessage()
            .startsWith("-999 and -888 recur"));
    assertThrows(InvalidInputException.class, () -> study(values, 60, "-999"));
    assertEquals(20, study(values, 60, "-999", "none").features().featureCount());
  }

  @Test
  void countsAndTheirLogsAreNotTakenForCodes() {
    Random random = new Random(2);
    for (int run = 0; run < 200; run++) {
      int rows = 4 + run % 30;
      double[] counts = new double[rows * (1 + random.nextInt(500))];
      for (int start = 0; start < counts.length; start += rows) {
        double level = 3 + 2.5 * random.nextGaussian();
        for (int row = 0; row < rows; row++) {
          counts[start + row] = Math.floor(Math.exp(level + random.nextGaussian()));
        }
      }
      assertDoesNotThrow(() -> study(counts, rows));
      assertDoesNotThrow(
          () ->
              study(
                  Arrays.stream(counts).map(count -> Math.log(count + 0.5) / Math.log(2)).toArray(),
                  rows));
    }
  }

  @Test
  void aCovariateIsSearchedTooAndNoneStaysALabel() {
    Frame frame =
        Frame.builder("x", 6)
            .add(Column.text("group", "none none none drug drug drug".split(" ", -1)))
            .add(Column.numbers("age", new double[] {31, -999, 45, 52, -999, 38}))
            .add(Column.numbers("a", new double[] {1, 2, 3, 4, 5, 6}))
            .build();
    assertThrows(
        InvalidInputException.class,
        () -> Study.of(frame, null, byGroup().covariate(Labels.column("age"))));
    Study study =
        Study.of(frame, null, byGroup().covariate(Labels.column("age")).missing(List.of("none")));
    assertEquals("none", groups(study).get(0));
  }
}
