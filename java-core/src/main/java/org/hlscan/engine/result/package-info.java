/** Internal. Rows, tallies and settings. */
package org.hlscan.engine.result;
