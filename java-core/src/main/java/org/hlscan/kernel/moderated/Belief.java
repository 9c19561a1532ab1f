package org.hlscan.kernel.moderated;

/**
 * What the other features say of one at its level, before its own values are seen.
 *
 * @param variance the usual variance
 * @param degrees how many observations that is worth
 * @param ratio the usual log ratio of the groups' variances
 * @param ratios how ratios scatter about it
 * @param skew how far the noise's median lies above its clipped centre, in standard deviations
 */
record Belief(double variance, double degrees, double ratio, RatioPrior ratios, double skew) {}
