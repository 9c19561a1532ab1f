package org.hlscan.engine.design;

import java.io.Serializable;
import java.util.List;

/**
 * A model and the questions put to it, as the user wrote them.
 *
 * @param references each chosen baseline, as "variable=level" or as a level alone
 */
public record ModelSpec(
    String formula, List<String> tests, List<String> contrasts, List<String> references)
    implements Serializable {}
