package org.hlscan.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.util.List;

/** What a command did, when run inside the test's own process. */
record Run(int code, String out, String err) {
  static Run of(String... args) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int code = Main.run(List.of(), new Console(out, err, false), args);
    return new Run(code, out.toString(UTF_8), err.toString(UTF_8));
  }
}
