/**
 * The baselines built on means: Student's and Welch's t tests, and Gaussian draws for their
 * maximum.
 *
 * <p>Internal.
 */
package org.hlscan.kernel.mean;
