package org.hlscan.study;

import static org.hlscan.study.ExampleStudies.assertRefused;

import java.util.List;
import org.junit.jupiter.api.Test;

class LongTableTest {
  @Test
  void excludeIsNoCureForAProgramsColumnOfText() {
    Frame table =
        Frame.builder("x", 2)
            .add(Column.text("sample", new String[] {"s1", "s1"}))
            .add(Column.text("gene", new String[] {"a", "b"}))
            .add(Column.text("value", new String[] {"1.5", "n.d."}))
            .build();
    StudyOptions options = new StudyOptions().longTable(List.of("gene"), "value");
    assertRefused(() -> Study.of(table, null, options), "numeric, or choose another");
  }
}
