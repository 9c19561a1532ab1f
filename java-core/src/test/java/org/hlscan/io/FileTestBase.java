package org.hlscan.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.hlscan.study.Axis;
import org.hlscan.study.ExampleStudies;
import org.hlscan.study.Study;
import org.hlscan.study.StudyOptions;
import org.junit.jupiter.api.io.TempDir;

/** Writes files to a temporary folder and reads them as the command line does. */
abstract class FileTestBase {
  @TempDir Path folder;
  ReadOptions reading = ReadOptions.DEFAULTS;

  String file(String name, byte[] bytes) {
    try {
      return Files.write(folder.resolve(name), bytes).toString();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  String file(String name, String text) {
    return file(name, text.getBytes(UTF_8));
  }

  Study study(byte[] data, StudyOptions options) {
    return Study.of(TableFiles.readData(file("data", data), reading, options), null, options);
  }

  Study study(String data, StudyOptions options) {
    return study(data.getBytes(UTF_8), options);
  }

  StudyOptions sheet(String text) {
    return new StudyOptions().samples(TableFiles.readSheet(file("sheet", text), reading));
  }

  static StudyOptions inRows() {
    return new StudyOptions().featuresIn(Axis.ROWS);
  }

  /** Returns the features of a file that has them in rows. */
  List<String> rows(String data) {
    return ExampleStudies.features(study(data, inRows()));
  }

  static byte[] gzip(byte[] bytes) {
    ByteArrayOutputStream zipped = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(zipped)) {
      out.write(bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return zipped.toByteArray();
  }
}
