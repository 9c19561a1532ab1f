/**
 * Internal. The order of the passes over the features.
 *
 * <p>A {@code Plan} joins what was prepared to a method, and turns one feature into its rows.
 * {@code Scan} runs a plan over all features and adjusts.
 */
package org.hlscan.engine;
