/**
 * The weighted bootstrap by simulation: draws that all features share, and the vectorised count
 * that tells on which side of a threshold each draw's estimate lies without computing it.
 *
 * <p>Internal.
 */
package org.hlscan.kernel.draws;
