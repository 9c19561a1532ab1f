package org.hlscan.engine.result;

import java.io.Serializable;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import org.hlscan.Status;
import org.hlscan.support.Messages;

/**
 * What the notes need to know about the features seen so far. Tallies merge to the same total in
 * any order, so notes do not depend on threads, partitions or the order of features.
 */
public final class Tally implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int EXAMPLES = 3;
  private static final Remark[] REMARKS = Remark.values();

  private final long[] tested;
  private final long[] aboveHalf;
  private final long[] zeroP;
  private final Map<Status, Count> statuses = new EnumMap<>(Status.class);
  private final Map<Remark, Count> remarks = new EnumMap<>(Remark.class);
  private final SampleTotals totals;
  private final Neighbours neighbours;
  private final MissingByLevel missing = new MissingByLevel();
  private long features;

  public Tally(int comparisons, SampleTotals totals, Neighbours neighbours) {
    tested = new long[comparisons];
    aboveHalf = new long[comparisons];
    zeroP = new long[comparisons];
    this.totals = totals;
    this.neighbours = neighbours;
    for (Status status : Status.values()) {
      statuses.put(status, new Count());
    }
    for (Remark remark : REMARKS) {
      remarks.put(remark, new Count());
    }
  }

  /** Adds the rows of one feature. */
  public void add(String name, Outcome[] outcomes) {
    features++;
    int marked = 0;
    for (int c = 0; c < outcomes.length; c++) {
      Outcome outcome = outcomes[c];
      tested[c] += outcome.status.isTested() ? 1 : 0;
      aboveHalf[c] += outcome.pValue > 0.5 ? 1 : 0;
      zeroP[c] += outcome.pValue == 0 ? 1 : 0;
      marked |= outcome.remarks();
      if (outcome.status != Status.OK) {
        statuses.get(outcome.status).add(features, name);
      }
    }
    for (int r = 0; marked != 0 && r < REMARKS.length; r++) {
      if ((marked & REMARKS[r].bit()) != 0) {
        remarks.get(REMARKS[r]).add(features, name);
      }
    }
  }

  /** Adds a remark on the feature that was added last. */
  public void mark(String name, Remark remark) {
    remarks.get(remark).add(features, name);
  }

  /** Adds another tally of the same plan to this one, and returns this one. */
  public Tally merge(Tally other) {
    features += other.features;
    for (int c = 0; c < tested.length; c++) {
      tested[c] += other.tested[c];
      aboveHalf[c] += other.aboveHalf[c];
      zeroP[c] += other.zeroP[c];
    }
    statuses.forEach((status, count) -> count.merge(other.statuses.get(status)));
    remarks.forEach((remark, count) -> count.merge(other.remarks.get(remark)));
    totals.merge(other.totals);
    missing.merge(other.missing);
    neighbours.merge(other.neighbours);
    return this;
  }

  public long features() {
    return features;
  }

  /** Returns how many features have a p-value in this comparison. */
  public long tested(int comparison) {
    return tested[comparison];
  }

  /** Returns whether any feature has a p-value in any comparison. */
  public boolean testedAny() {
    return Arrays.stream(tested).anyMatch(count -> count > 0);
  }

  public long aboveHalf(int comparison) {
    return aboveHalf[comparison];
  }

  public long zeroP(int comparison) {
    return zeroP[comparison];
  }

  /** Returns the features that have this status, other than OK, in any comparison. */
  public Count with(Status status) {
    return statuses.get(status);
  }

  /** Returns the features that have this remark in any comparison. */
  public Count with(Remark remark) {
    return remarks.get(remark);
  }

  public Neighbours neighbours() {
    return neighbours;
  }

  public MissingByLevel missing() {
    return missing;
  }

  public SampleTotals totals() {
    return totals;
  }

  /** A number of features, and the names that come first in the alphabet. */
  public static final class Count implements Serializable {
    private static final long serialVersionUID = 1L;

    private final TreeSet<String> examples = new TreeSet<>();
    private long features;
    private long lastFeature;

    public long features() {
      return features;
    }

    /** Returns a few of the names, ready for a message. */
    public String names() {
      return Messages.names(examples, features);
    }

    /** Returns, if there are any, their number and then this text with names for its %s. */
    public Optional<String> say(String text) {
      return features == 0
          ? Optional.empty()
          : Optional.of(Messages.count(features, "feature") + text.formatted(names()));
    }

    private void add(long feature, String name) {
      if (feature != lastFeature) {
        lastFeature = feature;
        features++;
        offer(name);
      }
    }

    private void merge(Count other) {
      features += other.features;
      other.examples.forEach(this::offer);
    }

    private void offer(String name) {
      if (examples.size() < EXAMPLES) {
        examples.add(name);
      } else if (name.compareTo(examples.last()) < 0 && examples.add(name)) {
        examples.pollLast();
      }
    }
  }
}
