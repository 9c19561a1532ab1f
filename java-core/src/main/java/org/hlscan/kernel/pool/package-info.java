/** Internal. The null distribution of the moderated statistic, pooled over features. */
package org.hlscan.kernel.pool;
