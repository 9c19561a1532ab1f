package org.hlscan.io;

import static org.apache.commons.io.ByteOrderMark.UTF_16BE;
import static org.apache.commons.io.ByteOrderMark.UTF_16LE;
import static org.apache.commons.io.ByteOrderMark.UTF_32BE;
import static org.apache.commons.io.ByteOrderMark.UTF_32LE;
import static org.apache.commons.io.ByteOrderMark.UTF_8;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.File;
import java.io.FileInputStream;
import java.io.FileNotFoundException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.InterruptedIOException;
import java.io.Reader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.zip.ZipException;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.commons.io.input.BOMInputStream;
import org.hlscan.InvalidInputException;
import org.hlscan.study.Names;
import org.mozilla.universalchardet.UniversalDetector;

/** The bytes of a file or of standard input, unzipped if they are gzip, and read only once. */
final class Source implements Closeable {
  static final String STANDARD_INPUT = "-";

  private static final int BUFFER = 1 << 16;
  private static final int SIGNATURE = 512;
  private static final int DETECTED = 1 << 20;
  private static final String GZIP = "\u001f\u008b";
  private static final String UNPACK = "Unpack it first; of the compressions, only gzip is read.";
  private static final String EXPORT = "Load it in Python or R, and pass the table to hl_test.";

  /** A format that is not read: how it starts, what it is, and what to do. */
  private record Foreign(int offset, String signature, String kind, String cure) {}

  private static final List<Foreign> FOREIGN =
      List.of(
          new Foreign(
              0,
              "\u00d0\u00cf\u0011\u00e0",
              "an old (.xls) or password-protected workbook",
              "Save it as .xlsx or CSV, without a password."),
          new Foreign(4, "1AY&SY", "compressed with bzip2", UNPACK),
          new Foreign(0, "\u00fd7zXZ", "compressed with xz", UNPACK),
          new Foreign(0, "(\u00b5/\u00fd", "compressed with Zstandard", UNPACK),
          new Foreign(257, "ustar\0", "a tar archive", "Unpack it, and name one table."),
          new Foreign(257, "ustar  \0", "a tar archive", "Unpack it, and name one table."),
          new Foreign(0, "PAR1\u0015", "a Parquet file", EXPORT),
          new Foreign(0, "ARROW1\0", "an Arrow file", EXPORT),
          new Foreign(0, "\u0093NUMPY", "a NumPy array", EXPORT),
          new Foreign(0, "RDX2\n", "an R data file", EXPORT),
          new Foreign(0, "RDX3\n", "an R data file", EXPORT),
          new Foreign(0, "X\n\0\0", "an R data file", EXPORT),
          new Foreign(0, "%PDF-", "a PDF", "Save the table as CSV."));

  /** What messages call this file. */
  final String name;

  final InputStream bytes;

  /** The file, if it can be opened again and read at any position; else null. */
  final File plainFile;

  private final String start;

  private Source(String name, InputStream raw, File file, long mostBytes) throws IOException {
    this.name = name;
    InputStream stream = new BufferedInputStream(new Metered(raw, name, mostBytes), BUFFER);
    String first = peek(stream);
    boolean zipped = first.startsWith(GZIP);
    // Downloads are sometimes zipped a second time on the way.
    for (int layer = 0; layer < 2 && first.startsWith(GZIP); layer++) {
      InputStream unzipped =
          GzipCompressorInputStream.builder()
              .setInputStream(stream)
              .setDecompressConcatenated(true)
              .get();
      stream = new BufferedInputStream(new Metered(unzipped, name, mostBytes), BUFFER);
      first = peek(stream);
    }
    this.bytes = stream;
    this.start = first;
    this.plainFile = !zipped && file != null && file.isFile() ? file : null;
    for (Foreign format : FOREIGN) {
      if (start.startsWith(format.signature(), format.offset())) {
        throw new InvalidInputException(name + " is " + format.kind() + ". " + format.cure());
      }
    }
  }

  static Source open(String path) throws IOException {
    return open(path, FileLimits.BYTES);
  }

  static Source open(String path, long mostBytes) throws IOException {
    if (path.equals(STANDARD_INPUT)) {
      return new Source(nameOf(path), System.in, null, mostBytes);
    }
    File file = new File(path);
    InputStream raw;
    try {
      raw = new FileInputStream(file);
    } catch (FileNotFoundException e) {
      throw new InvalidInputException(whyNotOpen(file, path), e);
    }
    try {
      return new Source(path, raw, file, mostBytes);
    } catch (IOException | RuntimeException e) {
      raw.close();
      throw e;
    }
  }

  static String nameOf(String path) {
    return path.equals(STANDARD_INPUT) ? "standard input" : path;
  }

  private static String whyNotOpen(File file, String path) {
    if (file.isDirectory()) {
      return path + " is a folder. Name a file in it.";
    }
    if (file.exists()) {
      return path + " cannot be read. Check its permissions.";
    }
    File folder = file.getAbsoluteFile().getParentFile();
    String[] neighbours = folder == null ? null : folder.list();
    return "There is no file "
        + path
        + "."
        + (neighbours == null ? "" : Names.hint(file.getName(), List.of(neighbours)));
  }

  /** Explains a failure in the middle of reading. */
  static RuntimeException failure(String name, IOException cause) {
    if (cause instanceof InterruptedIOException) {
      return new CancellationException("Reading was interrupted.");
    }
    return new InvalidInputException(
        cause instanceof CharacterCodingException
            ? name
                + " is not in UTF-8, or not in the `encoding` that was given, and its bytes do not show what else it is in. Save it as UTF-8, or name its encoding: Excel on Windows writes `encoding=windows-1252` in the Americas and western Europe."
            : cause instanceof EOFException || cause instanceof ZipException
                ? name + " is damaged or cut short. Copy or download it again."
                : "%s cannot be read (%s). If it is damaged or cut short, copy or download it again."
                    .formatted(name, cause.getMessage()),
        cause);
  }

  private static String peek(InputStream stream) throws IOException {
    stream.mark(SIGNATURE);
    byte[] first = stream.readNBytes(SIGNATURE);
    stream.reset();
    return new String(first, StandardCharsets.ISO_8859_1);
  }

  /**
   * Returns the text, which fails at any byte that its encoding does not allow. A byte order mark
   * decides, then the user. The detector is trusted only where it says Windows-1252, since in a
   * table with few letters it takes UTF-8 for Chinese, and German for Greek.
   */
  Reader text(Charset encoding) throws IOException {
    bytes.mark(DETECTED);
    String detected =
        UniversalDetector.detectCharset(new ByteArrayInputStream(bytes.readNBytes(DETECTED)));
    bytes.reset();
    BOMInputStream in =
        BOMInputStream.builder()
            .setInputStream(bytes)
            .setByteOrderMarks(UTF_8, UTF_16LE, UTF_16BE, UTF_32LE, UTF_32BE)
            .get();
    String charset =
        in.hasBOM()
            ? in.getBOMCharsetName()
            : encoding != null
                ? encoding.name()
                : "WINDOWS-1252".equals(detected) ? detected : "UTF-8";
    return new InputStreamReader(in, Charset.forName(charset).newDecoder());
  }

  /** Returns the first bytes, one to a character. */
  String start() {
    return start;
  }

  boolean isZip() {
    return start.startsWith("PK\u0003\u0004");
  }

  @Override
  public void close() throws IOException {
    bytes.close();
  }

  /** Stops at the size limit, or when the thread is interrupted. */
  private static final class Metered extends FilterInputStream {
    private final String name;
    private final long limit;
    private long count;

    Metered(InputStream in, String name, long limit) {
      super(in);
      this.limit = limit;
      this.name = name;
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
      if (Thread.currentThread().isInterrupted()) {
        throw new InterruptedIOException();
      }
      int read = in.read(buffer, offset, length);

      count += Math.max(0, read);
      if (count > limit) {
        throw FileLimits.exceeded(
            name, limit, "bytes after decompression", "Split it, or use Spark.");
      }
      return read;
    }
  }
}
