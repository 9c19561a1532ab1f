package org.hlscan.cli;

import java.io.PrintWriter;
import java.util.function.LongSupplier;
import org.hlscan.Monitor;

/** One line on a terminal, shown only once the work has taken a noticeable time. */
final class ProgressBar implements Monitor {
  private static final long DELAY_NANOS = 400_000_000;
  private static final int WIDTH = 24;

  private final PrintWriter terminal;
  private final LongSupplier nanos;
  private final long started;
  private String stage = "";
  private long stageStarted;
  private String shown = "";

  /** Draws on the terminal, or nowhere if that is null. */
  ProgressBar(PrintWriter terminal, LongSupplier nanos) {
    this.terminal = terminal;
    this.nanos = nanos;
    this.started = nanos.getAsLong();
  }

  @Override
  public synchronized void progress(String stage, long done, long total) {
    long now = nanos.getAsLong();
    if (!stage.equals(this.stage) || done == 0) {
      this.stage = stage;
      stageStarted = now;
    }
    if (terminal == null || now - started < DELAY_NANOS || total <= 0) {
      return;
    }
    double share = Math.min(1, (double) done / total);
    int filled = (int) (share * WIDTH);
    double seconds = (now - stageStarted) / 1e9;
    String left =
        seconds < 2 || done == 0 ? "" : ", " + duration(seconds * (1 - share) / share) + " left";
    draw(
        stage
            + " ["
            + "#".repeat(filled)
            + "-".repeat(WIDTH - filled)
            + "] "
            + (int) (100 * share)
            + "%"
            + left);
  }

  /** Wipes the line, leaving the cursor at its start. */
  synchronized void clear() {
    if (!shown.isEmpty()) {
      draw("");
    }
  }

  private void draw(String line) {
    if (!line.equals(shown)) {
      // The cursor stays after the bar, so that after Ctrl-C the prompt does not land on it.
      String rest = " ".repeat(Math.max(0, shown.length() - line.length()));
      terminal.print("\r" + line + rest + (line.isEmpty() ? "\r" : ""));
      terminal.flush();
      shown = line;
    }
  }

  private static String duration(double seconds) {
    return seconds < 100 ? (int) Math.ceil(seconds) + " s" : Math.round(seconds / 60) + " min";
  }
}
