package org.hlscan.request;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import org.hlscan.InvalidInputException;
import org.hlscan.support.Messages;
import org.hlscan.support.Version;

/**
 * Why a call ended early, in words for its user.
 *
 * @param trace the stack trace of an internal fault; otherwise null
 */
public record Failure(Kind kind, String message, String trace) {
  /** Who can put it right. */
  public enum Kind {
    /** A bad value, option or file. */
    VALUE,
    /** An unknown argument, or one of the wrong type. */
    TYPE,
    /** The system refused to read or write, as on a full disk. */
    IO,
    /** The heap is full. Each front end adds how to raise it. */
    MEMORY,
    /** A fault in hlscan. */
    INTERNAL
  }

  /** Sorts out whatever a call threw. */
  public static Failure of(Throwable thrown) {
    if (thrown instanceof InvalidInputException) {
      return new Failure(Kind.VALUE, thrown.getMessage(), null);
    }
    if (thrown instanceof WrongTypeException) {
      return new Failure(Kind.TYPE, thrown.getMessage(), null);
    }
    if (thrown instanceof UncheckedIOException) {
      return new Failure(Kind.IO, thrown.getMessage(), null);
    }
    for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
      if (cause instanceof OutOfMemoryError) {
        String heap = Messages.count(Runtime.getRuntime().maxMemory() >> 20);
        return new Failure(
            Kind.MEMORY, "Java ran out of memory: its heap is limited to " + heap + " MB.", null);
      }
    }
    StringWriter trace = new StringWriter();
    thrown.printStackTrace(new PrintWriter(trace));
    StackTraceElement[] frames = thrown.getStackTrace();
    return new Failure(
        Kind.INTERNAL,
        "This is a fault in hlscan "
            + Version.CURRENT
            + "; please report it: "
            + thrown
            + (frames.length == 0 ? "" : ", in " + frames[0]),
        trace.toString());
  }
}
