/** Internal. Sorted samples, and the pairs whose median is the estimate. */
package org.hlscan.kernel.pairs;
