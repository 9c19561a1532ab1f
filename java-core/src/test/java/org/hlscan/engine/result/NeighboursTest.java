package org.hlscan.engine.result;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.util.Random;
import org.hlscan.Alternative;
import org.hlscan.Design;
import org.hlscan.engine.design.Hypothesis;
import org.hlscan.engine.design.Layout;
import org.junit.jupiter.api.Test;

class NeighboursTest {
  @Test
  void theSameFeaturesAreKeptHoweverMissingValuesAreSpelled() throws IOException {
    double missingInR = Double.longBitsToDouble(0x7FF8_0000_0000_07A2L);
    assertArrayEquals(keptWith(Double.NaN), keptWith(missingInR));
  }

  /** Serializing writes every NaN alike. */
  private static byte[] keptWith(double missing) throws IOException {
    Hypothesis hypothesis = new Hypothesis(0, Alternative.TWO_SIDED, 0.95, 0);
    Neighbours neighbours =
        Neighbours.of(Layout.of(hypothesis, Design.oneSample(), 40, String::valueOf));
    Random random = new Random(1);
    for (int feature = 0; feature < 300; feature++) {
      double[] values = random.doubles(40).toArray();
      values[feature % 40] = missing;
      neighbours.add(values);
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(neighbours);
    }
    return bytes.toByteArray();
  }
}
