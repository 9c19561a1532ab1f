/** Internal: the command line. */
package org.hlscan.cli;
