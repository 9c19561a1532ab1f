package org.hlscan.spark;

/** One feature's value in each sample that takes part. The next feature may reuse the array. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Feature(String name, double[] values) {}
