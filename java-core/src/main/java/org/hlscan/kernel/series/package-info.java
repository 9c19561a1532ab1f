/** Internal. How much dependence over time widens the null distribution of a test. */
package org.hlscan.kernel.series;
