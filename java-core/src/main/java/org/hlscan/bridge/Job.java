package org.hlscan.bridge;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.hlscan.Monitor;
import org.hlscan.io.write.Json;
import org.hlscan.io.write.JsonObject;

/** One call, run on its own thread so that the wrapper stays free to show progress or cancel. */
final class Job implements Monitor {
  private final Map<String, Object> inputs = new ConcurrentHashMap<>();
  private final Map<String, Object> outputs = new ConcurrentHashMap<>();
  private final CountDownLatch ended = new CountDownLatch(1);
  private Thread thread;
  private volatile boolean cancelled;
  private volatile String state = running(null, Double.NaN);

  static String unknown(String job) {
    return Requests.failed(new IllegalStateException("there is no job " + job));
  }

  boolean put(String name, Object array) {
    inputs.put(name, array);
    return true;
  }

  Object output(String name) {
    return outputs.get(name);
  }

  synchronized void start(String request) {
    if (thread == null) {
      thread = new Thread(() -> run(request), "hlscan job");
      thread.setDaemon(true);
      thread.start();
    }
  }

  synchronized void cancel() {
    cancelled = true;
    if (thread != null) {
      // Stops the reading of a file, which has no monitor.
      thread.interrupt();
    }
  }

  String poll(int waitMillis) {
    try {
      boolean unused = ended.await(waitMillis, TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return state;
  }

  @Override
  public void progress(String stage, long done, long total) {
    state = running(stage, (double) done / total);
  }

  @Override
  public boolean isCancelled() {
    return cancelled;
  }

  private void run(String text) {
    try {
      JsonObject request = Json.parse(text);
      String directory = request.has("directory") ? request.text("directory") : null;
      if (directory != null) {
        TemporaryFolders.removeAtExit(directory);
      }
      Call call = new Call(request, new Buffers(inputs), new Reply(directory, outputs), this);
      state = Json.text(call.answer());
    } catch (Throwable thrown) {
      // After a full heap, there must be room for the message.
      inputs.clear();
      outputs.clear();
      state = Requests.failed(thrown);
    } finally {
      inputs.clear();
      ended.countDown();
    }
  }

  private static String running(String stage, double fraction) {
    return Json.text(Json.object("state", "running", "stage", stage, "fraction", fraction));
  }
}
