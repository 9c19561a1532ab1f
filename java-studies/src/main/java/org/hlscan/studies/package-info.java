/** Internal. Adds the commands {@code reproduce} and {@code calibrate} to the core's. */
package org.hlscan.studies;
