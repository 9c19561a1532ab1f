/**
 * Simulated data, and the studies that use it to check hlscan's claims.
 *
 * <p>Internal.
 */
package org.hlscan.simulate;
