/** Internal. From p-values to decisions. */
package org.hlscan.engine.family;
