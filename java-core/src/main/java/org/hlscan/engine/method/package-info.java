/** Internal. The methods, each of which turns one feature into its rows. */
package org.hlscan.engine.method;
