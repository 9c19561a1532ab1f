/** Internal. Wording, limits and threads. */
package org.hlscan.support;
