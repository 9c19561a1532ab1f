package org.hlscan.io;

import java.io.IOException;
import java.io.Reader;

/**
 * Turns CR and CRLF into LF. FastCSV knows them too, but after a lone CR inside quotes it overlooks
 * the next LF, and two rows become one.
 */
final class LineEnds extends Reader {
  private final Reader in;
  private boolean afterReturn;

  LineEnds(Reader in) {
    this.in = in;
  }

  @Override
  public int read(char[] buffer, int offset, int length) throws IOException {
    int read = in.read(buffer, offset, length);
    if (read <= 0) {
      return read;
    }
    int end = offset + read;
    int kept = afterReturn ? offset : firstReturn(buffer, offset, end);
    for (int at = kept; at < end; at++) {
      char c = buffer[at];
      if (c != '\n' || !afterReturn) {
        buffer[kept++] = c == '\r' ? '\n' : c;
      }
      afterReturn = c == '\r';
    }
    return kept > offset ? kept - offset : read(buffer, offset, length);
  }

  private static int firstReturn(char[] buffer, int start, int end) {
    for (int at = start; at < end; at++) {
      if (buffer[at] == '\r') {
        return at;
      }
    }
    return end;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
