/**
 * The global test and its simultaneous intervals.
 *
 * <p>Internal.
 */
package org.hlscan.engine.global;
