package org.hlscan.study;

import static org.hlscan.study.ExampleStudies.byGroup;
import static org.hlscan.study.ExampleStudies.features;
import static org.hlscan.study.ExampleStudies.groups;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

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
}
