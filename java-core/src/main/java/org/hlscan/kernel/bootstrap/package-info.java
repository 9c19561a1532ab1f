/** Internal. The tail of the weighted bootstrap, without draws. */
package org.hlscan.kernel.bootstrap;
