/**
 * The numerical kernels: pair selection, bootstrap tails and rank distributions.
 *
 * <p>Internal. Nothing here knows of names, files, threads or front ends.
 */
package org.hlscan.kernel;
