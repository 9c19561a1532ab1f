package org.hlscan.bridge;

import java.io.File;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Removes the folders that a wrapper leaves behind. A signal ends Python with no cleaning up, but
 * the JVM then sees its pipe close, and exits in good order.
 */
final class TemporaryFolders {
  private static final Set<File> FOLDERS = ConcurrentHashMap.newKeySet();

  static {
    Runtime.getRuntime()
        .addShutdownHook(new Thread(() -> FOLDERS.forEach(TemporaryFolders::remove)));
  }

  private TemporaryFolders() {}

  static void removeAtExit(String folder) {
    FOLDERS.removeIf(earlier -> !earlier.exists());
    FOLDERS.add(new File(folder));
  }

  private static void remove(File folder) {
    File[] files = folder.listFiles();
    if (files != null) {
      for (File file : files) {
        file.delete();
      }
      folder.delete();
    }
  }
}
