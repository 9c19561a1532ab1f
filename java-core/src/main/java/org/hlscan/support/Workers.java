package org.hlscan.support;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.hlscan.Monitor;

/**
 * Runs a loop on several threads, with progress and cancellation. The calling thread only waits and
 * talks to the monitor, so a slow step cannot delay a cancellation.
 */
public final class Workers {
  private static final int POLL_MILLIS = 50;

  /** How long a cancelled loop waits for steps under way, before it leaves them to run out. */
  private static final int GRACE_MILLIS = 300;

  private static final int MAX_THREADS = 256;

  /** One thread's share of a loop. It may keep scratch space and partial results. */
  @FunctionalInterface
  public interface Task {
    /** Does one step. A task gets its steps in rising order. */
    void run(int index);

    /** Announces that the steps from {@code from} up to {@code to} come next. */
    default void startChunk(int from, int to) {}
  }

  private final int threads;
  private final Monitor monitor;

  public Workers(int threads, Monitor monitor) {
    this.threads = Math.min(threads, MAX_THREADS);
    this.monitor = monitor;
  }

  public int threads() {
    return threads;
  }

  /** Throws if the run was cancelled. For long work on the calling thread, between loops. */
  public void checkCancelled() {
    if (Thread.currentThread().isInterrupted() || monitor.isCancelled()) {
      throw new CancellationException("Cancelled.");
    }
  }

  /**
   * Runs the steps from 0 up to {@code count}, handing them out {@code chunk} at a time.
   *
   * @param newTask called once on each thread
   * @return the tasks. Which of them got a step varies, so merge them by exact arithmetic only.
   */
  public <T extends Task> List<T> forEach(String stage, int count, int chunk, Supplier<T> newTask) {
    checkCancelled();
    monitor.progress(stage, 0, count);
    int needed = (int) Math.min(threads, (count + (long) chunk - 1) / chunk);
    Loop<T> loop = new Loop<>(count, chunk, newTask, needed);
    if (needed == 1 && monitor == Monitor.NONE) {
      loop.run();
      checkCancelled();
    } else {
      supervise(stage, loop, needed);
    }
    List<T> tasks = loop.finish();
    monitor.progress(stage, count, count);
    return tasks;
  }

  private void supervise(String stage, Loop<?> loop, int needed) {
    boolean interrupted = false;
    try {
      for (int i = 0; i < needed; i++) {
        Thread thread = new Thread(loop, "hlscan-worker-" + i);
        thread.setDaemon(true);
        thread.start();
      }
      while (!loop.running.await(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
        checkCancelled();
        monitor.progress(stage, loop.done.get(), loop.count);
      }
    } catch (InterruptedException e) {
      interrupted = true;
      throw new CancellationException("Cancelled.");
    } finally {
      loop.stop(interrupted);
    }
  }

  private static final class Loop<T extends Task> implements Runnable {
    final int count;
    final AtomicLong done = new AtomicLong();
    final CountDownLatch running;

    private final int chunk;
    private final Supplier<T> newTask;
    private final AtomicLong next = new AtomicLong();
    private final List<T> tasks = new ArrayList<>();

    /** No step from here on is started. */
    private volatile int end;

    private Throwable failure;
    private int failedAt;

    Loop(int count, int chunk, Supplier<T> newTask, int threads) {
      this.count = count;
      this.end = count;
      this.chunk = chunk;
      this.newTask = newTask;
      this.running = new CountDownLatch(threads);
    }

    @Override
    public void run() {
      int index = 0;
      try {
        T task = newTask.get();
        for (long from = next.getAndAdd(chunk); from < end; from = next.getAndAdd(chunk)) {
          int to = (int) Math.min(count, from + chunk);
          index = (int) from;
          task.startChunk(index, to);
          for (; index < to && index < end; index++) {
            if (Thread.currentThread().isInterrupted()) {
              throw new CancellationException("Cancelled.");
            }
            task.run(index);
          }
          done.addAndGet(to - from);
        }
        keep(task);
      } catch (RuntimeException | Error e) {
        fail(index, e);
      } finally {
        running.countDown();
      }
    }

    private synchronized void keep(T task) {
      tasks.add(task);
    }

    /** Earlier steps go on, so that the error reported is the first, whatever the threads. */
    private synchronized void fail(int index, Throwable thrown) {
      if (failure == null || index < failedAt) {
        failure = thrown;
        failedAt = index;
        end = Math.min(end, index);
      }
    }

    void stop(boolean interrupted) {
      synchronized (this) {
        end = 0;
      }
      boolean restore = interrupted;
      try {
        if (running.getCount() > 0) {
          boolean unused = running.await(GRACE_MILLIS, TimeUnit.MILLISECONDS);
        }
      } catch (InterruptedException e) {
        restore = true;
      }
      if (restore) {
        Thread.currentThread().interrupt();
      }
    }

    synchronized List<T> finish() {
      if (failure instanceof RuntimeException exception) {
        throw exception;
      }
      if (failure instanceof Error error) {
        throw error;
      }
      return tasks;
    }
  }
}
