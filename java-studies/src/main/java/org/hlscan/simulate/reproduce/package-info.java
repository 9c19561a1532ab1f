/**
 * The tables of Fan, Lou and Yu, "Robust High-dimensional Tuning Free Multiple Testing", computed
 * again with hlscan and set beside the published figures.
 *
 * <p>Internal.
 */
package org.hlscan.simulate.reproduce;
