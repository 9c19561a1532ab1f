package org.hlscan.io.write;

import com.fasterxml.jackson.databind.ObjectMapper;
import org.hlscan.TestResult;

/**
 * Reads a stored result with Jackson's mapper, for the command line. No other class may name the
 * mapper: it is slow to load, and the R package's jar leaves it out.
 */
public final class MappedResult {
  private MappedResult() {}

  /** Reads a JSON file, or standard input for "-". */
  public static TestResult read(String path) {
    return StoredResult.read(path, new ObjectMapper().readerFor(Object.class)::readValue);
  }
}
