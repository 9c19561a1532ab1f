package org.hlscan.request;

import static org.hlscan.request.Verb.CALIBRATE;
import static org.hlscan.request.Verb.DEMO;
import static org.hlscan.request.Verb.ESTIMATE;
import static org.hlscan.request.Verb.GLOBAL_TEST;
import static org.hlscan.request.Verb.TEST;

import java.util.EnumSet;
import java.util.Set;

/** The verbs that take an option, with names for the usual sets. */
record Uses(Set<Verb> verbs) {
  /** The data, and what is compared in them. */
  static final Uses DESIGN = only(TEST, GLOBAL_TEST, ESTIMATE);

  /** What describes the samples in a model too. */
  static final Uses ANY_DESIGN = DESIGN.and(Verb.MODEL);

  /** How data are read and scaled. */
  static final Uses READING = ANY_DESIGN.and(CALIBRATE);

  /** How a p-value is found. */
  static final Uses TESTING = only(TEST, GLOBAL_TEST, DEMO);

  /** From each feature's p-value to its decision. */
  static final Uses DECIDING = only(TEST, DEMO);

  /** How any analysis runs. */
  static final Uses RUNNING = READING.and(DEMO);

  static Uses only(Verb... verbs) {
    return new Uses(Set.of(verbs));
  }

  Uses and(Verb verb) {
    Set<Verb> more = EnumSet.of(verb);
    more.addAll(verbs);
    return new Uses(more);
  }
}
