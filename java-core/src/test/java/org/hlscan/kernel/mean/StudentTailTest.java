package org.hlscan.kernel.mean;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StudentTailTest {
  // R: pt(t, degrees, lower.tail = FALSE, log.p = TRUE)
  @ParameterizedTest
  @CsvSource({
    "0.3, 1, -0.898385931464041, 1e-12",
    "2, 1.5, -2.1884160004101, 1e-12",
    "5, 30, -11.3603466427066, 1e-11",
    "-3, 7, -0.0100211070544005, 1e-13",
    "1e-9, 1e7, -0.69314718135783, 1e-12",
    "3, 1e7, -6.60772375918778, 1e-7",
    "40, 1e6, -803.968324750342, 1e-3",
    "1e5, 98, -906.817262836306, 1e-3",
    "1e200, 4, -1840.96946210657, 1e-3"
  })
  void theLogTailAgreesWithR(double t, double degrees, double expected, double tolerance) {
    assertEquals(expected, StudentTail.log(t, degrees), tolerance);
  }

  // R: qt(tail, degrees, lower.tail = FALSE)
  @ParameterizedTest
  @CsvSource({
    "0.025, 1, 12.7062047361747",
    "1e-9, 1, 318309886.183791",
    "0.4999, 3, 0.000272069909110572",
    "1e-7, 2.5, 553.059983048323",
    "0.025, 1e6, 1.95996635681411"
  })
  void theQuantileAgreesWithR(double tail, double degrees, double expected) {
    assertEquals(expected, StudentTail.quantile(tail, degrees), 1e-9 * expected);
  }
}
