package org.hlscan.io.write;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.hlscan.Design;
import org.hlscan.FeatureTest;
import org.hlscan.Features;
import org.hlscan.TestResult;
import org.hlscan.engine.result.Columns;
import org.hlscan.engine.result.ResultTable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Annotations and summaries are in a result, and come back from its JSON. */
class StoredColumnsTest {
  private static final Features FEATURES =
      Features.inRows(new double[][] {{1, 2, 3, 4, 5, 6}, {0, 0, 0, 0, 7, 8}})
          .withAnnotation("entrez", List.of(7157L, 1.0))
          .withAnnotation("symbol", Arrays.asList("TP53", null))
          .withAnnotation("mass", Arrays.asList(null, 1.5))
          .withAnnotation("status", List.of("007", "new"))
          .withAnnotation("mean_x", List.of("a", 9_007_199_254_740_993L));

  private static TestResult test(boolean summaries) {
    return FeatureTest.withDefaults()
        .withSummaries(summaries)
        .test(FEATURES, Design.groups("a", "a", "b", "b", "c", "c").withReference("a"));
  }

  @Test
  void annotationsFollowTheFeatureInEveryComparison() {
    TestResult result = test(false);
    assertEquals(
        List.of("feature", "entrez", "symbol", "mass", "annotation_status", "mean_x", "comparison"),
        result.columnNames().subList(0, 7));
    assertEquals(result.columnNames(), Documents.of(result).table().names());
    assertEquals(List.of(7157, 1, 7157, 1), result.column("entrez"));
    assertEquals("9007199254740993", result.column("mean_x").get(1));
    Columns swapped = ResultTable.of(result).columns().select(new int[] {3, 2});
    assertEquals(List.of("2", "TP53"), List.of(swapped.label(0), swapped.label(1)));
  }

  @Test
  void everyColumnComesBackFromJson(@TempDir Path folder) throws IOException {
    for (TestResult result : List.of(test(false), test(true))) {
      Path file = folder.resolve("result.json");
      try (Writer out = Files.newBufferedWriter(file)) {
        Documents.of(result).writeJson(out);
      }
      TestResult stored = StoredResult.read(file.toString());
      assertEquals(result.columnNames(), stored.columnNames());
      result.columnNames().forEach(name -> assertEquals(result.column(name), stored.column(name)));
    }
  }
}
