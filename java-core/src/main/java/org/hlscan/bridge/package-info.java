/** Internal: the one entry point of the Python and R packages. docs/bridge.md has its protocol. */
package org.hlscan.bridge;
