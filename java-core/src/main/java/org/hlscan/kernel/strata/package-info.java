/**
 * Internal: the two-sample test on pairs within strata, for features too tied for regression. Not
 * part of the public API.
 */
package org.hlscan.kernel.strata;
