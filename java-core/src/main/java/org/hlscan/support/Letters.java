package org.hlscan.support;

import java.text.Normalizer;
import java.util.Locale;

/** The forms in which names are compared, however they were typed. */
public final class Letters {
  private Letters() {}

  /** Returns a name without its letter case, its outer spaces, or variant forms of its letters. */
  public static String fold(String name) {
    return normalise(name, Normalizer.Form.NFKC).strip().toLowerCase(Locale.ROOT);
  }

  /** Returns a Unicode normal form, and spares plain names the cost of loading Unicode's tables. */
  public static String normalise(String name, Normalizer.Form form) {
    for (int i = 0; i < name.length(); i++) {
      if (name.charAt(i) > 0x7f) {
        return Normalizer.normalize(name, form);
      }
    }
    return name;
  }
}
