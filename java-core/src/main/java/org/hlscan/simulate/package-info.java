/**
 * Simulated data from the paper's cases.
 *
 * <p>Internal.
 */
package org.hlscan.simulate;
