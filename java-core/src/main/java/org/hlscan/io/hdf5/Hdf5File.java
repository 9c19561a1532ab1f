package org.hlscan.io.hdf5;

import io.jhdf.HdfFile;
import io.jhdf.exceptions.HdfException;
import io.jhdf.exceptions.HdfFilterException;
import io.jhdf.filter.FilterManager;
import java.io.File;
import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.util.concurrent.CancellationException;
import org.hlscan.InvalidInputException;
import org.hlscan.study.Frame;

/** Opens an HDF5 file, tells which kind it is, and words whatever goes wrong in the library. */
public final class Hdf5File {
  /** How such a file starts. */
  public static final String SIGNATURE = "\u0089HDF";

  static {
    FilterManager.addFilter(new Lzf());
  }

  private Hdf5File() {}

  /**
   * Reads the data.
   *
   * @param name what messages call the file
   * @param layer which of its matrices, or null for the main one
   */
  public static Frame read(File file, String name, String layer) throws IOException {
    // Given the file itself, the library maps it, which on Windows locks it long after the call.
    try (SeekableByteChannel bytes = Files.newByteChannel(file.toPath());
        HdfFile root = new HdfFile(bytes, file.toURI())) {
      Nodes.require(
          root.getHdfBackingStorage().getSuperblock().getEndOfFileAddress() <= file.length(),
          "its end is missing");
      if (AnnDataFile.recognises(root)) {
        return AnnDataFile.read(root, name, layer);
      }
      if (CellRangerFile.recognises(root)) {
        return CellRangerFile.read(root, name, layer);
      }
      throw new InvalidInputException(
          name
              + " is an HDF5 file, but neither AnnData's .h5ad nor Cell Ranger's matrix. Load it in"
              + " Python or R, and pass the table to hl_test.");
    } catch (InvalidInputException e) {
      throw new InvalidInputException(
          e.getMessage().startsWith(name) ? e.getMessage() : name + ": " + e.getMessage(), e);
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException | StackOverflowError e) {
      // The library answers damage with exceptions of many kinds, and follows a loop without end.
      throw new InvalidInputException(name + explain(e), e);
    }
  }

  private static String explain(Throwable failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof Nodes.UnknownCompression
          || (cause instanceof HdfFilterException
              && String.valueOf(cause.getMessage()).contains("not available"))) {
        return " has a compression other than gzip and lzf. Save it again, with"
            + " compression=\"gzip\".";
      }
      if (cause instanceof Nodes.NewerEncoding
          || (cause instanceof HdfException
              && String.valueOf(cause.getMessage())
                  .matches("Un(supported|recognized) .*version.*"))) {
        return " is in a newer format than hlscan reads. Save it again with the defaults of anndata's write_h5ad, without libver=\"latest\"; or load it in Python, and pass the object.";
      }
    }
    return " is damaged or cut short"
        + (failure instanceof Nodes.Damage ? ": " + failure.getMessage() : "")
        + ". Copy, download or save it again.";
  }
}
