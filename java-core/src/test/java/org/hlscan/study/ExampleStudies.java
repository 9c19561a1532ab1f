package org.hlscan.study;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hlscan.Features;
import org.hlscan.InvalidInputException;
import org.hlscan.Note;
import org.junit.jupiter.api.function.Executable;

/** Shows a study in forms that a test can spell out. */
public final class ExampleStudies {
  private ExampleStudies() {}

  /** Returns each feature as its name and values, as in {@code g1: 1 2.5 NaN}. */
  public static List<String> features(Study study) {
    Features features = study.features();
    List<String> lines = new ArrayList<>();
    double[] values = new double[features.sampleCount()];
    for (int i = 0; i < features.featureCount(); i++) {
      features.read(i, values);
      lines.add(line(features.featureName(i), values));
    }
    return lines;
  }

  public static String line(String name, double[] values) {
    return Arrays.stream(values)
        .mapToObj(value -> Double.isNaN(value) ? "NaN" : Column.spell(value))
        .collect(Collectors.joining(" ", name + ": ", ""));
  }

  public static List<String> samples(Study study) {
    Features features = study.features();
    return IntStream.range(0, features.sampleCount()).mapToObj(features::sampleName).toList();
  }

  public static List<String> groups(Study study) {
    return study.design().groupLabels().orElseThrow().values();
  }

  public static StudyOptions byGroup() {
    return new StudyOptions().group(Labels.column("group"));
  }

  public static void assertNote(Study study, boolean needsAttention, String part) {
    assertTrue(
        study.notes().stream()
            .filter(note -> note.needsAttention() == needsAttention)
            .map(Note::text)
            .anyMatch(text -> text.contains(part)),
        () -> part + " is not in " + study.notes());
  }

  public static void assertNoWarning(Study study) {
    assertTrue(study.notes().stream().noneMatch(Note::needsAttention), study.notes()::toString);
  }

  public static void assertRefused(Executable call, String... parts) {
    String message = assertThrows(InvalidInputException.class, call).getMessage();
    for (String part : parts) {
      assertTrue(message.contains(part), () -> part + " is not in: " + message);
    }
  }
}
