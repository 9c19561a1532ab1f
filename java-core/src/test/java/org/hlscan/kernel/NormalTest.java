package org.hlscan.kernel;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NormalTest {
  // R 4.2.2: pnorm(z, lower.tail = FALSE, log.p = TRUE)
  @ParameterizedTest
  @CsvSource({
    "-5, -2.86651612963764e-07",
    "-0.3, -0.481410161588481",
    "0, -0.693147180559945",
    "0.77, -1.51117778644518",
    "3.1, -6.94068845842123",
    "8, -35.0134371599146",
    "11.99, -75.2899005261017",
    "12.5, -81.5759678707439",
    "40, -804.608442013754",
    "1000, -500007.826694812",
  })
  void tailAndQuantileAgreeWithR(double z, double logTail) {
    assertEquals(logTail, Normal.logTail(z), 1e-12 * Math.abs(logTail));
    assertEquals(z, Normal.upperQuantile(logTail), 1e-8);
    assertEquals(Math.exp(logTail), Normal.roughTail(z), 2e-3 * Math.exp(logTail) + 1e-32);
  }
}
