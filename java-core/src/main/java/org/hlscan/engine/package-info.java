/**
 * Internal. Turns features, a design and options into a result.
 *
 * <p>A {@code Layout} resolves the design into {@code Comparison}s. A {@code Plan} adds the options
 * and turns one feature into its rows. {@code Scan} runs a plan over all features and adjusts.
 */
package org.hlscan.engine;
