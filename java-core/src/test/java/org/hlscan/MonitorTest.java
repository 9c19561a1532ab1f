package org.hlscan;

import static org.hlscan.Examples.DEFAULTS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import org.hlscan.engine.matrix.FeaturesView;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MonitorTest {
  private static final Features FEATURES = Features.inRows(Examples.normal(500, 8, 1));
  private static final Design DESIGN = Design.twoSamples(4, 4);

  @Test
  void eachStageRisesToItsTotalOnTheCallingThread() {
    Thread caller = Thread.currentThread();
    List<String> stages = new ArrayList<>();
    long[] last = {0, 0};
    DEFAULTS.test(
        FEATURES,
        DESIGN,
        (stage, done, total) -> {
          assertSame(caller, Thread.currentThread());
          if (done == 0 && last[0] == last[1]) {
            stages.add(stage);
          } else {
            assertEquals(stages.get(stages.size() - 1), stage);
            assertEquals(last[1], total);
            assertTrue(last[0] <= done && done <= total);
          }
          last[0] = done;
          last[1] = total;
        });
    assertEquals("Testing features", stages.get(stages.size() - 1));
    assertEquals(List.of(500L, 500L), List.of(last[0], last[1]));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void cancellingDoesNotWaitForAStepThatNeverEnds(int threads) {
    Semaphore gate = new Semaphore(0);
    AtomicInteger reads = new AtomicInteger();
    Features stuck =
        beforeEachRead(
            () -> {
              reads.incrementAndGet();
              gate.acquireUninterruptibly();
            });
    Monitor cancelling =
        new Monitor() {
          @Override
          public void progress(String stage, long done, long total) {}

          @Override
          public boolean isCancelled() {
            return reads.get() > 0;
          }
        };
    try {
      assertThrows(
          CancellationException.class,
          () -> DEFAULTS.withThreads(threads).test(stuck, DESIGN, cancelling));
      assertTrue(reads.get() <= threads);
    } finally {
      gate.release(FEATURES.featureCount());
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void anInterruptCancelsAndStaysSet(int threads) {
    Thread caller = Thread.currentThread();
    AtomicInteger reads = new AtomicInteger();
    Features interrupting =
        beforeEachRead(
            () -> {
              if (reads.getAndIncrement() == 0) {
                caller.interrupt();
              }
            });
    assertThrows(
        CancellationException.class,
        () -> DEFAULTS.withThreads(threads).test(interrupting, DESIGN));
    assertTrue(Thread.interrupted());
  }

  @Test
  void aFailureInAWorkerReachesTheCaller() {
    Error failure = new StackOverflowError("pretended");
    Features failing =
        beforeEachRead(
            () -> {
              throw failure;
            });
    assertSame(
        failure, assertThrows(Error.class, () -> DEFAULTS.withThreads(2).test(failing, DESIGN)));
  }

  private static Features beforeEachRead(Runnable action) {
    return new FeaturesView(FEATURES) {
      @Override
      public void readBlock(int first, int count, double[][] block) {
        action.run();
        super.readBlock(first, count, block);
      }
    };
  }
}
