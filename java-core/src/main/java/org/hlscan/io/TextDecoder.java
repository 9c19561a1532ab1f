package org.hlscan.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;

/**
 * Reads UTF-8, and takes any byte that is not UTF-8 for Windows-1252. Deciding byte by byte needs
 * no second pass, although a file's first accent may come on its last line.
 */
final class TextDecoder extends Reader {
  private static final int BUFFER = 1 << 16;

  private final InputStream in;
  private final CharsetDecoder utf8 = StandardCharsets.UTF_8.newDecoder();
  private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER).limit(0);
  private final CharBuffer chars = CharBuffer.allocate(BUFFER).limit(0);
  private boolean ended;

  private TextDecoder(InputStream in) {
    this.in = in;
  }

  /** Returns a source's text, without any byte order mark. */
  static Reader open(Source source) throws IOException {
    String start = source.start();
    if (start.startsWith("\u00ff\u00fe\0\0") || start.startsWith("\0\0\u00fe\u00ff")) {
      return new InputStreamReader(source.bytes, Charset.forName("UTF-32"));
    }
    if (start.startsWith("\u00ff\u00fe") || start.startsWith("\u00fe\u00ff")) {
      return new InputStreamReader(source.bytes, StandardCharsets.UTF_16);
    }
    if (isEveryOtherByteZero(start, 1)) {
      return new InputStreamReader(source.bytes, StandardCharsets.UTF_16LE);
    }
    if (isEveryOtherByteZero(start, 0)) {
      return new InputStreamReader(source.bytes, StandardCharsets.UTF_16BE);
    }
    if (start.startsWith("\u00ef\u00bb\u00bf")) {
      source.bytes.skipNBytes(3);
    }
    return new TextDecoder(source.bytes);
  }

  /** UTF-16 without a mark shows in the zero halves of its digits and separators. */
  private static boolean isEveryOtherByteZero(String start, int parity) {
    int[] zeros = new int[2];
    for (int i = 0; i < start.length(); i++) {
      zeros[i % 2] += start.charAt(i) == 0 ? 1 : 0;
    }
    return zeros[parity] > Math.max(1, start.length() / 8)
        && zeros[1 - parity] <= zeros[parity] / 16;
  }

  @Override
  public int read(char[] buffer, int offset, int length) throws IOException {
    while (!chars.hasRemaining()) {
      if (ended) {
        return -1;
      }
      fill();
    }
    int count = Math.min(length, chars.remaining());
    chars.get(buffer, offset, count);
    return count;
  }

  private void fill() throws IOException {
    bytes.compact();
    int read = in.read(bytes.array(), bytes.position(), bytes.remaining());
    ended = read < 0;
    bytes.limit(bytes.position() + Math.max(0, read)).position(0);
    // No byte makes more than one char, so there is always room.
    chars.clear();
    CoderResult result = utf8.decode(bytes, chars, ended);
    while (result.isError()) {
      chars.put(Windows.CHARACTERS.charAt(bytes.get() & 0xff));
      result = utf8.decode(bytes, chars, ended);
    }
    chars.flip();
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  /** The character of each byte, loaded only for a file that needs it. */
  private static final class Windows {
    static final String CHARACTERS = all();

    private static String all() {
      byte[] all = new byte[256];
      for (int i = 0; i < all.length; i++) {
        all[i] = (byte) i;
      }
      return new String(all, Charset.forName("windows-1252"));
    }
  }
}
