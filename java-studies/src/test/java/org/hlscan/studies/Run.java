package org.hlscan.studies;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import org.hlscan.cli.Console;

/** What a command did, when run inside the test's own process. */
record Run(int code, String out, String err) {
  static Run of(String... args) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int code = StudyCommand.run(new Console(out, err, false), args);
    return new Run(code, out.toString(UTF_8), err.toString(UTF_8));
  }
}
