package org.hlscan.engine.matrix;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.hlscan.Features;
import org.hlscan.InvalidInputException;
import org.hlscan.support.Messages;

/** Views that give names to features or samples. */
public final class NamedFeatures {
  private NamedFeatures() {}

  public static Features withFeatureNames(Features features, List<String> names) {
    String[] copy = checked(names, features.featureCount(), "feature");
    return new FeaturesView(features) {
      @Override
      public String featureName(int feature) {
        return copy[feature];
      }
    };
  }

  public static Features withSampleNames(Features features, List<String> names) {
    String[] copy = checked(names, features.sampleCount(), "sample");
    Set<String> seen = new HashSet<>();
    Set<String> repeated = new LinkedHashSet<>();
    for (String name : copy) {
      if (!seen.add(name)) {
        repeated.add(name);
      }
    }
    if (!repeated.isEmpty()) {
      throw new InvalidInputException(
          "Sample names repeat: "
              + Messages.names(repeated)
              + ". Give each sample its own name, and mark repeated measures with `subject`.");
    }
    return new FeaturesView(features) {
      @Override
      public String sampleName(int sample) {
        return copy[sample];
      }
    };
  }

  public static Features withAnnotation(Features features, String name, List<?> values) {
    if (values.size() != features.featureCount()) {
      throw new InvalidInputException(
          "The annotation %s has %s for %s. Give one for each."
              .formatted(
                  Messages.quote(name),
                  Messages.count(values.size(), "value"),
                  Messages.count(features.featureCount(), "feature")));
    }
    Map<String, List<?>> all = new LinkedHashMap<>(features.annotations());
    List<?> copy = Collections.unmodifiableList(new ArrayList<>(values));
    if (all.put(Objects.requireNonNull(name, "name"), copy) != null) {
      throw new InvalidInputException(
          "Two annotations are called " + Messages.quote(name) + ". Rename one, or leave it out.");
    }
    return new FeaturesView(features) {
      @Override
      public Map<String, List<?>> annotations() {
        return Collections.unmodifiableMap(all);
      }
    };
  }

  private static String[] checked(List<String> names, int expected, String noun) {
    String[] copy = names.toArray(new String[0]);
    if (copy.length != expected) {
      throw new InvalidInputException(
          Messages.count(copy.length, "name")
              + " cannot name "
              + Messages.count(expected, noun)
              + ". Give one name for each.");
    }
    for (int i = 0; i < copy.length; i++) {
      if (copy[i] == null) {
        throw new InvalidInputException("The name of " + noun + " " + (i + 1) + " is missing.");
      }
    }
    return copy;
  }
}
