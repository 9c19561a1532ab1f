/**
 * Internal: rank regression, and the other numerical parts of adjusting for covariates and hidden
 * factors. Not part of the public API.
 */
package org.hlscan.kernel.regression;
