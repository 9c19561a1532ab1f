package org.hlscan.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.hlscan.Monitor;
import org.hlscan.Note;
import org.hlscan.request.Verb;
import org.hlscan.support.Messages;

/** Standard output for results; standard error for notes, progress and errors. Both are UTF-8. */
public final class Console {
  private final PrintWriter out;
  private final PrintWriter err;
  private final ProgressBar progress;

  /** The reader of our output has seen enough, as head has. That is no error. */
  static final class ReaderLeft extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  static UncheckedIOException cannotWrite(IOException e) {
    return new UncheckedIOException("Cannot write to standard output: " + e.getMessage() + ".", e);
  }

  public Console(OutputStream out, OutputStream err, boolean isTerminal) {
    this.err = new PrintWriter(new OutputStreamWriter(err, UTF_8), true);
    this.progress = new ProgressBar(isTerminal ? this.err : null, System::nanoTime);
    this.out = new PrintWriter(new BufferedWriter(new OutputStreamWriter(new Strict(out), UTF_8)));
  }

  public static Console ofProcess() {
    return new Console(new FileOutputStream(FileDescriptor.out), System.err, errorIsTerminal());
  }

  public PrintWriter out() {
    return out;
  }

  PrintWriter err() {
    return err;
  }

  /** Returns a monitor that draws on a terminal, and that any other output wipes away. */
  public Monitor progress() {
    return progress;
  }

  /** Writes a line to standard error. */
  void tell(String line) {
    progress.clear();
    err.println(line);
  }

  public void tell(List<Note> notes) {
    notes.forEach(
        note -> tell((note.needsAttention() ? "Warning: " : "Note: ") + respell(note.text())));
  }

  /** Spells a message's options as flags. */
  static String respell(String message) {
    return Messages.respell(
        message,
        (name, value) -> {
          if (name.equals("x") || name.equals("y")) {
            return name.equals("x") ? "DATA" : name;
          }
          // Simulations take n_x and n_y as options, and no note names those columns.
          boolean isColumn = !name.startsWith("n_") && Verb.TEST.columns().contains(name);
          return isColumn
              ? name
              : "--" + name.replace('_', '-') + (value == null ? "" : " " + value);
        });
  }

  /** Replaces the control characters in a name from the data, which a terminal would obey. */
  static String printable(String text) {
    return text.replaceAll("\\p{Cc}", "?");
  }

  private static boolean errorIsTerminal() {
    if ("dumb".equals(System.getenv("TERM"))) {
      return false;
    }
    try {
      String device = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
      return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
    } catch (IOException e) {
      // Outside Linux, Java tells only of standard input and output.
      return inputAndOutputAreTerminal();
    }
  }

  @SuppressWarnings("SystemConsoleNull") // Null is the only sign before Java 22.
  private static boolean inputAndOutputAreTerminal() {
    Object console = System.console();
    try {
      return console != null
          && (Boolean) java.io.Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException beforeJava22) {
      return true;
    }
  }

  /** Makes a failed write unchecked, which a PrintWriter would otherwise swallow. */
  private final class Strict extends OutputStream {
    private final OutputStream sink;

    Strict(OutputStream sink) {
      this.sink = sink;
    }

    @Override
    public void write(int value) {
      write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int from, int length) {
      progress.clear();
      try {
        sink.write(bytes, from, length);
      } catch (IOException e) {
        if (String.valueOf(e.getMessage()).contains("pipe") || outputIsPipe()) {
          throw new ReaderLeft();
        }
        throw cannotWrite(e);
      }
    }

    /** The system's message may be in another language. */
    private boolean outputIsPipe() {
      try {
        return sink instanceof FileOutputStream
            && Files.readSymbolicLink(Path.of("/proc/self/fd/1")).toString().startsWith("pipe:");
      } catch (IOException e) {
        return false;
      }
    }
  }
}
