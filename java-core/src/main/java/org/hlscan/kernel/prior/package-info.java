/** Internal. What features teach each other about spread: by level, by sample and by cell. */
package org.hlscan.kernel.prior;
