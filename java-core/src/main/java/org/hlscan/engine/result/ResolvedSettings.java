package org.hlscan.engine.result;

import java.io.Serializable;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hlscan.engine.design.ModelSpec;

/**
 * The settings of a finished run: typed for our own use, and by name for the user.
 *
 * @param named as {@code TestResult.settings()} gives them. For a stored result these are all that
 *     its file had, known to this release or not.
 */
public record ResolvedSettings(Settings options, Roles roles, Map<String, Object> named)
    implements Serializable {

  private static final String RESAMPLING = "resampling";

  /** Copies the map, which may hold nulls. */
  public ResolvedSettings {
    named = Collections.unmodifiableMap(new LinkedHashMap<>(named));
  }

  /** Returns the settings of a test of each feature, which took {@code options.draws()} draws. */
  public static ResolvedSettings of(Settings options, Roles roles) {
    boolean draws = options.draws() > 0;
    Map<String, Object> named = new LinkedHashMap<>();
    ModelSpec model = options.model();
    if (model != null) {
      named.put("formula", model.formula());
      named.put("test", model.tests());
      named.put("contrast", model.contrasts());
    }
    named.put("group", roles.group());
    named.put("reference", roles.reference());
    named.put("pair", roles.pair());
    named.put("subject", roles.subject());
    named.put("combine", roles.combine().toString());
    named.put("time", roles.time());
    named.put("covariates", roles.covariates());
    named.put("hidden_factors", roles.hiddenFactors());
    named.put("transform", options.transform().toString());
    named.put("method", options.method().toString());
    named.put("alternative", options.alternative().toString());
    named.put("null_value", options.nullValue());
    named.put("min_shift", options.minShift());
    named.put("conf_level", options.confLevel());
    named.put("alpha", options.alpha());
    named.put("adjust", options.adjustment().toString());
    named.put("draws", draws ? options.draws() : null);
    named.put("seed", options.seed());
    named.put("weights", draws && !options.drawsJointly() ? options.weights().toString() : null);
    named.put("false_bound", options.falseBound());
    named.put("below_limit", options.belowLimit());
    named.put("summaries", options.summaries());
    if (model != null) {
      List.of("group", "pair", "time", "covariates", "weights").forEach(named::remove);
      named.put(
          "reference", model.references().isEmpty() ? null : String.join(", ", model.references()));
    }
    return new ResolvedSettings(options, roles, named);
  }

  /** Returns these settings with the ways in which all features were drawn together. */
  public ResolvedSettings withResampling(List<String> kinds) {
    Map<String, Object> all = new LinkedHashMap<>(named);
    all.put(RESAMPLING, kinds);
    return new ResolvedSettings(options, roles, all);
  }

  /** Returns those ways, or none. */
  public List<?> resampling() {
    return named.get(RESAMPLING) instanceof List<?> kinds ? kinds : List.of();
  }

  /** Returns these settings for a global test, which has a level and draws of its own. */
  public ResolvedSettings forGlobalTest(double confLevel, int draws, String calibration) {
    Map<String, Object> global = new LinkedHashMap<>(named);
    global.remove("alpha");
    global.remove("adjust");
    global.remove("false_bound");
    global.remove("summaries");
    global.put("conf_level", confLevel);
    global.put("draws", draws == 0 ? null : draws);
    global.put("calibration", calibration);
    return new ResolvedSettings(options.atLevel(confLevel).withDraws(draws), roles, global);
  }
}
