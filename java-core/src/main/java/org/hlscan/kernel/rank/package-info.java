/** Internal. The tail of Wilcoxon's statistics, with ties. */
package org.hlscan.kernel.rank;
