package org.hlscan.io.write;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.zip.GZIPOutputStream;
import org.hlscan.InvalidInputException;

/**
 * A file that is written whole or not at all: the text goes to a draft beside it, which takes its
 * place in one step. An error, a full disk or Ctrl-C leaves the old file as it was, and no draft.
 */
public final class WholeFile {
  private static final int MOST_LINKS = 40;

  private final String name;
  private final Path target;

  /** What goes into a file. */
  @FunctionalInterface
  public interface Content {
    /** Writes it all, and leaves the writer open. */
    void writeTo(Writer out) throws IOException;
  }

  private WholeFile(String name, Path target) {
    this.name = name;
    this.target = target;
  }

  /** Checks that a file could be written, so that a mistake shows before the work and not after. */
  public static WholeFile at(String name) {
    if (name.isEmpty()) {
      throw new InvalidInputException("The name of the file to write is empty. Give one.");
    }
    Path target;
    try {
      target = followLinks(Path.of(name).toAbsolutePath());
    } catch (InvalidPathException | IOException e) {
      throw new InvalidInputException("Cannot write " + name + ": it is not a usable path.", e);
    }
    if (Files.isDirectory(target) || name.endsWith("/")) {
      throw refusal(name, "it is a folder. Name a file in it.");
    }
    if (!Files.isDirectory(target.getParent())) {
      throw refusal(name, "there is no folder " + target.getParent() + ". Create it first.");
    }
    if (Files.exists(target) && !Files.isWritable(target)) {
      throw refusal(name, "it is read-only. Choose another name.");
    }
    if (!isStream(target) && !Files.isWritable(target.getParent())) {
      throw refusal(
          name, "you may not write in " + target.getParent() + ". Choose another folder.");
    }
    return new WholeFile(name, target);
  }

  /** Checks that writing this file would replace none of these, which the same call uses. */
  public WholeFile besides(List<String> paths) {
    if (!isStream(target) && paths.stream().anyMatch(this::isAt)) {
      throw refusal(name, "this call uses that file for something else. Choose another name.");
    }
    return this;
  }

  private boolean isAt(String path) {
    try {
      Path other = followLinks(Path.of(path).toAbsolutePath());
      return Files.exists(other)
          ? Files.isSameFile(target, other)
          : target.normalize().equals(other.normalize());
    } catch (InvalidPathException | IOException e) {
      return false;
    }
  }

  /**
   * Writes the file in UTF-8, and gzipped if its name ends in .gz.
   *
   * @throws UncheckedIOException with a message for the user
   */
  public void write(Content content) {
    try {
      if (isStream(target)) {
        try (OutputStream bytes = Files.newOutputStream(target, StandardOpenOption.WRITE)) {
          encode(content, bytes);
        }
      } else {
        replace(content);
      }
    } catch (IOException e) {
      String kept = Files.isRegularFile(target) ? " The old file is as it was." : "";
      throw new UncheckedIOException("Cannot write " + name + ": " + reason(e) + "." + kept, e);
    }
  }

  private void encode(Content content, OutputStream bytes) throws IOException {
    GZIPOutputStream zipped =
        name.matches("(?is).*\\.gz") ? new GZIPOutputStream(bytes, 1 << 16) : null;
    Writer out = new BufferedWriter(new OutputStreamWriter(zipped == null ? bytes : zipped, UTF_8));
    content.writeTo(out);
    out.flush();
    if (zipped != null) {
      zipped.finish();
    }
  }

  private void replace(Content content) throws IOException {
    String unique = Long.toUnsignedString(ThreadLocalRandom.current().nextLong(), 36);
    Path draft = target.resolveSibling(".hlscan-" + unique + ".part");
    Thread onSignal = new Thread(() -> draft.toFile().delete());
    Runtime.getRuntime().addShutdownHook(onSignal);
    try {
      try (FileChannel channel =
          FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
        keepPermissions(draft);
        encode(content, Channels.newOutputStream(channel));
        // Some file systems report a full disk only now.
        channel.force(false);
      }
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
      try {
        Runtime.getRuntime().removeShutdownHook(onSignal);
      } catch (IllegalStateException ignored) {
        // The signal came just now, and the hook is running.
      }
    }
  }

  /** A private file must not become readable by being written again. */
  private void keepPermissions(Path draft) throws IOException {
    PosixFileAttributeView view = Files.getFileAttributeView(draft, PosixFileAttributeView.class);
    if (view != null && Files.exists(target)) {
      var wanted = Files.getPosixFilePermissions(target);
      // Some shared drives refuse any change, but there all files have the same permissions.
      if (!wanted.equals(view.readAttributes().permissions())) {
        view.setPermissions(wanted);
      }
    }
  }

  /** A named pipe or a device must be written to, never replaced. */
  private static boolean isStream(Path path) {
    return Files.exists(path) && !Files.isRegularFile(path);
  }

  /** Finds the file behind a link, even one that does not exist yet, so that the link survives. */
  private static Path followLinks(Path start) throws IOException {
    Path path = start;
    for (int links = 0; Files.isSymbolicLink(path) && !isStream(path); links++) {
      if (links == MOST_LINKS) {
        throw new IOException("a loop of links");
      }
      path = path.resolveSibling(Files.readSymbolicLink(path));
    }
    return path;
  }

  /** Returns the system's words for a failure, without the path that some exceptions add. */
  static String reason(IOException e) {
    if (e instanceof AccessDeniedException) {
      return "Permission denied";
    }
    return e instanceof FileSystemException failure && failure.getReason() != null
        ? failure.getReason()
        : String.valueOf(e.getMessage());
  }

  private static InvalidInputException refusal(String name, String why) {
    return new InvalidInputException("Cannot write " + name + ": " + why);
  }
}
