package org.hlscan.io;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.hlscan.study.Frame;

/** Gives a source to a reader that must jump about in a file, as those of zip and HDF5 do. */
final class Spool {
  /** Reads a table from a file. */
  interface Reader {
    Frame read(File file) throws IOException;
  }

  private Spool() {}

  /** Reads the source's own file, or else a temporary copy of at most this many bytes. */
  static Frame read(Source source, long mostBytes, Reader reader) throws IOException {
    if (source.plainFile != null) {
      return reader.read(source.plainFile);
    }
    Path copy;
    try {
      copy = Files.createTempFile("hlscan", null);
    } catch (IOException e) {
      throw cannotCopy(source.name, e);
    }
    // A signal skips the finally block below.
    copy.toFile().deleteOnExit();
    try {
      try (OutputStream out = Files.newOutputStream(copy)) {
        drain(source.bytes, out, source.name, mostBytes);
      }
      return reader.read(copy.toFile());
    } finally {
      // Windows keeps a mapped file until the end, when deleteOnExit tries again.
      var unused = copy.toFile().delete();
    }
  }

  /** Copies at most this many bytes, and returns how many there were. */
  static long drain(InputStream in, OutputStream out, String name, long mostBytes)
      throws IOException {
    byte[] buffer = new byte[1 << 16];
    long size = 0;
    for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
      try {
        out.write(buffer, 0, read);
      } catch (IOException e) {
        throw cannotCopy(name, e);
      }
      size += read;
      checkSize(size, name, mostBytes);
    }
    return size;
  }

  static void checkSize(long size, String name, long mostBytes) {
    if (size > mostBytes) {
      throw FileLimits.exceeded(
          name, mostBytes, "bytes after decompression", "Split it, or save the table as CSV.");
    }
  }

  private static UncheckedIOException cannotCopy(String name, IOException e) {
    return new UncheckedIOException(
        "Cannot copy %s to the temporary folder %s (%s). Free some space there, or give the path of the plain file itself."
            .formatted(name, System.getProperty("java.io.tmpdir"), e.getMessage()),
        e);
  }
}
