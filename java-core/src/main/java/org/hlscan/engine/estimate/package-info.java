/**
 * Estimates without a test.
 *
 * <p>Internal.
 */
package org.hlscan.engine.estimate;
