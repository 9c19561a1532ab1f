package org.hlscan.spark;

/** One feature's value in each sample that takes part. The next feature may reuse the array. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Feature(String name, double[] values) {
  /** Replaces these numbers by NaN, in place. */
  Feature without(double[] codes) {
    for (double code : codes) {
      for (int sample = 0; sample < values.length; sample++) {
        values[sample] = values[sample] == code ? Double.NaN : values[sample];
      }
    }
    return this;
  }
}
