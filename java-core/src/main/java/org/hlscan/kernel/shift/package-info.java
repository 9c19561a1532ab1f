/** Internal. One feature's p-value and interval, from the rank and bootstrap tails. */
package org.hlscan.kernel.shift;
