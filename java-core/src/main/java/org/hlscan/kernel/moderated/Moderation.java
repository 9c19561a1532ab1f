package org.hlscan.kernel.moderated;

import java.io.Serializable;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.hlscan.kernel.pairs.Pairs;

/** All that a survey of features has taught about one comparison. Immutable. */
public final class Moderation implements Serializable {
  private static final long serialVersionUID = 1L;

  /** A group of more values tells no more about the null of a comparison with a small one. */
  private static final int MOST_VALUES = 200;

  /** Missing values leave features with unlike sizes. A new pool may start at each of these. */
  private static final int[] SIZES = {3, 4, 5, 7, 10, 16};

  /** The fewest features that get a pool of their own. */
  private static final int POOL_FEATURES = 100;

  /** A pool of fewer different shuffles has no tail, and an exact test is the better one. */
  private static final int LEAST_SHUFFLES = 200;

  /** A tied feature can show no spread at all, so it needs others to lend it one. */
  private static final int LEAST_TIED = 30;

  /** What one kind of feature has in common; its pools go by the size of the smaller group. */
  record Lessons(Priors priors, NavigableMap<Integer, Pool> pools) implements Serializable {
    Pool pool(Groups groups) {
      return pools.floorEntry(groups.smaller()).getValue();
    }
  }

  private final Map<Kind, Lessons> lessons = new EnumMap<>(Kind.class);
  private final boolean swapped;
  private final int surveyed;

  /** Learns from features of the kinds that are pooled. Their order does not matter. */
  public Moderation(Map<Kind, List<Groups>> survey, Conditions conditions) {
    List<Groups> all = survey.values().stream().flatMap(List::stream).toList();
    surveyed = all.size();
    swapped = isSecondFirst(all);
    List<Groups> plain = survey.getOrDefault(Kind.PLAIN, List.of());
    List<Groups> tied = survey.getOrDefault(Kind.TIED, List.of());
    if (tied.size() < POOL_FEATURES && plain.size() > tied.size()) {
      // By themselves, a few tied features could not pass however far they had shifted.
      learn(Kind.PLAIN, all, conditions)
          .ifPresent(both -> lessons.putAll(Map.of(Kind.PLAIN, both, Kind.TIED, both)));
    } else {
      learn(Kind.PLAIN, plain, conditions).ifPresent(own -> lessons.put(Kind.PLAIN, own));
      learn(Kind.TIED, tied, conditions).ifPresent(own -> lessons.put(Kind.TIED, own));
    }
  }

  private Optional<Lessons> learn(Kind kind, List<Groups> members, Conditions conditions) {
    if (members.stream().mapToDouble(Groups::shuffles).sum() < LEAST_SHUFFLES
        || (kind == Kind.TIED && members.size() < LEAST_TIED)) {
      return Optional.empty();
    }
    Groups[] sorted =
        members.stream()
            .map(groups -> swapped ? groups.swapped() : groups)
            .sorted(Groups.BY_LEVEL)
            .toArray(Groups[]::new);
    Priors priors = Priors.fit(sorted, kind == Kind.PLAIN && !sorted[0].isOneSample(), conditions);
    return Optional.of(new Lessons(priors, pools(kind, sorted, priors, conditions)));
  }

  /** Returns what is kept of a surveyed feature. */
  public static Groups surveyed(Pairs pairs, double level) {
    return Groups.of(pairs, level).thinned(MOST_VALUES);
  }

  /** The data decide which group comes first, so that swapping the two mirrors every answer. */
  private static boolean isSecondFirst(List<Groups> all) {
    int vote = 0;
    Groups lowest = null;
    for (Groups groups : all) {
      if (groups.isOneSample()) {
        return false;
      }
      vote += Integer.signum(Arrays.compare(groups.x(), groups.y()));
      lowest = lowest == null || groups.level() < lowest.level() ? groups : lowest;
    }
    return vote < 0 || (vote == 0 && lowest != null && Arrays.compare(lowest.x(), lowest.y()) < 0);
  }

  private NavigableMap<Integer, Pool> pools(
      Kind kind, Groups[] all, Priors priors, Conditions conditions) {
    NavigableMap<Integer, Pool> pools = new TreeMap<>();
    int from = 0;
    for (int i = 0; i <= SIZES.length; i++) {
      int to = i < SIZES.length ? SIZES[i] : Integer.MAX_VALUE;
      Groups[] members = ofSizes(all, from, to);
      if (i == SIZES.length
          || Math.min(members.length, ofSizes(all, to, Integer.MAX_VALUE).length)
              >= POOL_FEATURES) {
        pools.put(
            from,
            NullDraws.pool(kind, members, priors, conditions, (double) members.length / surveyed));
        from = to;
      }
    }
    return pools;
  }

  private static Groups[] ofSizes(Groups[] all, int from, int to) {
    return Arrays.stream(all)
        .filter(groups -> groups.smaller() >= from && groups.smaller() < to)
        .toArray(Groups[]::new);
  }

  /** Returns how many features it has learnt from. */
  public int features() {
    return lessons.isEmpty() ? 0 : surveyed;
  }

  /** Returns whether the survey met enough features of this kind to pool them. */
  public boolean knows(Kind kind) {
    return lessons.containsKey(kind);
  }

  Lessons of(Kind kind) {
    return lessons.get(kind);
  }

  /** Returns whether x and y trade places in all that was learnt. */
  boolean isSwapped() {
    return swapped;
  }
}
