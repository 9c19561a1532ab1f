package org.hlscan.simulate.calibrate;

import java.util.SplittableRandom;
import org.hlscan.Design;

/** Two groups and the noise of each; {@code nY} is 0 for one sample. */
record Setting(String name, int nX, Noise x, int nY, Noise y) {
  /** Returns groups that share a distribution. */
  static Setting of(Noise noise, int nX, int nY) {
    return new Setting(noise.name(), nX, noise, nY, noise);
  }

  static Setting oneSample(Noise noise, int size) {
    return of(noise, size, 0);
  }

  /** Returns this setting with another noise in x. */
  Setting withX(Noise noise) {
    return new Setting(name, nX, noise, nY, y);
  }

  Setting named(String newName) {
    return new Setting(newName, nX, x, nY, y);
  }

  Design design() {
    return nY == 0 ? Design.oneSample() : Design.twoSamples(nX, nY);
  }

  String sizes() {
    return nY == 0 ? "one of " + nX : nX + " v " + nY;
  }

  String label() {
    return name + ", " + sizes();
  }

  /** Draws one feature: the values of x, and then those of y. */
  double[] draw(SplittableRandom random) {
    double[] values = new double[nX + nY];
    for (int i = 0; i < values.length; i++) {
      values[i] = (i < nX ? x : y).draw(random);
    }
    return values;
  }

  /** Draws independent features, one in each row. */
  double[][] draw(int features, SplittableRandom random) {
    double[][] rows = new double[features][];
    for (int feature = 0; feature < features; feature++) {
      rows[feature] = draw(random);
    }
    return rows;
  }
}
