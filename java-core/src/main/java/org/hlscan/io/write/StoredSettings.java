package org.hlscan.io.write;

import java.util.List;
import java.util.stream.Stream;
import org.hlscan.Adjustment;
import org.hlscan.Alternative;
import org.hlscan.Combine;
import org.hlscan.Method;
import org.hlscan.Transform;
import org.hlscan.Weights;
import org.hlscan.engine.design.Hypothesis;
import org.hlscan.engine.design.ModelSpec;
import org.hlscan.engine.result.ResolvedSettings;
import org.hlscan.engine.result.Roles;
import org.hlscan.engine.result.Settings;
import org.hlscan.io.write.JsonObject.Malformed;
import org.hlscan.support.Messages;

/** Reads back a result's settings. Those that a report cannot do without must be there. */
public final class StoredSettings {
  private StoredSettings() {}

  public static ResolvedSettings read(JsonObject stored) {
    Settings options =
        new Settings(
            choice(Method.class, stored, "method"),
            new Hypothesis(
                finite(stored, "null_value"),
                choice(Alternative.class, stored, "alternative"),
                finite(stored, "conf_level"),
                stored.has("min_shift") ? finite(stored, "min_shift") : 0),
            finite(stored, "alpha"),
            choice(Adjustment.class, stored, "adjust"),
            choice(Transform.class, stored, "transform"),
            stored.has("weights") ? choice(Weights.class, stored, "weights") : Weights.BERNOULLI,
            stored.has("draws") ? stored.count("draws") : 0,
            stored.fields().get("seed") instanceof Number seed ? seed.longValue() : 0,
            stored.has("summaries") && stored.flag("summaries"),
            stored.has("below_limit") && stored.flag("below_limit"),
            stored.has("false_bound") && stored.flag("false_bound"),
            model(stored));
    Roles roles =
        new Roles(
            textOrNull(stored, "group"),
            textOrNull(stored, "reference"),
            textOrNull(stored, "pair"),
            textOrNull(stored, "subject"),
            textOrNull(stored, "time"),
            stored.has("combine") ? choice(Combine.class, stored, "combine") : Combine.MEDIAN,
            texts(stored, "covariates"),
            stored.has("hidden_factors") ? stored.count("hidden_factors") : 0);
    return new ResolvedSettings(options, roles, stored.fields());
  }

  /** Returns the model of these settings, or null if they have none. */
  static ModelSpec model(JsonObject stored) {
    return stored.has("formula")
        ? new ModelSpec(
            stored.text("formula"),
            texts(stored, "test"),
            texts(stored, "contrast"),
            Stream.ofNullable(textOrNull(stored, "reference")).toList())
        : null;
  }

  /** Returns the constant with this spelling, which {@code described} must be. */
  static <E extends Enum<E>> E constant(Class<E> type, String spelling, String described) {
    for (E constant : type.getEnumConstants()) {
      if (constant.toString().equals(spelling)) {
        return constant;
      }
    }
    throw new Malformed(
        Messages.quote(spelling) + " is not " + described + " in this version of hlscan");
  }

  private static <E extends Enum<E>> E choice(Class<E> type, JsonObject stored, String name) {
    return constant(type, stored.text(name), "a choice for " + Messages.quote(name));
  }

  private static double finite(JsonObject stored, String name) {
    if (!Double.isFinite(stored.number(name))) {
      throw new Malformed(Messages.quote(name) + " is not a finite number");
    }
    return stored.number(name);
  }

  private static String textOrNull(JsonObject stored, String name) {
    return stored.has(name) && !stored.text(name).isEmpty() ? stored.text(name) : null;
  }

  private static List<String> texts(JsonObject stored, String name) {
    return stored.has(name) ? stored.list(name).stream().map(String::valueOf).toList() : List.of();
  }
}
