package org.hlscan.engine.global;

import java.io.Serializable;
import org.hlscan.Status;

/**
 * All that is kept of a feature until the {@link Verdict} turns it into an interval.
 *
 * @param score what is compared with the critical value; under Bonferroni, the p-value
 * @param unit the interval's half-width per unit of the critical value; NaN under Bonferroni
 * @param low under Bonferroni the interval's lower end, and otherwise NaN
 * @param high likewise the upper end
 */
public record Shift(
    int nX,
    int nY,
    Status status,
    double estimate,
    double score,
    double unit,
    double low,
    double high)
    implements Serializable {}
