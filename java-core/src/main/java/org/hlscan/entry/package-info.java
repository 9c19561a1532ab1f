/** Internal. From the API's entry points to the engine's values, for the core and for Spark. */
package org.hlscan.entry;
