package org.hlscan.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

class ProgressBarTest {
  private long nanos;
  private final StringWriter screen = new StringWriter();
  private final ProgressBar bar = new ProgressBar(new PrintWriter(screen), () -> nanos);

  @Test
  void quickWorkDrawsNothing() {
    bar.progress("Testing", 1, 2);
    bar.clear();
    assertEquals("", screen.toString());
  }

  @Test
  void slowWorkShowsItsShareAndTheTimeLeftAndIsWipedAway() {
    bar.progress("Testing", 0, 4);
    nanos = 10_000_000_000L;
    bar.progress("Testing", 1, 4);
    bar.clear();
    String line = "Testing [######------------------] 25%, 30 s left";
    assertEquals("\r" + line + "\r" + " ".repeat(line.length()) + "\r", screen.toString());
  }
}
