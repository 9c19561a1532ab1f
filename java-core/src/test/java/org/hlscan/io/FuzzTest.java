package org.hlscan.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import org.hlscan.InvalidInputException;
import org.hlscan.study.ExampleStudies;
import org.hlscan.study.Labels;
import org.hlscan.study.StudyOptions;
import org.junit.jupiter.api.Test;

/**
 * A damaged file is read, or refused in one line; nothing else is ever thrown, and some are read.
 * For a longer search, set the system property hlscan.runs.
 */
class FuzzTest extends FileTestBase {
  private static final int RUNS = Integer.getInteger("hlscan.runs", 3000);
  private static final String SAMPLE_SHEET = "sample,group,age\na,A,30\nb,A,41.5\nc,B,52\n";
  private static final List<String> TEXTS =
      List.of(
          "gene,a,b,c\ng1,1.5,\"2,000\",NA\ng2,3,4,5e1\n",
          "Title\n\nid;group;age;m\na;A;1;1,5\nb;A;2;2\nc;B;3;3\n",
          "# note\n\"a\" \"b\" \"c\"\n\"g1\" 1 2 3\n\"g2\" 4 5 6\n",
          "1\t2\t3\n4\t5\t6\n",
          "x\n1,5\n2,5\n",
          "3 2 1\n# A B\n0 0 1\n",
          SAMPLE_SHEET,
          FormatsTest.GCT,
          FormatsTest.GCT_13,
          FormatsTest.MATRIX);
  private static final List<String> PIECES =
      List.of(
          "\"",
          ",",
          ";",
          "\t",
          " ",
          "|",
          "\n",
          "\r",
          "#",
          "%",
          ".",
          "-",
          "e",
          "0",
          "1",
          "\0",
          "\u00ff\u00fe",
          "\u00c3",
          "\"\"",
          ", \"",
          "99999999999",
          "2147483646",
          "NA",
          "group",
          "sample",
          "a",
          "sep=",
          "\n\n",
          "#1.2\n");

  private final Random random = new Random(3);

  @Test
  void damagedTextIsReadOrRefused() {
    int read =
        run(RUNS, () -> mutate(TEXTS.get(random.nextInt(TEXTS.size()))).getBytes(ISO_8859_1));
    assertTrue(read > RUNS / 10, read + " were read");
  }

  @Test
  void damagedGzipIsReadOrRefused() {
    // A checksum finds nearly any damage to the archive, so the text inside is damaged as well.
    run(RUNS / 10, () -> mutate(gzip(FormatsTest.GCT.getBytes(UTF_8))));
    assertTrue(run(RUNS / 10, () -> gzip(mutate(FormatsTest.GCT.getBytes(UTF_8)))) > 0);
  }

  @Test
  void damagedWorkbooksAreReadOrRefused() {
    run(RUNS / 30, () -> mutate(Xlsx.of("Data", FormatsTest.SHEET)));
    assertTrue(
        run(
                RUNS / 30,
                () -> Xlsx.of("Data", mutate(FormatsTest.SHEET), "Other", mutate("a|b\n1|2")))
            > 0);
    run(
        RUNS / 30,
        () -> {
          Map<String, String> parts = Xlsx.parts("Data", FormatsTest.SHEET);
          String name = List.copyOf(parts.keySet()).get(random.nextInt(parts.size()));
          parts.put(name, mutate(parts.get(name)));
          return Xlsx.zip(parts);
        });
  }

  /** Returns how many of the files were read. */
  private int run(int runs, Supplier<byte[]> files) {
    int read = 0;
    for (int run = 0; run < runs; run++) {
      byte[] bytes = files.get();
      try {
        assertFalse(read(bytes).isEmpty());
        read++;
      } catch (InvalidInputException e) {
        assertTrue(e.getMessage().matches("[^\\p{Cntrl}]{10,2000}[.?]"), e.getMessage());
      } catch (RuntimeException e) {
        throw new AssertionError(new String(bytes, ISO_8859_1), e);
      }
    }
    return read;
  }

  private List<String> read(byte[] bytes) {
    int role = random.nextInt(5);
    StudyOptions options =
        role == 0 ? inRows() : role == 1 ? sheet(SAMPLE_SHEET) : new StudyOptions();
    if (random.nextInt(4) == 0) {
      options.group(Labels.column("group")).covariate(Labels.column("age"));
    }
    if (random.nextInt(8) == 0) {
      options.exclude(List.of(random.nextBoolean() ? "a" : "g1"));
    }
    if (role == 2) {
      options.samples(TableFiles.readSheet(file("sheet", bytes), reading));
      return ExampleStudies.features(study(TEXTS.get(random.nextInt(4)), options));
    }
    return ExampleStudies.features(study(bytes, options));
  }

  private byte[] mutate(byte[] bytes) {
    return mutate(new String(bytes, ISO_8859_1)).getBytes(ISO_8859_1);
  }

  private String mutate(String original) {
    StringBuilder text = new StringBuilder(original);
    for (int edits = 1 + random.nextInt(4); edits > 0; edits--) {
      int at = random.nextInt(text.length() + 1);
      int end = Math.min(text.length(), at + random.nextInt(12));
      switch (random.nextInt(6)) {
        case 0 -> text.delete(at, end);
        case 1 -> text.insert(random.nextInt(at + 1), text.substring(at, end));
        case 2 -> text.replace(at, Math.min(end, at + 1), "" + (char) random.nextInt(256));
        case 3 -> text.setLength(random.nextInt(3) == 0 ? at : text.length());
        default -> text.insert(at, PIECES.get(random.nextInt(PIECES.size())));
      }
    }
    return text.toString();
  }
}
