package org.hlscan.bridge;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Runs the wrappers' calls as jobs. Each method may be repeated, since py4j resends a command; none
 * is void, since rJava can lose such a method's exception; and none returns an object, whose life
 * the wrapper would have to manage.
 */
public final class Bridge {
  private static final Map<String, Job> JOBS = new ConcurrentHashMap<>();

  private Bridge() {}

  /** Stores an array that the job's request can name. */
  public static boolean putDoubles(String job, String name, double[] values) {
    return open(job).put(name, values);
  }

  /** Stores an array that the job's request can name. */
  public static boolean putInts(String job, String name, int[] values) {
    return open(job).put(name, values);
  }

  /** Starts the job unless it has started, and returns its state. */
  public static String start(String job, String request) {
    open(job).start(request);
    return poll(job, 0);
  }

  /** Returns the job's state as soon as it ends, or after the wait. */
  public static String poll(String job, int waitMillis) {
    Job found = JOBS.get(job);
    return found == null ? Job.unknown(job) : found.poll(waitMillis);
  }

  /** Returns an array that the result names, or null. */
  public static double[] doubles(String job, String name) {
    return output(job, name) instanceof double[] values ? values : null;
  }

  /** Returns an array that the result names, or null. */
  public static int[] ints(String job, String name) {
    return output(job, name) instanceof int[] values ? values : null;
  }

  /** Cancels the job if it runs, and forgets it. Returns whether there was one. */
  public static boolean release(String job) {
    Job found = JOBS.remove(job);
    if (found != null) {
      found.cancel();
    }
    return found != null;
  }

  private static Job open(String job) {
    return JOBS.computeIfAbsent(job, unused -> new Job());
  }

  private static Object output(String job, String name) {
    Job found = JOBS.get(job);
    return found == null ? null : found.output(name);
  }
}
