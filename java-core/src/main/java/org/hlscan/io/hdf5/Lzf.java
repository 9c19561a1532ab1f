package org.hlscan.io.hdf5;

import io.jhdf.filter.Filter;
import java.util.Arrays;

/**
 * h5py's lzf. For strings it states no size of a chunk, without which jHDF's decoder fails, and
 * every .h5ad file has strings.
 */
final class Lzf implements Filter {
  static final int ID = 32000;

  /** A chunk of strings holds references of this many bytes. */
  private static final int REFERENCE = 16;

  /** The longest run that one instruction writes. */
  private static final int LONGEST_RUN = 264;

  @Override
  public int getId() {
    return ID;
  }

  @Override
  public String getName() {
    return "lzf";
  }

  /** A chunk that would not shrink is stored as it is, which the library does not tell a filter. */
  @Override
  public byte[] decode(byte[] packed, int[] settings) {
    boolean isSized = settings.length > 2;
    if (isSized && packed.length == settings[2]) {
      return packed;
    }
    byte[] chunk = unpack(packed);
    if (isSized) {
      Nodes.require(chunk.length == settings[2], "a chunk cannot be unpacked");
      return chunk;
    }
    return chunk.length >= packed.length && chunk.length % REFERENCE == 0 ? chunk : packed;
  }

  /**
   * Follows the instructions, or returns nothing if they make no sense. The top three bits of each
   * are 0 for bytes to copy from the input, and else the length of a run to repeat from the output.
   */
  private static byte[] unpack(byte[] in) {
    byte[] out = new byte[0];
    int size = 0;
    for (int at = 0; at < in.length; ) {
      if (size + LONGEST_RUN > out.length) {
        out = Arrays.copyOf(out, 2 * (size + LONGEST_RUN));
      }
      int run = (in[at] & 0xff) >> 5;
      int low = in[at++] & 0x1f;
      if (at + (run == 0 ? low + 1 : run == 7 ? 2 : 1) > in.length) {
        return new byte[0];
      }
      if (run == 0) {
        System.arraycopy(in, at, out, size, low + 1);
        at += low + 1;
        size += low + 1;
        continue;
      }
      int end = size + run + 2 + (run == 7 ? in[at++] & 0xff : 0);
      int back = (low << 8) + (in[at++] & 0xff) + 1;
      if (back > size) {
        return new byte[0];
      }
      for (; size < end; size++) {
        out[size] = out[size - back];
      }
    }
    return Arrays.copyOf(out, size);
  }
}
